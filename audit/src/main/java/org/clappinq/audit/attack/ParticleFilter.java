package org.clappinq.audit.attack;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A particle filter that runs along a trip from request to request, in either direction of time.
 */
final class ParticleFilter {
  /** With fewer survivors the trail counts as lost, and is picked up again at the next request. */
  private static final int FEWEST_SURVIVORS = 12;

  private final Evidence evidence;
  private final boolean forwards;
  private final Lottery gaits;
  private final int particles;
  private final SplittableRandom random;
  private int request;
  private List<Particle> cloud = List.of();

  /** Starts at one end of a trip of two or more requests, knowing only the gaits' chances. */
  ParticleFilter(Evidence evidence, boolean forwards, double[] gaits, int particles, long seed) {
    this.evidence = evidence;
    this.forwards = forwards;
    this.gaits = new Lottery(gaits.length, gait -> gaits[gait]);
    this.particles = particles;
    random = new SplittableRandom(seed);
    request = forwards ? 0 : evidence.requests() - 1;
  }

  /** Moves to the next request and returns the guesses there; none if the trail is lost. */
  List<Particle> advance() {
    Crossing crossing = new Crossing(evidence, request, forwards, gaits, random);
    List<Particle> survivors =
        cloud.isEmpty() ? crossing.fromAnywhere(particles) : crossing.from(cloud, particles);
    request += forwards ? 1 : -1;
    cloud = survivors.size() < FEWEST_SURVIVORS ? List.of() : survivors;
    return cloud;
  }
}

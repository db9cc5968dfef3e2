package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The provider who follows the whole trip: a two-filter particle smoother over position, heading,
 * speed and {@link Gait}.
 *
 * <p>A first pass learns from the requests how this user moves. Then one filter runs from the last
 * request back to the first and another from the first to the last, each weighing its guesses by
 * the fixes at which a request came and those at which none did. The belief at a request is the
 * product of what its past, its future and the request itself say.
 */
public final class WholeTripAttacker {
  private static final int MOST_PARTICLES = 10_000;
  private static final int FEWEST_PARTICLES = 4000;

  /** Shared among a long trip's requests, which bounds the time. */
  private static final int PARTICLES_PER_TRIP = 1_000_000;

  private static final int LAST_STEPS = 96;

  /** The share of the gaits' chances that is kept for those which the first pass did not find. */
  private static final double OPEN_MIND = 0.03;

  private final Evidence evidence;
  private final int requests;
  private final int particles;

  private WholeTripAttacker(Evidence evidence) {
    this.evidence = evidence;
    requests = evidence.requests();
    particles = Math.max(FEWEST_PARTICLES, Math.min(MOST_PARTICLES, PARTICLES_PER_TRIP / requests));
  }

  /** Returns a belief for each request. */
  public static List<Belief> attack(Evidence evidence) {
    return evidence.requests() < 2
        ? OneRequestAttacker.attack(evidence)
        : new WholeTripAttacker(evidence).smooth();
  }

  private List<Belief> smooth() {
    double[] gaits = learnGaits();
    @Nullable Message[] futures = new Message[requests];
    ParticleFilter backwards = new ParticleFilter(evidence, false, gaits, particles, 2);
    for (int request = requests - 2; request >= 0; request--) {
      List<Particle> cloud = backwards.advance();
      futures[request] = cloud.isEmpty() ? null : new Message(cloud, evidence.likelihood(request));
    }
    ParticleFilter forwards = new ParticleFilter(evidence, true, gaits, particles, 3);
    List<Belief> beliefs = new ArrayList<>();
    for (int request = 0; request < requests; request++) {
      List<Particle> cloud = request == 0 ? List.of() : forwards.advance();
      beliefs.add(evidence.belief(request, combine(request, cloud, futures[request])));
    }
    return beliefs;
  }

  private Raster combine(int request, List<Particle> cloud, @Nullable Message future) {
    if (cloud.isEmpty()) {
      Raster present = OneRequestAttacker.weights(evidence, request);
      return future == null ? present : present.times(future.places());
    }
    Leg leg = evidence.legAfter(request - 1);
    Raster present = evidence.likelihood(request).times(leg.chanceOfAsking(lastSteps(leg, cloud)));
    Message past = new Message(cloud, present);
    Raster filtered = present.times(past.places());
    return future == null
        ? filtered
        : filtered.times(future.places()).times(past.agreementWith(future));
  }

  private static double[] lastSteps(Leg leg, List<Particle> cloud) {
    SplittableRandom random = new SplittableRandom(cloud.size());
    Lottery lottery = new Lottery(cloud.size(), i -> cloud.get(i).weight());
    double[] steps = new double[2 * LAST_STEPS];
    for (int i = 0; i < steps.length; i += 2) {
      Particle particle = cloud.get(lottery.draw(random));
      double time = leg.fixInterval() * Gait.ALL.get(particle.gait()).lastStep(random);
      steps[i] = time * particle.velocityX();
      steps[i + 1] = time * particle.velocityY();
    }
    return steps;
  }

  /** Returns each gait's chance. Later clouds have seen more of the trip, and count for more. */
  private double[] learnGaits() {
    double[] gaits = new double[Gait.ALL.size()];
    Arrays.fill(gaits, OPEN_MIND / gaits.length);
    ParticleFilter scout = new ParticleFilter(evidence, true, gaits, particles / 2, 1);
    double ranks = requests * (requests - 1) / 2.0;
    for (int request = 1; request < requests; request++) {
      List<Particle> cloud = scout.advance();
      double total = cloud.stream().mapToDouble(Particle::weight).sum();
      for (Particle particle : cloud) {
        gaits[particle.gait()] += request / ranks * particle.weight() / total;
      }
    }
    return gaits;
  }
}

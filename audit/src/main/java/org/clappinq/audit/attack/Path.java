package org.clappinq.audit.attack;

import java.util.SplittableRandom;

/**
 * A random path over one leg, for a user who sets out from the origin along x at speed 1.
 *
 * <p>The motion model looks the same at every heading and speed, and backwards in time. So one path
 * serves many particles: multiplied, as complex numbers, by a particle's velocity, it is turned and
 * scaled to be that particle's. Trying a particle then costs a few products, however long the leg.
 */
final class Path {
  private static final int MAX_STRETCHES = 12;

  /** Now and then even a steady traveller turns a corner or meets a jam. */
  private static final double ROUGH_CHANCE = 0.02;

  private static final double ROUGH_FACTOR = 3;

  /** Waypoints at equal times, from the start at 0 to the end at {@link #stretches}. */
  final double[] xs;

  final double[] ys;
  final Gait gait;
  final int stretches;
  final double endVelocityX;
  final double endVelocityY;

  /** Draws a path for a leg that lasts so many usual times between requests. */
  Path(Leg leg, double usualTimes, Gait gait, SplittableRandom random) {
    this.gait = gait;
    stretches = (int) Math.min(MAX_STRETCHES, leg.fixes());
    xs = new double[stretches + 1];
    ys = new double[stretches + 1];
    double root = Math.sqrt(usualTimes / stretches);
    double turn = gait.turning() * root * roughness(random);
    double drift = Math.min(1, gait.drift() * root * roughness(random));
    double unevenness = Math.min(1, gait.unevenness() / root * roughness(random));
    double reach = leg.duration() / stretches * Gait.straightness(leg.fixes() / stretches, turn);
    double heading = 0;
    double logSpeed = 0;
    for (int i = 0; i < stretches; i++) {
      // Half a stretch's straying lies before the first, and half after the last.
      double share = i == 0 ? Math.sqrt(0.5) : 1;
      heading += share * turn * random.nextGaussian();
      logSpeed += share * drift * random.nextGaussian();
      double jolt = unevenness * (random.nextGaussian() - unevenness / 2);
      double length = reach * Math.exp(logSpeed + jolt);
      xs[i + 1] = xs[i] + length * Math.cos(heading);
      ys[i + 1] = ys[i] + length * Math.sin(heading);
    }
    heading += Math.sqrt(0.5) * turn * random.nextGaussian();
    double speed = Math.exp(logSpeed + Math.sqrt(0.5) * drift * random.nextGaussian());
    endVelocityX = speed * Math.cos(heading);
    endVelocityY = speed * Math.sin(heading);
  }

  private static double roughness(SplittableRandom random) {
    return random.nextDouble() < ROUGH_CHANCE ? ROUGH_FACTOR : 1;
  }
}

package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.SplittableRandom;

/** One guess at a user's way through the cells: where she is, how she moves, and her secrets. */
final class Rover {
  /** The deviation of the logarithm of a speed from the one that the log suggests. */
  private static final double SPEED_DEVIATION = 0.7;

  /** At each resampling: the chance of a new gait, and that of a new way of moving altogether. */
  private static final double NEW_GAIT = 0.08;

  private static final double NEW_MOTION = 0.02;

  /** Copies of one rover would otherwise never part on a straight road. */
  private static final double JITTER = 0.02;

  /** One for each log. */
  final LotBounds[] lots;

  double x;
  double y;
  double weight = 1;

  private double heading;

  /** As a multiple of the usual one. */
  private double speed;

  private Gait gait;

  Rover(double x, double y, int logs, SplittableRandom random) {
    this.x = x;
    this.y = y;
    lots = new LotBounds[logs];
    Arrays.setAll(lots, log -> new LotBounds());
    heading = random.nextDouble(2 * Math.PI);
    speed = Math.exp(SPEED_DEVIATION * random.nextGaussian());
    gait = anyGait(random);
  }

  private static Gait anyGait(SplittableRandom random) {
    return Gait.ALL.get(random.nextInt(Gait.ALL.size()));
  }

  /** Returns a rover in the same place that mostly moves alike. */
  Rover offspring(SplittableRandom random) {
    Rover child = new Rover(x, y, lots.length, random);
    Arrays.setAll(child.lots, log -> lots[log].copy());
    double lot = random.nextDouble();
    if (lot >= NEW_MOTION) {
      child.heading = heading + JITTER * random.nextGaussian();
      child.speed = speed * Math.exp(JITTER * random.nextGaussian());
      child.gait = lot < NEW_MOTION + NEW_GAIT ? child.gait : gait;
    }
    return child;
  }

  /**
   * Takes a step.
   *
   * @param distance how far it would go at the usual speed
   * @param share that distance, in cells
   */
  void move(double distance, double share, SplittableRandom random) {
    double root = Math.sqrt(share);
    heading += gait.turning() * root * random.nextGaussian();
    speed *= Math.exp(gait.drift() * Math.min(1, root) * random.nextGaussian());
    double unevenness = Math.min(0.6, gait.unevenness() / root);
    double length = distance * speed * Math.max(0, 1 + unevenness * random.nextGaussian());
    x += length * Math.cos(heading);
    y += length * Math.sin(heading);
  }
}

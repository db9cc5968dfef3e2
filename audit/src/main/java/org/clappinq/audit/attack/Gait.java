package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One way of moving: heading and speed persist, and each strays as a random walk. Deviations are
 * per usual time between requests. Nobody tells the attacker which gait is the user's.
 *
 * @param turning how far the heading strays, in radians
 * @param drift how far the logarithm of the cruising speed strays
 * @param unevenness how far the distance covered strays from the cruising speed's, as a share
 */
record Gait(double turning, double drift, double unevenness) {
  /** From a ruler's line to a drunkard's walk, and from cruise control to stop and go. */
  static final List<Gait> ALL = all();

  private static List<Gait> all() {
    double[] turnings = {0.01, 0.04, 0.1, 0.2, 0.35, 0.6, 1, 1.6, 2.6, 5, 12};
    double[][] paces = {{0.002, 0.005}, {0.005, 0.03}, {0.01, 0.08}, {0.12, 0.15}, {0.35, 0.3}};
    List<Gait> gaits = new ArrayList<>();
    for (double turning : turnings) {
      for (double[] pace : paces) {
        gaits.add(new Gait(turning, pace[0], pace[1]));
      }
    }
    return List.copyOf(gaits);
  }

  /**
   * Draws the time that the last step before a request would take at cruising speed, as a multiple
   * of the usual time between fixes. Fixes come unevenly, and once in a while after a gap.
   */
  double lastStep(SplittableRandom random) {
    double time =
        random.nextDouble() < 0.03 ? random.nextDouble(1, 4) : random.nextDouble(0.2, 1.8);
    return time * Math.exp(2 * unevenness * random.nextGaussian());
  }

  /**
   * Returns the root mean square of the crow's distance over the distance walked.
   *
   * @param fixes how many equal steps the walk has
   * @param turn the deviation of its heading from first to last, in radians
   */
  static double straightness(double fixes, double turn) {
    double decay = turn * turn / (2 * fixes);
    if (decay * fixes < 1e-3 || fixes <= 1) {
      return 1;
    }
    // Steps i apart have a mean cosine of c^i; this is the sum over all pairs of steps.
    double c = Math.exp(-decay);
    double gap = -Math.expm1(-decay);
    double square = fixes * (1 + c) / gap + 2 * c * Math.expm1(-decay * fixes) / (gap * gap);
    return Math.sqrt(square) / fixes;
  }
}

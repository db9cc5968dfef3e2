package org.clappinq.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Random trips in the square from (0, 0) to (side, side). */
public final class Trips {
  private Trips() {}

  /**
   * Returns a trip as the paper describes them: from a uniform start, in straight steps of 1 to 10
   * units. It bounces off the square's edges.
   *
   * @param headingNoise the standard deviation of each turn, in radians; the paper states none
   */
  public static List<double[]> wander(
      RandomGenerator random, double side, double length, double headingNoise) {
    double x = random.nextDouble(side);
    double y = random.nextDouble(side);
    double heading = random.nextDouble(2 * Math.PI);
    List<double[]> trip = new ArrayList<>();
    trip.add(new double[] {x, y});
    for (double left = length; left > 0; ) {
      double step = Math.min(left, random.nextDouble(1, 10));
      heading += headingNoise * random.nextGaussian();
      if (isOutside(x + step * Math.cos(heading), side)) {
        heading = Math.PI - heading;
      }
      if (isOutside(y + step * Math.sin(heading), side)) {
        heading = -heading;
      }
      x += step * Math.cos(heading);
      y += step * Math.sin(heading);
      trip.add(new double[] {x, y});
      left -= step;
    }
    return trip;
  }

  private static boolean isOutside(double coordinate, double side) {
    return coordinate < 0 || coordinate > side;
  }
}

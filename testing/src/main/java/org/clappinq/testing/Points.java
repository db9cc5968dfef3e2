package org.clappinq.testing;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Random points in the square from (0, 0) to (side, side). */
public final class Points {
  private Points() {}

  /** Returns evenly spread points. */
  public static List<double[]> uniform(RandomGenerator random, int count, double side) {
    return Stream.generate(() -> new double[] {random.nextDouble(side), random.nextDouble(side)})
        .limit(count)
        .toList();
  }

  /** Returns points in normal clusters, with spreads from 0.1% to 3% of the side. */
  public static List<double[]> clustered(
      RandomGenerator random, int count, double side, int clusters) {
    List<double[]> centres = uniform(random, clusters, side);
    double[] spreads = random.doubles(clusters).map(u -> side * 0.001 * Math.pow(30, u)).toArray();
    return Stream.generate(() -> random.nextInt(clusters))
        .map(
            i ->
                new double[] {
                  random.nextGaussian(centres.get(i)[0], spreads[i]),
                  random.nextGaussian(centres.get(i)[1], spreads[i])
                })
        .filter(p -> p[0] >= 0 && p[0] <= side && p[1] >= 0 && p[1] <= side)
        .limit(count)
        .toList();
  }

  /** Returns points on a lattice of so many steps a side: full of ties and duplicates. */
  public static List<double[]> lattice(RandomGenerator random, int count, double side, int steps) {
    double step = side / steps;
    return Stream.generate(
            () -> new double[] {step * random.nextInt(steps + 1), step * random.nextInt(steps + 1)})
        .limit(count)
        .toList();
  }
}

package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.Frame.Box;

/**
 * Where a filter's rovers were at one moment, weighed by how their descendants fare later. It stops
 * listening once too few of them have descendants left to outline a region.
 */
final class Hindsight {
  private static final double FEWEST_ANCESTORS = 40;

  /** A belief's box reaches so many deviations from the mean. */
  private static final double DEVIATIONS = 4;

  private final double[] xs;
  private final double[] ys;
  private double[] weights;

  /** For each living rover, its ancestor at the moment, or -1. Empty once it stops listening. */
  private int[] ancestors;

  Hindsight(List<Rover> rovers) {
    xs = rovers.stream().mapToDouble(rover -> rover.x).toArray();
    ys = rovers.stream().mapToDouble(rover -> rover.y).toArray();
    weights = rovers.stream().mapToDouble(rover -> rover.weight).toArray();
    ancestors = IntStream.range(0, rovers.size()).toArray();
  }

  /** Weighs the ancestors by the living rovers. Returns whether it still listens. */
  boolean reweigh(List<Rover> rovers) {
    double[] inherited = new double[xs.length];
    for (int i = 0; i < ancestors.length; i++) {
      if (ancestors[i] >= 0) {
        inherited[ancestors[i]] += rovers.get(i).weight;
      }
    }
    if (effectiveSize(inherited) >= FEWEST_ANCESTORS) {
      weights = inherited;
    } else {
      ancestors = new int[0];
    }
    return ancestors.length > 0;
  }

  /** Follows a resampling, in which each new rover has a parent or else -1. */
  void descend(int[] parents) {
    int[] before = ancestors;
    ancestors = Arrays.stream(parents).map(parent -> parent < 0 ? -1 : before[parent]).toArray();
  }

  /** Returns how many equal weights these are worth. */
  static double effectiveSize(double[] weights) {
    double greatest = Arrays.stream(weights).max().orElse(0);
    double sum = 0;
    double squares = 0;
    for (double weight : weights) {
      sum += weight / greatest;
      squares += (weight / greatest) * (weight / greatest);
    }
    return greatest > 0 ? sum * sum / squares : 0;
  }

  /**
   * Returns the smoothed cloud.
   *
   * @param cloakArea what a search is measured against
   */
  Belief belief(Terrain terrain, double cloakArea) {
    double least = Math.sqrt(cloakArea) / 100;
    List<double[]> ranges = new ArrayList<>();
    double total = Arrays.stream(weights).sum();
    for (double[] axis : List.of(xs, ys)) {
      double mean = IntStream.range(0, xs.length).mapToDouble(i -> weights[i] * axis[i]).sum();
      double middle = mean / total;
      double squares =
          IntStream.range(0, xs.length)
              .mapToDouble(i -> weights[i] * (axis[i] - middle) * (axis[i] - middle))
              .sum();
      double half = DEVIATIONS * Math.max(least, Math.sqrt(squares / total));
      ranges.add(new double[] {middle - half, 2 * half});
    }
    Box box = new Box(ranges.get(0)[0], ranges.get(1)[0], ranges.get(0)[1], ranges.get(1)[1]);
    double[] histogram = new double[Raster.PIXELS];
    for (int i = 0; i < xs.length; i++) {
      if (box.contains(xs[i], ys[i])) {
        histogram[Raster.pixel(box.u(xs[i]), box.v(ys[i]))] += weights[i];
      }
    }
    // Silverman's bandwidth, as a share of the box.
    double width = Math.pow(effectiveSize(weights), -1.0 / 6) / (2 * DEVIATIONS);
    return new Belief(terrain, box, new Raster(histogram).blurred(width, width), cloakArea);
  }
}

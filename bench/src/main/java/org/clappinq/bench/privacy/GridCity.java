package org.clappinq.bench.privacy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.clappinq.bench.support.DataSet;
import org.clappinq.client.Fix;

/**
 * A made-up city of square blocks, in metres, and trips through it with a fix every 5 seconds. Its
 * streets run askew to the axes, as real ones do to any grid of cells or tiles.
 */
record GridCity(double length, double width) {
  static final GridCity USUAL = new GridCity(20_000, 12_000);

  /** The land along a motorway. */
  static final GridCity CORRIDOR = new GridCity(60_000, 12_000);

  private static final double BLOCK = 200;
  private static final double ANGLE = 0.3;
  private static final double ORIGIN = 123_456;
  private static final int CENTRES = 12;
  private static final double CENTRE_SPREAD = 400;
  private static final double SHARE_IN_CENTRES = 0.3;
  private static final double SHORTEST_TRIP = 3000;
  private static final int SECONDS_PER_FIX = 5;
  private static final double GPS_NOISE = 5;
  private static final double MOTORWAY_SPEED = 30;

  /** Returns places along the streets, thicker round a few centres. */
  DataSet places(int count) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> centres = Stream.generate(() -> anywhere(random)).limit(CENTRES).toList();
    List<double[]> places = new ArrayList<>();
    while (places.size() < count) {
      double[] at = anywhere(random);
      if (random.nextDouble() < SHARE_IN_CENTRES) {
        double[] centre = centres.get(random.nextInt(CENTRES));
        at[0] = random.nextGaussian(centre[0], CENTRE_SPREAD);
        at[1] = random.nextGaussian(centre[1], CENTRE_SPREAD);
      }
      int across = random.nextInt(2);
      at[across] = random.nextGaussian(street(at[across]), 12);
      places.add(turned(at[0], at[1]));
    }
    return new DataSet("city", places);
  }

  /** Returns a way from door to door, with a few turns and at a wavering 4 to 14 m/s. */
  List<double[]> errand(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] at;
    double[] goal;
    do {
      at = anywhere(random);
      goal = anywhere(random);
    } while (Math.abs(goal[0] - at[0]) + Math.abs(goal[1] - at[1]) < SHORTEST_TRIP);
    at[1] = street(at[1]);
    double usualStep = SECONDS_PER_FIX * random.nextDouble(4, 14);
    double step = usualStep;
    List<double[]> way = new ArrayList<>();
    for (int turns = 0; turns < 6; turns++) {
      int axis = turns % 2;
      double end =
          street(at[axis] + (turns < 4 ? random.nextDouble(0.7) : 1) * (goal[axis] - at[axis]));
      while (at[axis] != end) {
        way.add(turned(at[0], at[1]));
        step = way.size() % 6 == 0 ? usualStep * random.nextDouble(0.4, 1.6) : step;
        at[axis] =
            Math.abs(end - at[axis]) <= step ? end : at[axis] + Math.copySign(step, end - at[axis]);
      }
    }
    return way;
  }

  /** Returns a straight line at constant speed, through five sixths of the city's length. */
  List<double[]> motorway(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double start = random.nextDouble(length / 6);
    double from = width * random.nextDouble(0.2, 0.8);
    double to = width * random.nextDouble(0.2, 0.8);
    int steps = (int) (length * 5 / 6 / (MOTORWAY_SPEED * SECONDS_PER_FIX));
    List<double[]> way = new ArrayList<>();
    for (int i = 0; i < steps; i++) {
      way.add(turned(start + i * MOTORWAY_SPEED * SECONDS_PER_FIX, from + (to - from) * i / steps));
    }
    return way;
  }

  /** Returns a way as a GPS gives it. */
  static List<Fix> fixes(List<double[]> way, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    List<Fix> fixes = new ArrayList<>();
    for (double[] at : way) {
      Instant time = Instant.ofEpochSecond((long) SECONDS_PER_FIX * fixes.size());
      fixes.add(
          Fix.xy(
              random.nextGaussian(at[0], GPS_NOISE), random.nextGaussian(at[1], GPS_NOISE), time));
    }
    return fixes;
  }

  private double[] anywhere(SplittableRandom random) {
    return new double[] {random.nextDouble(length), random.nextDouble(width)};
  }

  private static double street(double coordinate) {
    return BLOCK * Math.rint(coordinate / BLOCK);
  }

  private static double[] turned(double x, double y) {
    return new double[] {
      ORIGIN + x * Math.cos(ANGLE) - y * Math.sin(ANGLE),
      ORIGIN + x * Math.sin(ANGLE) + y * Math.cos(ANGLE)
    };
  }
}

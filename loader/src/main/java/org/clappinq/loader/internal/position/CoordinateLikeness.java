package org.clappinq.loader.internal.position;

import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.clappinq.loader.shared.Axis;

/** How much numbers look like coordinates, from the least to the most. */
enum CoordinateLikeness {
  /** A counter, a flag or a year. */
  COUNTED,
  /** Small whole numbers. */
  WHOLE,
  /** One or two decimals, as sizes and prices have too. */
  ROUGH,
  /** Three decimals or more, or the thousands of a map's grid. */
  FINE;

  private static final double GRID_SIZED = 1_000;

  /** Judges two columns: they are as good as the worse, and must be of one size. */
  static CoordinateLikeness of(SampledSites survey) {
    double[] x = along(survey, Axis.X);
    double[] y = along(survey, Axis.Y);
    CoordinateLikeness worse = Collections.min(List.of(of(x), of(y)));
    boolean unlike = isMost(x, value -> Math.abs(value) > 1e5) && isMost(y, Axis.X::holds);
    unlike |= isMost(y, value -> Math.abs(value) > 1e5) && isMost(x, Axis.X::holds);
    return unlike ? Collections.min(List.of(worse, WHOLE)) : worse;
  }

  /**
   * Returns whether one column numbers the rows or holds years, and the other is nothing like it.
   */
  static boolean isMismatch(SampledSites survey) {
    double[] x = along(survey, Axis.X);
    double[] y = along(survey, Axis.Y);
    return x.length >= 2 && (numbersRowsOf(x, y) || numbersRowsOf(y, x) || hasYears(survey));
  }

  /** Returns whether one column holds years, and the other nothing of that size. */
  static boolean hasYears(SampledSites survey) {
    double[] x = along(survey, Axis.X);
    double[] y = along(survey, Axis.Y);
    return x.length >= 2 && (areYearsBeside(x, y) || areYearsBeside(y, x));
  }

  private static boolean numbersRowsOf(double[] counted, double[] other) {
    boolean measured =
        DoubleStream.of(other).distinct().count() > 1
            && isMost(other, value -> value % 0.5 != 0 || Math.abs(value) >= GRID_SIZED);
    return isCounter(counted) && counted[0] <= 1 && measured;
  }

  private static boolean areYearsBeside(double[] years, double[] other) {
    return areYears(years)
        && !isMost(other, value -> value >= GRID_SIZED && value < 10 * GRID_SIZED);
  }

  private static CoordinateLikeness of(double[] values) {
    boolean flag = DoubleStream.of(values).allMatch(value -> value == 0 || value == 1);
    if (flag || isCounter(values) || areYears(values)) {
      return COUNTED;
    }
    if (isMost(values, value -> Math.abs(value) >= GRID_SIZED || hasThreeDecimals(value))) {
      return FINE;
    }
    return DoubleStream.of(values).anyMatch(value -> value % 1 != 0) ? ROUGH : WHOLE;
  }

  static boolean isCounter(double[] values) {
    return values.length > 1
        && values[0] % 1 == 0
        && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
  }

  /** Round numbers alone are a drawing's. */
  private static boolean areYears(double[] values) {
    return DoubleStream.of(values)
            .allMatch(value -> value % 1 == 0 && value >= 1800 && value <= 2100)
        && DoubleStream.of(values).anyMatch(value -> value % 50 != 0);
  }

  private static boolean hasThreeDecimals(double value) {
    return Math.abs(100 * value - Math.rint(100 * value)) > 1e-6;
  }

  private static boolean isMost(double[] values, DoublePredicate test) {
    return 2 * DoubleStream.of(values).filter(test).count() >= values.length;
  }

  /** Rows at 0, 0 have no known position, and say nothing. */
  private static double[] along(SampledSites survey, Axis axis) {
    return survey.sites().stream()
        .filter(site -> site.x() != 0 || site.y() != 0)
        .mapToDouble(site -> site.along(axis))
        .toArray();
  }
}

package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/** An immutable function on a cloak, in square pixels. The cloak runs from 0 to 1 in u and in v. */
final class Raster {
  /** Fine enough for the band, one step wide, in which the paper's policy leaves the user. */
  static final int SIDE = 48;

  static final int PIXELS = SIDE * SIDE;

  private final double[] values;

  Raster(double[] values) {
    this.values = values;
  }

  static Raster byPixel(IntToDoubleFunction value) {
    double[] values = new double[PIXELS];
    Arrays.setAll(values, value);
    return new Raster(values);
  }

  /** Samples a function of u and v at each pixel's centre. */
  static Raster of(DoubleBinaryOperator function) {
    return byPixel(pixel -> function.applyAsDouble(u(pixel), v(pixel)));
  }

  static int pixel(double u, double v) {
    return clamp(v) * SIDE + clamp(u);
  }

  private static int clamp(double share) {
    return Math.max(0, Math.min(SIDE - 1, (int) (share * SIDE)));
  }

  static double u(int pixel) {
    return (pixel % SIDE + 0.5) / SIDE;
  }

  static double v(int pixel) {
    int row = pixel / SIDE;
    return (row + 0.5) / SIDE;
  }

  double get(int pixel) {
    return values[pixel];
  }

  Raster times(Raster other) {
    return byPixel(pixel -> values[pixel] * other.values[pixel]);
  }

  double sum() {
    return Arrays.stream(values).sum();
  }

  /** Scales to a sum of 1. Evidence that rules out every pixel says nothing, and comes out flat. */
  Raster normalised() {
    double sum = sum();
    return byPixel(pixel -> sum > 0 ? values[pixel] / sum : 1.0 / PIXELS);
  }

  /** Convolves with a bell curve whose deviations are given as shares of the cloak. */
  Raster blurred(double deviationU, double deviationV) {
    return blurredAlong(1, deviationU * SIDE).blurredAlong(SIDE, deviationV * SIDE);
  }

  private Raster blurredAlong(int stride, double deviation) {
    int reach = (int) Math.ceil(3 * deviation);
    double[] bell = new double[reach + 1];
    Arrays.setAll(bell, i -> Math.exp(-0.5 * i * i / (deviation * deviation)));
    return byPixel(
        pixel -> {
          int place = pixel / stride % SIDE;
          double sum = 0;
          for (int i = -Math.min(reach, place); i <= Math.min(reach, SIDE - 1 - place); i++) {
            sum += bell[Math.abs(i)] * values[pixel + i * stride];
          }
          return sum;
        });
  }
}

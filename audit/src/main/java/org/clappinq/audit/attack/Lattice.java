package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A dear function of x and y, remembered at the centres of a box's tiles as they are needed. A
 * filter asks about millions of positions, and the client's rule takes a kNN search for each.
 */
final class Lattice {
  private final Frame.Box box;
  private final int side;
  private final DoubleBinaryOperator function;
  private final double[] values;

  Lattice(Frame.Box box, int side, DoubleBinaryOperator function) {
    this.box = box;
    this.side = side;
    this.function = function;
    values = new double[side * side];
    Arrays.fill(values, Double.NaN);
  }

  boolean covers(double x, double y) {
    return box.contains(x, y);
  }

  /** Returns the value of the tile that holds a point: for functions that jump. */
  double nearest(double x, double y) {
    return tile(
        Math.min(side - 1, (int) (box.u(x) * side)), Math.min(side - 1, (int) (box.v(y) * side)));
  }

  /** Returns the bilinear blend of the four nearest tiles: for continuous functions. */
  double blended(double x, double y) {
    double across = box.u(x) * side - 0.5;
    double up = box.v(y) * side - 0.5;
    int column = Math.min(side - 2, (int) across);
    int row = Math.min(side - 2, (int) up);
    double below = blend(tile(column, row), tile(column + 1, row), across - column);
    double above = blend(tile(column, row + 1), tile(column + 1, row + 1), across - column);
    return blend(below, above, up - row);
  }

  private static double blend(double from, double to, double share) {
    return from + share * (to - from);
  }

  private double tile(int column, int row) {
    int at = row * side + column;
    if (Double.isNaN(values[at])) {
      values[at] = function.applyAsDouble(box.x((column + 0.5) / side), box.y((row + 0.5) / side));
    }
    return values[at];
  }
}

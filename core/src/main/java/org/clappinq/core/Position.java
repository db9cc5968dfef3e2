package org.clappinq.core;

/**
 * A point with finite coordinates.
 *
 * @param x degrees of longitude on the sphere, the table's own units on the plane
 * @param y degrees of latitude on the sphere, the table's own units on the plane
 */
public record Position(double x, double y) {
  /** Refuses NaN and infinite coordinates. */
  public Position {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new IllegalArgumentException("A coordinate is NaN or infinite; give finite numbers");
    }
  }
}

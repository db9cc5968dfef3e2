package org.clappinq.core.shared.geometry;

/** Distances from one origin, with whatever depends on the origin alone worked out once. */
public interface Ruler {
  /** Returns exactly what {@link Space#distance} gives from the origin to this point. */
  double to(double x, double y);

  /** Returns {@link #to} if that is within a limit, and otherwise any number past the limit. */
  default double toWithin(double x, double y, double limit) {
    return to(x, y);
  }

  /** Returns at most {@link #to} of every point in a box, rounding included. */
  double toBox(double minX, double minY, double maxX, double maxY);

  /**
   * Returns at most the distance to every line or area whose vertices are in a box. On the sphere
   * those reach beyond the box, as {@link Space#hull} says.
   */
  double toShapesIn(double minX, double minY, double maxX, double maxY);
}

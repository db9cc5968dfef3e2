package org.clappinq.core;

import org.clappinq.core.shared.math.GreatCircle;

/** How distances are measured. A table's SRID decides which of the two applies. */
public enum Metric {
  /** Straight lines, in the coordinates' own units. */
  PLANE,
  /** Great circles between longitudes and latitudes, in metres, on a radius of 6,371,008.8 m. */
  SPHERE;

  /** Returns the distance between two positions. */
  public double distance(Position from, Position to) {
    if (this == SPHERE) {
      return GreatCircle.distance(from.x(), from.y(), to.x(), to.y());
    }
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    return Math.sqrt(dx * dx + dy * dy);
  }
}

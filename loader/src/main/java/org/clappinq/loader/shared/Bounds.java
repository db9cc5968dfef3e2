package org.clappinq.loader.shared;

/** The box that a load keeps. In degrees, a minX above maxX crosses the 180th meridian. */
public record Bounds(double minX, double minY, double maxX, double maxY) {
  /** Refuses a box that can hold nothing. */
  public Bounds {
    boolean wraps = Axis.X.holds(minX) && Axis.X.holds(maxX);
    if (!Double.isFinite(minX + minY + maxX + maxY) || minY > maxY || (minX > maxX && !wraps)) {
      throw new IllegalArgumentException(
          "A box is MINX,MINY,MAXX,MAXY: west, south, east and north, in that order");
    }
  }

  /** Returns whether the numbers can be longitudes and latitudes. */
  public boolean fitsDegrees() {
    return Axis.X.holds(minX) && Axis.X.holds(maxX) && Axis.Y.holds(minY) && Axis.Y.holds(maxY);
  }

  /** Returns whether another box touches this one. */
  public boolean meets(double west, double south, double east, double north) {
    boolean alongX = minX <= maxX ? east >= minX && west <= maxX : east >= minX || west <= maxX;
    return alongX && north >= minY && south <= maxY;
  }
}

package org.clappinq.loader.shared;

/** One of a position's two coordinates. */
public enum Axis {
  /** Longitude or easting. */
  X("longitude", 180),
  /** Latitude or northing. */
  Y("latitude", 90);

  private final String angle;
  private final int limit;

  Axis(String angle, int limit) {
    this.angle = angle;
    this.limit = limit;
  }

  /** Returns whether the value can be this axis's angle in degrees. */
  public boolean holds(double degrees) {
    return Math.abs(degrees) <= limit;
  }

  /** Says, to follow a value, that it cannot be this axis's angle. */
  public String outOfRange() {
    return "is not a " + angle + " (-" + limit + " to " + limit + ")";
  }
}

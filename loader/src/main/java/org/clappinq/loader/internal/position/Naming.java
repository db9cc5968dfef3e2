package org.clappinq.loader.internal.position;

/** How well columns are named for being the position, from the best to the worst. */
public enum Naming {
  /** The caller names them. */
  GIVEN(9),
  /** Such as lon and lat. */
  LON_LAT(8),
  /** A column of geometries, which needs no name. */
  SHAPES(7),
  /** Such as stop_lon and stop_lat. */
  OWNED_LON_LAT(6),
  /** A column of pairs whose name or cells give their order. */
  ORDERED_PAIRS(5),
  /** A column of pairs with a name such as location. */
  PAIRS(4),
  /** Such as easting and northing. */
  EASTING_NORTHING(3),
  /** A longitude and a latitude whose names differ otherwise too, as lat and shop_lon do. */
  UNLIKE_LON_LAT(2),
  /** The letters x and y. */
  X_Y(2),
  /** The letters e and n, which stand for much else. */
  E_N(2),
  /** Words that also mean length and width, over numbers too fine for sizes. */
  LENGTH_WIDTH(2),
  /** Such as label_x and label_y, lon_err and lat_err, or length and width over rough numbers. */
  OWNED_X_Y(1),
  /** Only their values speak for them. */
  NONE(0);

  /** Namings of one rank cannot settle a choice between them. */
  final int rank;

  Naming(int rank) {
    this.rank = rank;
  }

  /** Returns whether the names say which coordinate is which. */
  boolean isOrdered() {
    return this != PAIRS && this != NONE;
  }

  /** Returns whether the names can hardly mean anything but a position. */
  boolean isExplicit() {
    return rank >= EASTING_NORTHING.rank;
  }

  /** Returns whether a header with these names is one even if no row below has a position. */
  public boolean isEnoughAlone() {
    return this != PAIRS && this != ORDERED_PAIRS && compareTo(E_N) <= 0;
  }
}

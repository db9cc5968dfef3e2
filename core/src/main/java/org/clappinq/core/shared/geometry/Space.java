package org.clappinq.core.shared.geometry;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/** The geometry of one {@link Metric}: all that differs between the plane and the sphere. */
public sealed interface Space permits Plane, Sphere {
  /** Returns the geometry of a metric. */
  static Space of(Metric metric) {
    return metric == Metric.PLANE ? Plane.INSTANCE : Sphere.INSTANCE;
  }

  /** Returns the distance between two points. */
  double distance(double x1, double y1, double x2, double y2);

  /** Returns a measure from one origin, for many points and boxes. */
  Ruler rulerAt(Position origin);

  /**
   * Returns where a straight move ends. On the sphere the longitude is not wrapped: it stays within
   * 180 degrees of the start's.
   *
   * @param bearing in radians, clockwise from north (the y axis)
   */
  Position move(Position from, double bearing, double distance);

  /** Tests whether a cloak holds a position, across the antimeridian too. */
  boolean contains(Cloak cloak, Position position);

  /**
   * Returns a box that holds every line and area whose vertices are in the given one. On the plane
   * that is the same box. On the sphere an arc bulges towards its pole, and vertices half a turn
   * apart may be joined across the antimeridian, or enclose a pole.
   */
  Cloak hull(Cloak vertices);

  /** Tests whether a cell meets the {@link #hull} of a box, borders and rounding included. */
  boolean mayTouch(Cloak cell, double minX, double minY, double maxX, double maxY);

  /** Returns a cloak's area: square metres on the sphere. */
  double area(Cloak cloak);

  /** Returns at least the distance from a cloak's centre to its farthest point. */
  double reach(Cloak cloak);

  /** Returns how far a point on half an edge can lie from the geodesic between that half's ends. */
  double edgeBow(Cloak cloak);

  /** Returns the radius up to which the distance from a point is convex along geodesics. */
  double convexRadius();

  /** Returns a bound on the rounding error of a sum of a few distances that comes to this total. */
  double roundingError(double total);

  /** Refuses coordinates that this space does not have, without repeating them. */
  void check(double x, double y);

  /** Refuses a cloak that this space does not have. */
  void check(Cloak cloak);
}

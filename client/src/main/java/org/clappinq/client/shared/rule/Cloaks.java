package org.clappinq.client.shared.rule;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/** Distances between a position and a cloak, and the sides that a cloak can have. */
public final class Cloaks {
  private static final double MIN_SPHERE_SIDE = 0.001;
  private static final double MAX_SPHERE_SIDE = 5_000_000;
  private static final double MAX_PLANE_SIDE = 1e30;

  /** A side is at least this share of a coordinate, so that a cloak is thousands of ulps wide. */
  private static final double RESOLUTION = 1e-12;

  private Cloaks() {}

  /** Refuses a positive side that the metric has no cloaks for. */
  public static void checkSide(Metric metric, double side) {
    if (metric == Metric.SPHERE && (side < MIN_SPHERE_SIDE || side > MAX_SPHERE_SIDE)) {
      throw new IllegalArgumentException(
          "The cloak's side must be from 0.001 to 5,000,000 metres, but is " + side);
    }
    if (side > MAX_PLANE_SIDE) {
      throw new IllegalArgumentException("The cloak's side must be at most 1e30, but is " + side);
    }
  }

  /** Refuses a planar position so far out that its cloak would round to a line or a point. */
  static void checkResolution(double side, Position position) {
    if (side < RESOLUTION * Math.max(Math.abs(position.x()), Math.abs(position.y()))) {
      throw new IllegalArgumentException(
          "The cloak's side is too small for coordinates as large as the fix's; raise it");
    }
  }

  /** Returns the distance from a position to a cloak's nearest point; zero inside it. */
  public static double nearest(Metric metric, Cloak cloak, Position from) {
    return metric.distance(from, nearestPoint(metric, cloak, from));
  }

  /** Returns the distance from a position to a cloak's farthest point. */
  public static double farthest(Metric metric, Cloak cloak, Position from) {
    if (metric == Metric.SPHERE) {
      Position antipode = new Position(from.x() + 180, -from.y());
      return metric.distance(from, nearestPoint(metric, cloak, antipode));
    }
    Position centre = cloak.centre();
    double x = from.x() < centre.x() ? cloak.maxX() : cloak.minX();
    double y = from.y() < centre.y() ? cloak.maxY() : cloak.minY();
    return metric.distance(from, new Position(x, y));
  }

  private static Position nearestPoint(Metric metric, Cloak cloak, Position from) {
    if (metric == Metric.PLANE) {
      return new Position(
          clamp(from.x(), cloak.minX(), cloak.maxX()), clamp(from.y(), cloak.minY(), cloak.maxY()));
    }
    // On every parallel, the nearest point is on the cloak's nearest meridian.
    double longitude = longitudeNear(cloak, from);
    double x = clamp(longitude, cloak.minX(), cloak.maxX());
    if (x == longitude) {
      return new Position(x, clamp(from.y(), cloak.minY(), cloak.maxY()));
    }
    // Round that meridian's great circle, the distance grows with the angle from the foot of the
    // perpendicular. The foot may lie past a pole, so angles are compared the short way round.
    double latitude = Math.toRadians(from.y());
    double across = Math.cos(latitude) * Math.cos(Math.toRadians(x - longitude));
    double foot = Math.toDegrees(Math.atan2(Math.sin(latitude), across));
    double middle = cloak.centre().y();
    return new Position(
        x, clamp(middle + GreatCircle.wrap(foot - middle), cloak.minY(), cloak.maxY()));
  }

  /** Returns at most the distance from a position in a cloak to the cloak's border. */
  public static double depth(Metric metric, Cloak cloak, Position inside) {
    double x = metric == Metric.PLANE ? inside.x() : longitudeNear(cloak, inside);
    double across = Math.min(x - cloak.minX(), cloak.maxX() - x);
    double along = Math.min(inside.y() - cloak.minY(), cloak.maxY() - inside.y());
    if (metric == Metric.SPHERE) {
      // The sine of the angle to a meridian, which is no more than the angle.
      double sine =
          Math.cos(Math.toRadians(inside.y())) * Math.sin(Math.toRadians(Math.min(90, across)));
      across = GreatCircle.RADIUS * sine;
      along *= GreatCircle.METRES_PER_DEGREE;
    }
    return Math.max(0, Math.min(across, along));
  }

  /** Returns a position's longitude, turned to within 180 degrees of a cloak's centre. */
  private static double longitudeNear(Cloak cloak, Position position) {
    return position.x() + 360 * Math.rint((cloak.centre().x() - position.x()) / 360);
  }

  static double clamp(double value, double min, double max) {
    return Math.max(min, Math.min(max, value));
  }
}

package org.clappinq.testing;

import java.util.Collection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The right answers, the slow way, by formulas that the product does not use. */
public enum BruteForce {
  PLANE,
  SPHERE;

  static final double EARTH_RADIUS = 6_371_008.8;

  /** Returns the distance between two points. */
  public double distance(double[] a, double[] b) {
    if (this == PLANE) {
      return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
    double gap = Math.toRadians(b[0] - a[0]);
    double sinA = Math.sin(Math.toRadians(a[1]));
    double cosA = Math.cos(Math.toRadians(a[1]));
    double sinB = Math.sin(Math.toRadians(b[1]));
    double cosB = Math.cos(Math.toRadians(b[1]));
    double east = cosB * Math.sin(gap);
    double north = cosA * sinB - sinA * cosB * Math.cos(gap);
    double ahead = sinA * sinB + cosA * cosB * Math.cos(gap);
    return EARTH_RADIUS * Math.atan2(Math.sqrt(east * east + north * north), ahead);
  }

  /**
   * Returns the distance to a geometry's nearest point, or infinity if it is empty. On the sphere,
   * no polygon may be wider than a quarter of the globe.
   */
  public double distance(double[] from, Geometry to) {
    if (to.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    return this == PLANE
        ? to.distance(to.getFactory().createPoint(new Coordinate(from[0], from[1])))
        : new GlobeView(from).distance(to);
  }

  /** Returns the distances from a point to all the others, in ascending order. */
  public double[] distances(double[] from, Collection<double[]> points) {
    return points.stream().mapToDouble(point -> distance(from, point)).sorted().toArray();
  }

  /** Returns the distance to the k-th nearest point, or infinity if there are fewer than k. */
  public double kthDistance(double[] from, Collection<double[]> points, int k) {
    return k > points.size() ? Double.POSITIVE_INFINITY : distances(from, points)[k - 1];
  }

  /** Returns how far this distance and the product's may differ through rounding alone. */
  public double rounding(double distance) {
    return this == PLANE ? 4 * Math.ulp(distance) : 3e-8;
  }
}

package org.clappinq.testing;

import java.util.Arrays;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.math.Vector3D;

/**
 * Distances from one position to shapes on the sphere, by other means than the product's: the
 * cross-track angle to every edge, and a projection that leaves containment to JTS.
 */
final class GlobeView {
  private final double[] position;
  private final Vector3D from;

  GlobeView(double[] position) {
    this.position = position;
    this.from = unit(new Coordinate(position[0], position[1]));
  }

  double distance(Geometry shape) {
    double least = Double.POSITIVE_INFINITY;
    if (shape instanceof GeometryCollection) {
      for (int i = 0; i < shape.getNumGeometries(); i++) {
        least = Math.min(least, distance(shape.getGeometryN(i)));
      }
    } else if (shape instanceof Polygon polygon && !polygon.isEmpty()) {
      boolean inside = encloses(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        inside &= !encloses(polygon.getInteriorRingN(i));
      }
      least = inside ? 0 : distance(polygon.getBoundary());
    } else {
      Coordinate[] path = shape.getCoordinates();
      for (int i = 0; i < path.length; i++) {
        least = Math.min(least, toVertex(path[i]));
        least = Math.min(least, i == 0 ? least : acrossTo(unit(path[i - 1]), unit(path[i])));
      }
    }
    return least;
  }

  private double toVertex(Coordinate vertex) {
    return BruteForce.SPHERE.distance(position, new double[] {vertex.x, vertex.y});
  }

  /** Returns the distance to the great circle if its nearest point is on the arc. */
  private double acrossTo(Vector3D a, Vector3D b) {
    Vector3D normal = cross(a.add(b), b.subtract(a)).normalize();
    boolean between =
        cross(normal, a).dot(from.subtract(a)) > 0 && cross(b, normal).dot(from.subtract(b)) > 0;
    if (!between) {
      return Double.POSITIVE_INFINITY;
    }
    double off = Math.abs(normal.dot(from.subtract(a)));
    return BruteForce.EARTH_RADIUS * Math.atan2(off, cross(normal, from).length());
  }

  /** Seen from the Earth's centre, on a plane that touches the ring, every arc is straight. */
  private boolean encloses(Geometry ring) {
    Vector3D up = unit(ring.getCoordinate());
    if (up.dot(from) <= 0) {
      return false;
    }
    Vector3D right = cross(up, new Vector3D(0.3, 0.5, 0.7)).normalize();
    Vector3D ahead = cross(up, right);
    Coordinate[] projected =
        Arrays.stream(ring.getCoordinates())
            .map(vertex -> project(unit(vertex), right, ahead, up))
            .toArray(Coordinate[]::new);
    return PointLocation.isInRing(project(from, right, ahead, up), projected);
  }

  private static Coordinate project(Vector3D point, Vector3D right, Vector3D ahead, Vector3D up) {
    return new Coordinate(point.dot(right) / point.dot(up), point.dot(ahead) / point.dot(up));
  }

  private static Vector3D unit(Coordinate at) {
    double longitude = Math.toRadians(at.x);
    double latitude = Math.toRadians(at.y);
    return new Vector3D(
        Math.cos(latitude) * Math.cos(longitude),
        Math.cos(latitude) * Math.sin(longitude),
        Math.sin(latitude));
  }

  private static Vector3D cross(Vector3D a, Vector3D b) {
    return new Vector3D(
        a.getY() * b.getZ() - a.getZ() * b.getY(),
        a.getZ() * b.getX() - a.getX() * b.getZ(),
        a.getX() * b.getY() - a.getY() * b.getX());
  }
}

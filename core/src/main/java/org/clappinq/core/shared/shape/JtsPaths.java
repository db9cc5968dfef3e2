package org.clappinq.core.shared.shape;

import org.clappinq.core.shared.shape.Paths.Role;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Reads a JTS geometry, leaving out its empty parts. */
final class JtsPaths {
  private JtsPaths() {}

  static Paths read(Geometry geometry) {
    Paths paths = new Paths(geometry.getNumPoints());
    add(geometry, paths);
    return paths;
  }

  private static void add(Geometry geometry, Paths paths) {
    if (geometry instanceof Point point) {
      add(point.getCoordinateSequence(), Role.LINE, paths);
    } else if (geometry instanceof LineString line) {
      add(line.getCoordinateSequence(), Role.LINE, paths);
    } else if (geometry instanceof Polygon polygon) {
      add(polygon.getExteriorRing().getCoordinateSequence(), Role.SHELL, paths);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        add(polygon.getInteriorRingN(i).getCoordinateSequence(), Role.HOLE, paths);
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        add(geometry.getGeometryN(i), paths);
      }
    }
  }

  private static void add(CoordinateSequence vertices, Role role, Paths paths) {
    if (vertices.size() > 0) {
      paths.start(role);
      for (int i = 0; i < vertices.size(); i++) {
        paths.add(vertices.getX(i), vertices.getY(i));
      }
    }
  }
}

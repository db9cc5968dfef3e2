package org.clappinq.core.shared.region;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Set operations whose results are valid and hold polygons alone, never a stray line or point. */
final class Polygons {
  private Polygons() {}

  static Geometry empty() {
    return Chart.FACTORY.createPolygon();
  }

  /** Closes a ring and returns its inside. Rounding may have made a very thin one touch itself. */
  static Geometry inside(CoordinateList ring) {
    ring.closeRing();
    Polygon polygon = Chart.FACTORY.createPolygon(ring.toCoordinateArray());
    return polygon.isValid() ? polygon : polygonal(GeometryFixer.fix(polygon));
  }

  static Geometry union(Geometry a, Geometry b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    return polygonal(OverlayNGRobust.overlay(a, b, OverlayNG.UNION));
  }

  static Geometry intersection(Geometry a, Geometry b) {
    return polygonal(OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION));
  }

  static Geometry difference(Geometry a, Geometry b) {
    return polygonal(OverlayNGRobust.overlay(a, b, OverlayNG.DIFFERENCE));
  }

  static List<Polygon> parts(Geometry geometry) {
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(geometry::getGeometryN)
        .filter(part -> part instanceof Polygon && !part.isEmpty())
        .map(Polygon.class::cast)
        .collect(toList());
  }

  private static Geometry polygonal(Geometry geometry) {
    List<Polygon> parts = parts(geometry);
    return parts.isEmpty() ? empty() : Chart.FACTORY.buildGeometry(parts);
  }
}

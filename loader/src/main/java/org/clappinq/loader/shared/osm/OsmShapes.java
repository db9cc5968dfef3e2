package org.clappinq.loader.shared.osm;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Makes a geometry of a way's vertices, or of a multipolygon's ways. */
final class OsmShapes {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private OsmShapes() {}

  /**
   * Returns an area where the lines enclose one, else the lines, and null if there are none.
   *
   * @param complete whether the file has all the parts; an extract cuts those at its edge
   */
  static @Nullable Geometry of(
      OsmElement.Type type,
      Map<String, String> tags,
      List<Coordinate[]> outer,
      List<Coordinate[]> inner,
      boolean complete) {
    if (outer.isEmpty()) {
      return null;
    }
    if (type == OsmElement.Type.RELATION) {
      return multipolygon(outer, inner, complete);
    }
    Coordinate[] way = outer.get(0);
    boolean ring =
        way.length > LinearRing.MINIMUM_VALID_SIZE && way[0].equals2D(way[way.length - 1]);
    return ring && PlaceTags.isArea(tags) ? GEOMETRIES.createPolygon(way) : line(way);
  }

  /**
   * Rings alternate between land and hole whatever their roles, which mappers often get wrong. With
   * a ring missing that would turn a hole into land, so then the roles decide.
   */
  private static Geometry multipolygon(
      List<Coordinate[]> outer, List<Coordinate[]> inner, boolean complete) {
    try {
      Geometry area =
          complete
              ? enclosed(Stream.concat(outer.stream(), inner.stream()).toList())
              : OverlayNGRobust.overlay(enclosed(outer), enclosed(inner), OverlayNG.DIFFERENCE);
      // JTS starts each ring at a vertex that differs from run to run.
      return area.isEmpty() ? lines(outer) : area.norm();
    } catch (TopologyException e) {
      return lines(outer);
    }
  }

  private static Geometry enclosed(List<Coordinate[]> ways) {
    List<Coordinate[]> lines = ways.stream().filter(way -> way.length > 1).toList();
    Polygonizer rings = new Polygonizer(true);
    if (!lines.isEmpty()) {
      rings.add(OverlayNGRobust.union(lines(lines)));
    }
    Geometry area = rings.getGeometry();
    return area.isEmpty() ? GEOMETRIES.createPolygon() : area;
  }

  private static Geometry lines(List<Coordinate[]> ways) {
    return GEOMETRIES.buildGeometry(ways.stream().map(OsmShapes::line).toList());
  }

  private static Geometry line(Coordinate[] way) {
    return way.length == 1 ? GEOMETRIES.createPoint(way[0]) : GEOMETRIES.createLineString(way);
  }
}

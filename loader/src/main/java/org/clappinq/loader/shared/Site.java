package org.clappinq.loader.shared;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.InteriorPoint;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Where a feature is, as the file has it: the coordinates are not checked yet.
 *
 * @param shape the geometry that x and y lie on or in, if it is more than a point
 * @param srid the SRID that this one geometry states, else 0
 */
public record Site(double x, double y, @Nullable Geometry shape, int srid) {
  /** Creates a plain point. */
  public Site(double x, double y) {
    this(x, y, null, 0);
  }

  /** Returns a geometry's site, or null if it has none. */
  public static @Nullable Site of(@Nullable Geometry geometry, boolean flip) {
    if (geometry == null || geometry.isEmpty()) {
      return null;
    }
    Coordinate[] vertices = geometry.getCoordinates();
    Geometry shape = geometry;
    if (flip) {
      shape = new AffineTransformation(0, 1, 0, 1, 0, 0).transform(geometry);
      vertices = shape.getCoordinates();
    }
    Coordinate point = representative(shape, vertices);
    return new Site(point.x, point.y, vertices.length == 1 ? null : shape, geometry.getSRID());
  }

  private static Coordinate representative(Geometry shape, Coordinate[] vertices) {
    for (Coordinate vertex : vertices) {
      if (!vertex.isValid()) {
        return vertex;
      }
    }
    // An outline drawn across the antimeridian has its planar inside on the far side of the globe.
    Envelope box = shape.getEnvelopeInternal();
    boolean mayWrap = box.getWidth() > 180 && box.getMinX() >= -180 && box.getMaxX() <= 180;
    Coordinate inside =
        vertices.length == 1 || mayWrap ? null : InteriorPoint.getInteriorPoint(shape);
    return inside == null ? vertices[0] : inside;
  }

  /** Returns one coordinate. */
  public double along(Axis axis) {
    return axis == Axis.X ? x : y;
  }

  /** Returns whether this can be a longitude and a latitude. */
  public boolean fitsDegrees() {
    return Axis.X.holds(x) && Axis.Y.holds(y);
  }

  /** Returns whether this can be a latitude and a longitude, but not the other way round. */
  public boolean fitsOnlySwapped() {
    return !Axis.Y.holds(y) && Axis.X.holds(y) && Axis.Y.holds(x);
  }
}

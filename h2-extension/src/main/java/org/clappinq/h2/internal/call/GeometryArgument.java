package org.clappinq.h2.internal.call;

import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.h2.message.DbException;
import org.h2.util.geometry.GeometryUtils;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.locationtech.jts.geom.Geometry;

/** An argument given as a geometry or as WKT text. No error repeats its coordinates. */
public final class GeometryArgument {
  private final String name;
  private final ValueGeometry value;

  /**
   * Reads an argument that must not be NULL.
   *
   * @param name what messages call it, such as "The cloak"
   */
  public GeometryArgument(String name, Value argument) {
    this.name = name;
    Arguments.requirePresent(name, argument);
    try {
      value = argument.convertToGeometry(null);
    } catch (DbException e) {
      throw new IllegalArgumentException(
          name + " must be a geometry, or WKT text with finite numbers such as 'POINT (10 20)'");
    }
  }

  /** Returns the SRID, 0 if there is none. */
  public int srid() {
    return value.getSRID();
  }

  /** Tests whether the geometry has no points. */
  public boolean isEmpty() {
    return value.getEnvelopeNoCopy() == null;
  }

  /** Returns the geometry for JTS. */
  public Geometry geometry() {
    return value.getGeometry();
  }

  /** Returns the bounding box. */
  public Cloak box() {
    double[] box = value.getEnvelopeNoCopy();
    if (box == null) {
      throw new IllegalArgumentException(
          name + " is empty or has NaN for a coordinate; give one with a position");
    }
    return new Cloak(
        box[GeometryUtils.MIN_X],
        box[GeometryUtils.MIN_Y],
        box[GeometryUtils.MAX_X],
        box[GeometryUtils.MAX_Y]);
  }

  /** Returns the position of a geometry that is a single point. */
  public Position point() {
    Cloak box = box();
    if (box.width() > 0 || box.height() > 0) {
      throw new IllegalArgumentException(
          name + " must be a point; take ST_Centroid of a line or an area");
    }
    return new Position(box.minX(), box.minY());
  }

  /**
   * Refuses an SRID other than the given one and 0.
   *
   * @param owner what has that SRID, such as "the table"
   */
  public GeometryArgument in(int srid, String owner) {
    if (srid() != 0 && srid() != srid) {
      String remedy =
          srid == 0 ? "leave its SRID out" : "convert it with ST_Transform(geometry, " + srid + ")";
      throw new IllegalArgumentException(
          name + " has SRID " + srid() + ", but " + owner + " has SRID " + srid + "; " + remedy);
    }
    return this;
  }
}

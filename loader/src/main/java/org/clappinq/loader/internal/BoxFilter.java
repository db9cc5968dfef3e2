package org.clappinq.loader.internal;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.core.Position;
import org.clappinq.loader.internal.crs.Reprojection;
import org.clappinq.loader.internal.crs.SridCatalogue;
import org.clappinq.loader.shared.Bounds;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reference;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Tells which of the placed rows the caller's box keeps. */
final class BoxFilter {
  private final Bounds bounds;
  private final int srid;
  private final @Nullable Reprojection toDegrees;

  /** Of the rows that were left out, in the box's coordinates. */
  private final Envelope leftOut = new Envelope();

  BoxFilter(Bounds bounds, int tableSrid) {
    this.bounds = bounds;
    boolean projected = tableSrid != 0 && !SridCatalogue.isGeographic(tableSrid);
    toDegrees =
        projected && bounds.fitsDegrees()
            ? Reprojection.between(tableSrid, Reference.WGS84).orElse(null)
            : null;
    srid = toDegrees == null ? tableSrid : Reference.WGS84;
  }

  /** Returns whether a point lies in the box, or a shape's own box meets it. */
  boolean keeps(Position position, @Nullable Geometry shape) {
    Envelope extent = new Envelope();
    if (shape == null) {
      include(position.x(), position.y(), extent);
    } else {
      for (Coordinate vertex : shape.getCoordinates()) {
        include(vertex.x, vertex.y, extent);
      }
    }
    if (!extent.isNull()
        && bounds.meets(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY())) {
      return true;
    }
    leftOut.expandToInclude(extent);
    return false;
  }

  private void include(double x, double y, Envelope extent) {
    if (toDegrees == null) {
      extent.expandToInclude(x, y);
    } else {
      toDegrees.apply(x, y).ifPresent(degrees -> extent.expandToInclude(degrees.x(), degrees.y()));
    }
  }

  /** Says why no row was kept. */
  String explainEmpty() {
    String extent =
        Stream.of(leftOut.getMinX(), leftOut.getMinY(), leftOut.getMaxX(), leftOut.getMaxY())
            .map(side -> Printable.number(Math.rint(side * 1e4) / 1e4))
            .collect(Collectors.joining(","));
    return "none of its rows lies in the box, which is west,south,east,north"
        + (leftOut.isNull()
            ? ""
            : ". Those that were read lie in " + extent + " (SRID " + srid + ")");
  }
}

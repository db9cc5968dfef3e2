package org.clappinq.loader.internal;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/** Lists a geometry's vertices for work that may throw, which JTS's filters cannot. */
final class VertexSequences {
  private VertexSequences() {}

  /** Returns the geometry's own sequences: one for each point, line and ring. */
  static List<CoordinateSequence> of(Geometry geometry) {
    List<CoordinateSequence> sequences = new ArrayList<>();
    GeometryComponentFilter collector =
        part -> {
          if (part instanceof Point point) {
            sequences.add(point.getCoordinateSequence());
          } else if (part instanceof LineString line) {
            sequences.add(line.getCoordinateSequence());
          }
        };
    geometry.apply(collector);
    return sequences;
  }
}

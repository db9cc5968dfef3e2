package org.clappinq.core.shared.region;

import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** How the shapes of one {@link Metric} are laid out in JTS's flat coordinates. */
sealed interface Chart permits PlaneChart, SphereChart {
  GeometryFactory FACTORY = new GeometryFactory();

  static Chart of(Metric metric) {
    return metric == Metric.PLANE ? new PlaneChart() : new SphereChart();
  }

  /** Returns the polygon that holds every position. */
  Geometry everywhere();

  /** Returns a distance that no two positions exceed. */
  double diameter();

  /** Returns the direction of a position, in radians clockwise from north. */
  double bearing(Position from, Position to);

  /** Returns the midpoint of a polygon's edge. */
  Position midpoint(Position from, Position to);

  /** Returns at least the length of a polygon's edge. */
  double edgeLength(Position from, Position to);

  /** Returns what lies to the right of a ring, given without its first corner repeated. */
  Geometry fill(List<Position> ring);

  /** Returns the positions within a finite distance of a cloak. */
  Geometry surroundings(Cloak cloak, double distance);

  /** Returns a polygon's area: square metres on the sphere. */
  double area(Geometry polygons);
}

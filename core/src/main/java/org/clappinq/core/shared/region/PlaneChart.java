package org.clappinq.core.shared.region;

import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The plane, which is its own chart. */
record PlaneChart() implements Chart {
  /** The largest coordinate that a planar table or cloak may have. */
  private static final double EDGE = 1e38;

  private static final int CORNERS_PER_QUARTER_CIRCLE = 64;

  @Override
  public Geometry everywhere() {
    return FACTORY.toGeometry(new Envelope(-EDGE, EDGE, -EDGE, EDGE));
  }

  @Override
  public double diameter() {
    return 3 * EDGE;
  }

  @Override
  public double bearing(Position from, Position to) {
    return Math.atan2(to.x() - from.x(), to.y() - from.y());
  }

  @Override
  public Position midpoint(Position from, Position to) {
    return new Position((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
  }

  @Override
  public double edgeLength(Position from, Position to) {
    return Metric.PLANE.distance(from, to);
  }

  @Override
  public Geometry fill(List<Position> ring) {
    CoordinateList corners = new CoordinateList();
    ring.forEach(corner -> corners.add(new Coordinate(corner.x(), corner.y()), true));
    return Polygons.inside(corners);
  }

  @Override
  public Geometry surroundings(Cloak cloak, double distance) {
    return FACTORY
        .toGeometry(new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()))
        .buffer(distance, CORNERS_PER_QUARTER_CIRCLE);
  }

  @Override
  public double area(Geometry polygons) {
    return polygons.getArea();
  }
}

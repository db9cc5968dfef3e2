package org.clappinq.core.shared.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The sphere as a map of longitude and latitude. An edge goes the shorter way round. */
record SphereChart() implements Chart {
  @Override
  public Geometry everywhere() {
    return FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));
  }

  @Override
  public double diameter() {
    return Math.PI * GreatCircle.RADIUS;
  }

  @Override
  public double bearing(Position from, Position to) {
    double gap = Math.toRadians(to.x() - from.x());
    double start = Math.toRadians(from.y());
    double end = Math.toRadians(to.y());
    return Math.atan2(
        Math.sin(gap) * Math.cos(end),
        Math.cos(start) * Math.sin(end) - Math.sin(start) * Math.cos(end) * Math.cos(gap));
  }

  @Override
  public Position midpoint(Position from, Position to) {
    return new Position(
        from.x() + GreatCircle.wrap(to.x() - from.x()) / 2, (from.y() + to.y()) / 2);
  }

  /** Takes a degree of longitude at its longest, which is nearest the equator. */
  @Override
  public double edgeLength(Position from, Position to) {
    double widest = from.y() * to.y() < 0 ? 0 : Math.min(Math.abs(from.y()), Math.abs(to.y()));
    double east = GreatCircle.wrap(to.x() - from.x()) * Math.cos(Math.toRadians(widest));
    double north = to.y() - from.y();
    return GreatCircle.METRES_PER_DEGREE * Math.sqrt(east * east + north * north);
  }

  @Override
  public Geometry fill(List<Position> ring) {
    double eastward = 0;
    for (int i = 0; i < ring.size(); i++) {
      eastward += GreatCircle.wrap(ring.get((i + 1) % ring.size()).x() - ring.get(i).x());
    }
    if (Math.abs(eastward) > 180) {
      return cap(ring, eastward > 0 ? -90 : 90, Math.copySign(360, eastward));
    }
    Geometry enclosed = Polygons.empty();
    for (int shift = -360; shift <= 360; shift += 360) {
      enclosed = Polygons.union(enclosed, onMap(Polygons.inside(unroll(ring, shift))));
    }
    // A ring that runs anticlockwise on the map has the rest of the globe to its right.
    boolean anticlockwise = Area.ofRingSigned(closed(unroll(ring, 0))) < 0;
    return anticlockwise ? Polygons.difference(everywhere(), enclosed) : enclosed;
  }

  /**
   * Fills a ring round a pole. It is laid out five times in a row, so that the two meridians that
   * join it to the pole fall off the map and leave no seam.
   */
  private Geometry cap(List<Position> ring, double pole, double lap) {
    Position nearestPole =
        Collections.min(ring, Comparator.comparingDouble(corner -> Math.abs(pole - corner.y())));
    List<Position> laps = new ArrayList<>();
    for (int i = 0; i <= 5 * ring.size(); i++) {
      laps.add(ring.get(i % ring.size()));
    }
    // From the corner nearest the pole, the way there crosses no edge.
    int start = ring.indexOf(nearestPole);
    laps.addAll(laps.subList(1, start + 1));
    CoordinateList corners = unroll(laps.subList(start, laps.size()), -2 * lap);
    double lastLongitude = corners.getCoordinate(corners.size() - 1).x;
    // Past the pole, so that a corner on the pole itself does not touch the closing edge.
    corners.add(new Coordinate(lastLongitude, 2 * pole), true);
    corners.add(new Coordinate(corners.getCoordinate(0).x, 2 * pole), true);
    return onMap(Polygons.inside(corners));
  }

  /** Adds whole turns to each longitude so that no edge jumps across the map. */
  private static CoordinateList unroll(List<Position> path, double shift) {
    CoordinateList corners = new CoordinateList();
    double previous = GreatCircle.wrap(path.get(0).x()) + shift;
    for (Position corner : path) {
      double longitude = GreatCircle.wrap(corner.x());
      previous = longitude + 360 * Math.rint((previous - longitude) / 360);
      corners.add(new Coordinate(previous, corner.y()), true);
    }
    return corners;
  }

  private static Coordinate[] closed(CoordinateList ring) {
    ring.closeRing();
    return ring.toCoordinateArray();
  }

  private Geometry onMap(Geometry polygons) {
    Geometry map = everywhere();
    return map.getEnvelopeInternal().covers(polygons.getEnvelopeInternal())
        ? polygons
        : Polygons.intersection(polygons, map);
  }

  /**
   * Within the cloak's longitudes its nearest point is on the same meridian; elsewhere it is on the
   * western or the eastern edge.
   */
  @Override
  public Geometry surroundings(Cloak cloak, double distance) {
    double degrees = distance / GreatCircle.METRES_PER_DEGREE;
    double south = Math.max(-90, cloak.minY() - degrees);
    double north = Math.min(90, cloak.maxY() + degrees);
    Geometry all = Polygons.empty();
    for (int shift = -720; shift <= 720; shift += 360) {
      Envelope box = new Envelope(cloak.minX() + shift, cloak.maxX() + shift, south, north);
      if (box.getArea() > 0) {
        all = Polygons.union(all, onMap(FACTORY.toGeometry(box)));
      }
    }
    // The surroundings of an arc of up to 90 degrees are star-shaped about its midpoint.
    double[] cuts =
        cloak.height() > 90
            ? new double[] {cloak.minY(), cloak.centre().y(), cloak.maxY()}
            : new double[] {cloak.minY(), cloak.maxY()};
    for (int i = 1; i < cuts.length; i++) {
      all = Polygons.union(all, aroundMeridian(cloak.minX(), cuts[i - 1], cuts[i], distance));
      all = Polygons.union(all, aroundMeridian(cloak.maxX(), cuts[i - 1], cuts[i], distance));
    }
    return all;
  }

  private static Geometry aroundMeridian(
      double longitude, double south, double north, double distance) {
    Position middle = new Position(longitude, (south + north) / 2);
    double reach = distance + GreatCircle.METRES_PER_DEGREE * (north - south) / 2;
    return new StarShape(
            Metric.SPHERE,
            middle,
            reach,
            position -> {
              // The foot of the perpendicular, measured from the middle and kept on the arc.
              double latitude = Math.toRadians(position.y());
              double ahead =
                  Math.cos(latitude) * Math.cos(Math.toRadians(position.x() - longitude));
              double foot = Math.toDegrees(Math.atan2(Math.sin(latitude), ahead));
              double kept =
                  Math.max(
                      south, Math.min(north, middle.y() + GreatCircle.wrap(foot - middle.y())));
              return Metric.SPHERE.distance(position, new Position(longitude, kept)) - distance;
            })
        .polygon(List.of());
  }

  @Override
  public double area(Geometry polygons) {
    double area = 0;
    for (Polygon polygon : Polygons.parts(polygons)) {
      area += enclosedBy(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        area -= enclosedBy(polygon.getInteriorRingN(i));
      }
    }
    return area;
  }

  /** Integrates sin(latitude) over longitude round the ring, by Green's theorem. */
  private static double enclosedBy(LinearRing ring) {
    Coordinate[] corners = ring.getCoordinates();
    // A constant integrates to zero. Taking off the first corner's sine, and writing differences so
    // that nothing cancels, keeps a small ring exact even at a pole.
    double base = Math.toRadians(corners[0].y);
    double sum = 0;
    for (int i = 1; i < corners.length; i++) {
      double half = Math.toRadians(corners[i].y - corners[i - 1].y) / 2;
      double middle = Math.toRadians(corners[i - 1].y) + half;
      double rise = 2 * Math.cos((middle + base) / 2) * Math.sin((middle - base) / 2);
      // The mean sine along the edge is that at its middle times sin(half) / half.
      double shortfall = Math.abs(half) < 1e-3 ? half * half / 6 : 1 - Math.sin(half) / half;
      sum +=
          Math.toRadians(corners[i].x - corners[i - 1].x) * (rise - Math.sin(middle) * shortfall);
    }
    return GreatCircle.RADIUS * GreatCircle.RADIUS * Math.abs(sum);
  }
}

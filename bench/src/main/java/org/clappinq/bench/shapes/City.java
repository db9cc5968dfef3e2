package org.clappinq.bench.shapes;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.clappinq.core.Cloak;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Seeded shapes in a square of 50 km, laid out in metres. In SRID 4326 the square lies at latitude
 * 60; in SRID 0 the metres are the coordinates.
 */
final class City {
  static final double SIDE = 50_000;

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final double METRES_PER_DEGREE = 111_195;

  private final int srid;
  private final SplittableRandom random = new SplittableRandom(1);

  City(int srid) {
    this.srid = srid;
  }

  int srid() {
    return srid;
  }

  Geometry point() {
    return GEOMETRIES.createPoint(at(random.nextDouble(SIDE), random.nextDouble(SIDE)));
  }

  /** Returns a stretch of street: one to four edges of 10 to 30 m, bending a little. */
  Geometry line() {
    Coordinate[] vertices = new Coordinate[random.nextInt(2, 6)];
    double x = random.nextDouble(SIDE);
    double y = random.nextDouble(SIDE);
    double heading = random.nextDouble(2 * Math.PI);
    for (int i = 0; i < vertices.length; i++) {
      vertices[i] = at(x, y);
      double step = random.nextDouble(10, 30);
      heading += random.nextDouble(-0.5, 0.5);
      x += step * Math.cos(heading);
      y += step * Math.sin(heading);
    }
    return GEOMETRIES.createLineString(vertices);
  }

  /** Returns a building of 4 to 10 corners, 10 to 30 m across. */
  Geometry outline() {
    double x = random.nextDouble(SIDE);
    double y = random.nextDouble(SIDE);
    double radius = random.nextDouble(5, 15);
    double turn = random.nextDouble(2 * Math.PI);
    int corners = random.nextInt(4, 11);
    Coordinate[] ring = new Coordinate[corners + 1];
    for (int i = 0; i < corners; i++) {
      double angle = turn + 2 * Math.PI * i / corners;
      double out = radius * random.nextDouble(0.8, 1);
      ring[i] = at(x + out * Math.cos(angle), y + out * Math.sin(angle));
    }
    ring[corners] = ring[0];
    return GEOMETRIES.createPolygon(ring);
  }

  /** Returns a lake in the middle, 20 km across, whose shore winds at every scale. */
  Geometry lake(int vertices) {
    Coordinate[] ring = new Coordinate[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      ring[i] = shore(2 * Math.PI * i / vertices, 0);
    }
    ring[vertices] = ring[0];
    return GEOMETRIES.createPolygon(ring);
  }

  /** Returns the point that lies so many metres inland from the lake's shore, at an angle. */
  Coordinate shore(double angle, double inland) {
    double out = 10_000 + inland;
    for (int bays = 5; bays < 100_000; bays *= 5) {
      out += 4_000.0 / bays * Math.sin(bays * angle);
    }
    return at(SIDE / 2 + out * Math.cos(angle), SIDE / 2 + out * Math.sin(angle));
  }

  /** Returns squares of 50 m: one shape's share of the city, if it has 1,000,000. */
  List<Cloak> cloaks(int count) {
    return Stream.generate(() -> cloakAt(at(random.nextDouble(SIDE), random.nextDouble(SIDE))))
        .limit(count)
        .toList();
  }

  Cloak cloakAt(Coordinate centre) {
    double halfWidth = at(25, 25).x - at(0, 0).x;
    double halfHeight = at(25, 25).y - at(0, 0).y;
    return new Cloak(
        centre.x - halfWidth, centre.y - halfHeight, centre.x + halfWidth, centre.y + halfHeight);
  }

  static Geometry rectangle(Cloak cloak) {
    return GEOMETRIES.toGeometry(
        new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()));
  }

  Coordinate at(double x, double y) {
    return srid == 0
        ? new Coordinate(x, y)
        : new Coordinate(24 + 2 * x / METRES_PER_DEGREE, 60 + y / METRES_PER_DEGREE);
  }
}

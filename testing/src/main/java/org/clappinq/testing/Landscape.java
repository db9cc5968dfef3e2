package org.clappinq.testing;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/**
 * Random shapes of every kind round one spot: points, short and long lines, areas with holes, bow
 * ties, multi-parts and collections, which overlap freely.
 *
 * <p>They are drawn on a map from -1 to 1, which is then laid on the plane or projected onto the
 * sphere so that straight lines become great circles. On the sphere the spot is often on the
 * antimeridian or at a pole, and the map is from a street to a continent wide.
 */
public final class Landscape {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final BruteForce oracle;
  private final RandomGenerator random;
  private final double centreX;
  private final double centreY;

  /** Half the map's side: in units on the plane, in Earth radii on the sphere. */
  private final double scale;

  /** Picks a spot and a scale. */
  public Landscape(BruteForce oracle, RandomGenerator random) {
    this.oracle = oracle;
    this.random = random;
    if (oracle == BruteForce.PLANE) {
      scale = Math.pow(10, random.nextDouble(0, 4));
      centreX = random.nextBoolean() ? 0 : random.nextDouble(-1e6, 1e6);
      centreY = random.nextBoolean() ? 0 : random.nextDouble(-7e6, 7e6);
    } else {
      scale = random.nextBoolean() ? 0.3 : 0.3 * Math.pow(1e-4, random.nextDouble());
      centreX = random.nextBoolean() ? 180 : random.nextDouble(-180, 180);
      double side = random.nextBoolean() ? 90 : -90;
      centreY =
          side
              * (random.nextInt(3) == 0 ? 1 - scale * random.nextDouble(0.3) : random.nextDouble());
    }
  }

  /** Returns about half the map's side, in the metric's distances. */
  public double size() {
    return oracle == BruteForce.PLANE ? scale : scale * BruteForce.EARTH_RADIUS;
  }

  /** Returns how far a distance to one of these shapes may be from the oracle's, by rounding. */
  public double rounding() {
    return oracle == BruteForce.PLANE ? 1e-8 : 1e-5;
  }

  /** Returns a position on the map. */
  public double[] position() {
    return position(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
  }

  /** Returns the position at a place on the map. */
  public double[] position(double x, double y) {
    if (oracle == BruteForce.PLANE) {
      return new double[] {centreX + scale * x, centreY + scale * y};
    }
    double sin = Math.sin(Math.toRadians(centreY));
    double cos = Math.cos(Math.toRadians(centreY));
    double outwards = cos - scale * y * sin;
    double longitude = centreX + Math.toDegrees(Math.atan2(scale * x, outwards));
    double latitude = Math.atan2(sin + scale * y * cos, Math.hypot(scale * x, outwards));
    return new double[] {Math.IEEEremainder(longitude, 360), Math.toDegrees(latitude)};
  }

  /** Returns so many shapes. A few are large enough to cover the middle of the map, or ring it. */
  public List<Geometry> shapes(int count) {
    return Stream.generate(this::shape).limit(count).toList();
  }

  /** Returns a shape of any kind. */
  public Geometry shape() {
    if (random.nextInt(10) == 0) {
      return part(random.nextDouble(-0.2, 0.2), random.nextDouble(-0.2, 0.2), 1);
    }
    if (random.nextInt(6) == 0) {
      // Parts of one kind make a multi-part, others a collection.
      return GEOMETRIES.buildGeometry(
          Stream.generate(this::smallPart).limit(2 + random.nextInt(2)).toList());
    }
    return smallPart();
  }

  private Geometry smallPart() {
    double radius = 0.3 * Math.pow(0.03, random.nextDouble());
    return part(random.nextDouble(-1, 1), random.nextDouble(-1, 1), radius);
  }

  private Geometry part(double x, double y, double radius) {
    int vertices = random.nextInt(8) == 0 ? 40 + random.nextInt(200) : 6 + random.nextInt(4);
    return switch (random.nextInt(7)) {
      case 0 -> GEOMETRIES.createPoint(at(x, y));
      case 1 -> diagonal(x, y, radius);
      case 2 -> GEOMETRIES.createLineString(scattered(x, y, radius, vertices));
      case 3 -> GEOMETRIES.createPolygon(closed(scattered(x, y, radius, vertices)));
      case 4 -> GEOMETRIES.createPolygon(star(x, y, radius, vertices));
      default ->
          GEOMETRIES.createPolygon(
              star(x, y, radius, vertices), new LinearRing[] {star(x, y, radius / 2, vertices)});
    };
  }

  private Geometry diagonal(double x, double y, double radius) {
    double rise = random.nextBoolean() ? radius : -radius;
    return GEOMETRIES.createLineString(
        new Coordinate[] {at(x - radius, y - rise), at(x + radius, y + rise)});
  }

  private Coordinate[] scattered(double x, double y, double radius, int vertices) {
    return Stream.generate(
            () ->
                at(x + random.nextDouble(-radius, radius), y + random.nextDouble(-radius, radius)))
        .limit(vertices)
        .toArray(Coordinate[]::new);
  }

  /** Runs either way round, and keeps clear of the disc of half its radius. */
  private LinearRing star(double x, double y, double radius, int vertices) {
    double step = (random.nextBoolean() ? 2 : -2) * Math.PI / vertices;
    return closed(
        IntStream.range(0, vertices)
            .mapToObj(
                i -> {
                  double out = radius * random.nextDouble(0.6, 1);
                  return at(x + out * Math.cos(i * step), y + out * Math.sin(i * step));
                })
            .toArray(Coordinate[]::new));
  }

  private static LinearRing closed(Coordinate[] open) {
    return GEOMETRIES.createLinearRing(
        Stream.concat(Stream.of(open), Stream.of(open[0])).toArray(Coordinate[]::new));
  }

  private Coordinate at(double x, double y) {
    double[] position = position(x, y);
    return new Coordinate(position[0], position[1]);
  }
}

package org.clappinq.core.shared.shape;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.Landscape;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

/** Shapes of every kind against brute force, at the poles and across the antimeridian too. */
class RandomShapesTest {
  @Property(tries = 1500, seed = "1")
  void theNearestPointIsOnTheShapeAndNoneIsNearer(@ForAll long seed, @ForAll Metric metric) {
    Random random = new Random(seed);
    BruteForce oracle = BruteForce.valueOf(metric.name());
    Landscape land = new Landscape(oracle, random);
    Geometry geometry = land.shape();
    Shape shape = shape(metric, geometry);
    int order = random.nextBoolean() ? ByteOrderValues.BIG_ENDIAN : ByteOrderValues.LITTLE_ENDIAN;
    byte[] ewkb = new WKBWriter(2 + random.nextInt(2), order, true).write(geometry);
    Shape stored = requireNonNull(Shape.fromEwkb(metric, ewkb));
    Cloak box = shape.vertexBox();
    for (int i = 0; i < 6; i++) {
      Position from = position(i == 0 ? land.position(0, 0) : land.position());
      if (i > 2) {
        double off = land.size() * Math.pow(0.01, random.nextDouble());
        from = Space.of(metric).move(shape.first(), random.nextDouble(7), i == 5 ? 30 * off : off);
      }
      double distance = shape.distance(from);
      assertThat(distance)
          .isCloseTo(oracle.distance(xy(from), geometry), within(land.rounding()))
          .isEqualTo(stored.distance(from))
          .isEqualTo(metric.distance(from, shape.nearest(from)))
          .isGreaterThanOrEqualTo(
              Space.of(metric)
                  .rulerAt(from)
                  .toShapesIn(box.minX(), box.minY(), box.maxX(), box.maxY()));
      assertThat(oracle.distance(xy(shape.nearest(from)), geometry)).isLessThan(land.rounding());
    }
  }

  @Property(tries = 1000, seed = "2")
  void onThePlaneAShapeTouchesTheCellsThatJtsSaysItDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Landscape land = new Landscape(BruteForce.PLANE, random);
    Geometry geometry = land.shape();
    Shape shape = shape(Metric.PLANE, geometry);
    Cloak cell = cellNear(shape, Metric.PLANE, land, random);
    Envelope box = new Envelope(cell.minX(), cell.maxX(), cell.minY(), cell.maxY());
    assertThat(shape.touches(cell))
        .isEqualTo(geometry.distance(geometry.getFactory().toGeometry(box)) == 0);
  }

  @Property(tries = 1500, seed = "3")
  void onTheSphereAShapeTouchesTheCellsThatHoldAPointOfItAndNoDistantOnes(@ForAll long seed) {
    Random random = new Random(seed);
    Landscape land = new Landscape(BruteForce.SPHERE, random);
    Geometry geometry = land.shape();
    Shape shape = shape(Metric.SPHERE, geometry);
    Space sphere = Space.of(Metric.SPHERE);
    Cloak cell = cellNear(shape, Metric.SPHERE, land, random);
    Position nearest = shape.nearest(cell.centre());
    assertThat(shape.box().minY() - nearest.y()).isLessThan(1e-12);
    assertThat(nearest.y() - shape.box().maxY()).isLessThan(1e-12);
    if (sphere.contains(cell, nearest)) {
      assertThat(shape.touches(cell)).isTrue();
    } else if (BruteForce.SPHERE.distance(xy(cell.centre()), geometry) > sphere.reach(cell)) {
      assertThat(shape.touches(cell)).isFalse();
    }
  }

  @Property(tries = 60, seed = "4")
  void anIndexRanksPointsAndShapesAsBruteForceDoes(@ForAll long seed, @ForAll Metric metric) {
    BruteForce oracle = BruteForce.valueOf(metric.name());
    Landscape land = new Landscape(oracle, new Random(seed));
    List<Geometry> geometries = land.shapes(80);
    List<Shape> shapes = geometries.stream().map(geometry -> shape(metric, geometry)).toList();
    PointIndex index =
        PointIndex.of(
            metric,
            shapes.stream().map(Shape::first).toList(),
            shapes.stream().map(shape -> shape.vertices() == 1 ? null : shape).toList());
    double[] from = land.position();
    double[] expected =
        geometries.stream().mapToDouble(each -> oracle.distance(from, each)).sorted().toArray();
    NearestFirst<Integer> cursor = index.nearestFirst(position(from));
    for (double distance : expected) {
      assertThat(cursor.nextWithin(Double.POSITIVE_INFINITY)).isTrue();
      assertThat(cursor.distance())
          .isCloseTo(distance, within(land.rounding()))
          .isEqualTo(shapes.get(cursor.row()).distance(position(from)))
          .isEqualTo(metric.distance(position(from), new Position(cursor.x(), cursor.y())));
    }
    assertThat(cursor.anyLeft()).isFalse();
    assertThat(index.kthDistance(position(from), 20))
        .isCloseTo(expected[19], within(land.rounding()));
  }

  /** Returns a cell that is about as likely to touch the shape as not. */
  private static Cloak cellNear(Shape shape, Metric metric, Landscape land, Random random) {
    double size = land.size() * Math.pow(1e-3, random.nextDouble());
    Position on = shape.nearest(position(land.position()));
    Position at = Space.of(metric).move(on, random.nextDouble(7), size * random.nextDouble(2));
    if (metric == Metric.PLANE) {
      return new Cloak(at.x() - size, at.y() - size / 2, at.x() + size, at.y() + size / 2);
    }
    double degrees = size / 111_000;
    double width = Math.min(80, degrees / Math.cos(Math.toRadians(at.y())));
    return new Cloak(
        at.x() - width,
        Math.max(-90, at.y() - degrees),
        at.x() + width,
        Math.min(90, at.y() + degrees));
  }

  private static Shape shape(Metric metric, Geometry geometry) {
    return requireNonNull(Shape.of(metric, geometry));
  }

  private static Position position(double[] xy) {
    return new Position(xy[0], xy[1]);
  }

  private static double[] xy(Position position) {
    return new double[] {position.x(), position.y()};
  }
}

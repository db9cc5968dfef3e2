package org.clappinq.core.shared.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.clappinq.core.Metric.PLANE;
import static org.clappinq.core.Metric.SPHERE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygonal;

class RegionPolygonsTest {
  private static final double QUARTER_GLOBE = GreatCircle.RADIUS * Math.PI / 2;

  /** A longer search for faults is {@code -Drounds=100}. */
  private static final int ROUNDS = Integer.getInteger("rounds", 1);

  static Stream<KnownRegion> regions() {
    return Stream.of(
        region(PLANE, 0, 0, 100),
        region(PLANE, 500_000, 6_700_000, 0.01),
        region(PLANE, -1e15, 1e15, 1e12),
        region(SPHERE, 24.94, 60.17, 0.5),
        region(SPHERE, 24.94, 60.17, 2_500),
        region(SPHERE, 179.999, -17, 1_000),
        region(SPHERE, -180, 0, 3e6),
        region(SPHERE, 540.01, 40, 50_000),
        region(SPHERE, 0, 90, 0.2),
        region(SPHERE, 77, -90, 4e6),
        region(SPHERE, 10, 89.999, 500),
        region(SPHERE, 0, -89, GreatCircle.METRES_PER_DEGREE),
        region(SPHERE, 0, 0, QUARTER_GLOBE),
        region(SPHERE, 100, 0, 1.2 * QUARTER_GLOBE),
        region(SPHERE, 0, 50, 1.2 * QUARTER_GLOBE),
        region(SPHERE, 0, -10, 1.999 * QUARTER_GLOBE),
        region(SPHERE, -60, 85, 2.3 * QUARTER_GLOBE));
  }

  @ParameterizedTest
  @MethodSource("regions")
  void knownRegionIsTheDisc(KnownRegion known) {
    Geometry disc = RegionPolygons.knownRegion(known);

    assertWithinTolerance(disc, known, q -> brute(known).distance(xy(known.centre()), q));
    double angle = Math.min(Math.PI, known.radius() / GreatCircle.RADIUS);
    double flatRadius =
        known.metric() == PLANE ? known.radius() : 2 * GreatCircle.RADIUS * Math.sin(angle / 2);
    assertThat(Chart.of(known.metric()).area(disc))
        .isCloseTo(Math.PI * flatRadius * flatRadius, withinPercentage(0.05));
  }

  @ParameterizedTest
  @MethodSource("regions")
  void gcrAgreesWithBruteForce(KnownRegion known) {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      for (int count : new int[] {1, 6, 60}) {
        int k = 1 + random.nextInt(Math.min(count, 4));
        double confidence = random.nextBoolean() ? 1 : random.nextDouble(0.05, 1);
        List<Position> rows = Stream.generate(() -> near(known, 1, random)).limit(count).toList();
        assertGcrWithinTolerance(known, rows, k, confidence);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("regions")
  void rowsOnAndJustInsideTheBorderGiveValidNeedles(KnownRegion known) {
    Random random = new Random(2);
    for (int round = 0; round < ROUNDS; round++) {
      List<Position> rows = new ArrayList<>();
      for (double slack : new double[] {0, 1e-13, 2e-8, 1e-5, 2e-3}) {
        double bearing = random.nextBoolean() ? random.nextDouble(7) : Math.PI * random.nextInt(2);
        rows.add(move(known, bearing, known.radius() * (1 - slack)));
        assertGcrWithinTolerance(known, rows, 1, 1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 60, 99, 99.999, 99.99999})
  void guaranteedRegionAtFullConfidenceIsAnEllipseHoweverThin(double focalDistance) {
    KnownRegion known = region(PLANE, 0, 0, 100);

    Geometry ellipse = RegionPolygons.guaranteedRegion(known, move(known, 1, focalDistance), 1);

    double halfMinorAxis = Math.sqrt((100 - focalDistance) * (100 + focalDistance)) / 2;
    assertThat(ellipse.getArea()).isCloseTo(Math.PI * 50 * halfMinorAxis, withinPercentage(0.1));
  }

  @Test
  void rowJustInsideTheBorderLiesInTheGcr() {
    KnownRegion known = region(PLANE, 0, 0, 100);
    Position far = move(known, 1, 99.9999);

    Geometry gcr = RegionPolygons.gcr(known, List.of(known.centre(), far), 1, 1, () -> {});

    assertThat(gcr.contains(Chart.FACTORY.createPoint(new Coordinate(far.x(), far.y())))).isTrue();
  }

  @Test
  void extentsRunClockwiseFromNorth() {
    KnownRegion known = region(PLANE, 0, 0, 10);

    assertThat(
            RegionPolygons.gcrExtents(
                known, new PointIndex(Metric.PLANE, List.of(new Position(6, 0))), 1, 1, 4))
        .containsExactly(new double[] {3.2, 8, 3.2, 2}, within(1e-9));
  }

  @Test
  void regionAcrossTheAntimeridianIsSplitInTwo() {
    assertThat(RegionPolygons.knownRegion(region(SPHERE, 179.999, -17, 1_000)).getNumGeometries())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void regionWithoutAreaIsEmpty(Metric metric) {
    KnownRegion known = region(metric, 5, 5, 1);

    assertThat(
            List.of(
                RegionPolygons.knownRegion(region(metric, 5, 5, 0)),
                RegionPolygons.guaranteedRegion(known, new Position(9, 9), 0.5),
                RegionPolygons.gcr(known, List.of(known.centre()), 2, 1, () -> {})))
        .allMatch(polygon -> polygon.isEmpty() && polygon instanceof Polygonal);
  }

  @ParameterizedTest
  @EnumSource
  void infiniteRegionIsTheWholeMapEvenWithTooFewRows(Metric metric) {
    KnownRegion known = region(metric, 5, 5, Double.POSITIVE_INFINITY);
    Envelope map =
        metric == PLANE ? new Envelope(-1e38, 1e38, -1e38, 1e38) : new Envelope(-180, 180, -90, 90);

    assertThat(
            List.of(
                RegionPolygons.knownRegion(known),
                RegionPolygons.gcr(known, List.of(), 3, 1, () -> {})))
        .allMatch(polygon -> polygon.isRectangle() && polygon.getEnvelopeInternal().equals(map));
  }

  @Test
  void checkpointStopsTheWork() {
    KnownRegion known = region(PLANE, 0, 0, 1);
    Runnable cancelled =
        () -> {
          throw new CancellationException();
        };

    assertThatThrownBy(() -> RegionPolygons.gcr(known, List.of(known.centre()), 1, 1, cancelled))
        .isInstanceOf(CancellationException.class);
  }

  private static void assertGcrWithinTolerance(
      KnownRegion known, List<Position> rows, int k, double confidence) {
    List<double[]> points = rows.stream().map(RegionPolygonsTest::xy).toList();
    assertWithinTolerance(
        RegionPolygons.gcr(known, rows, k, confidence, () -> {}),
        known,
        q ->
            brute(known).distance(xy(known.centre()), q)
                + confidence * brute(known).kthDistance(q, points, k));
  }

  /** Probes at random, and close to the polygon's edges, where a fault would show first. */
  private static void assertWithinTolerance(
      Geometry polygon, KnownRegion known, ToDoubleFunction<double[]> neededRadius) {
    assertThat(polygon instanceof Polygonal && polygon.isValid()).as("valid polygon").isTrue();
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
    Coordinate[] corners = polygon.getCoordinates();
    if (known.metric() == SPHERE) {
      assertThat(corners).allMatch(c -> Math.abs(c.x) <= 180 && Math.abs(c.y) <= 90);
    }
    Random random = new Random(3);
    for (int i = 0; i < 600; i++) {
      Position probe = near(known, 1.3, random);
      if (i % 2 == 0 && corners.length > 0) {
        int edge = random.nextInt(corners.length - 1);
        double x = (corners[edge].x + corners[edge + 1].x) / 2;
        double y = (corners[edge].y + corners[edge + 1].y) / 2;
        probe = near(region(known.metric(), x, y, known.radius()), 0.002, random);
      }
      double excess = neededRadius.applyAsDouble(xy(probe)) / known.radius() - 1;
      if (Math.abs(excess) > RegionPolygons.TOLERANCE) {
        boolean covered = locator.locate(new Coordinate(probe.x(), probe.y())) != Location.EXTERIOR;
        assertThat(covered).as("%s with excess %s", probe, excess).isEqualTo(excess < 0);
      }
    }
  }

  private static Position near(KnownRegion known, double radii, Random random) {
    double distance = radii * known.radius() * Math.sqrt(random.nextDouble());
    return move(known, random.nextDouble(2 * Math.PI), distance);
  }

  private static Position move(KnownRegion known, double bearing, double distance) {
    Position end = Space.of(known.metric()).move(known.centre(), bearing, distance);
    return known.metric() == PLANE ? end : new Position(GreatCircle.wrap(end.x()), end.y());
  }

  private static KnownRegion region(Metric metric, double x, double y, double radius) {
    return new KnownRegion(metric, new Position(x, y), radius);
  }

  private static BruteForce brute(KnownRegion known) {
    return BruteForce.valueOf(known.metric().name());
  }

  private static double[] xy(Position position) {
    return new double[] {position.x(), position.y()};
  }
}

package org.clappinq.core.shared.shape;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.core.shared.math.GreatCircle.METRES_PER_DEGREE;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** The cases that chance does not find, each with a distance that can be worked out by hand. */
class ShapeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Exactly on a diagonal, and level with a vertex.
          LINESTRING (0 0, 3 3)                                                          | 1  | 1  | 0
          POLYGON ((0 0, 4 -4, 8 0, 4 4, 0 0))                                           | 4  | 0  | 0
          POLYGON ((0 0, 4 -4, 8 0, 4 4, 0 0))                                           | 4  | -6 | 2
          # A closed line has no inside.
          LINESTRING (0 0, 9 0, 9 9, 0 9, 0 0)                                           | 4  | 3  | 3
          # Both halves of a bow tie are inside, and the notch between them is not.
          POLYGON ((0 0, 8 6, 8 0, 0 6, 0 0))                                            | 1  | 3  | 0
          POLYGON ((0 0, 8 6, 8 0, 0 6, 0 0))                                            | 7  | 3  | 0
          POLYGON ((0 0, 8 6, 8 0, 0 6, 0 0))                                            | 4  | 0.5 | 2
          # A hole that strays from its shell counts only within it.
          POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (5 2, 20 2, 20 7, 5 7, 5 2))               | 19 | 4  | 10
          POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (5 2, 20 2, 20 7, 5 7, 5 2))               | 8  | 4  | 1
          # Overlaps are a union: of holes, and of parts.
          POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 6 1, 6 8, 1 8, 1 1), (4 1, 8 1, 8 8, 4 8, 4 1)) | 5 | 4 | 1
          MULTIPOLYGON (((0 0, 6 0, 6 6, 0 6, 0 0)), ((2 2, 9 2, 9 9, 2 9, 2 2)))        | 4  | 4  | 0
          # An island in a lake.
          MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1)), ((3 3, 6 3, 6 6, 3 6, 3 3))) | 4 | 4 | 0
          POLYGON ((1 1, 1 1, 1 1, 1 1))                                                 | 4  | 5  | 5
          GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (LINESTRING EMPTY, POINT (3 4))) | 0 | 0 | 5
          """)
  void onThePlane(String wkt, double x, double y, double distance) throws ParseException {
    assertThat(shape(Metric.PLANE, wkt).distance(new Position(x, y))).isEqualTo(distance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # The short way, across the antimeridian.
          LINESTRING (179 0, -179 0)                                           | 180  | 2   | 2
          LINESTRING (179 0, -179 0)                                           | 0    | 0   | 179
          POLYGON ((179 -1, -179 -1, -179 1, 179 1, 179 -1))                   | -180 | 0   | 0
          POLYGON ((179 -1, 181 -1, 181 1, 179 1, 179 -1))                     | -178 | 0   | 1
          # An arc bulges: tan(60) = tan(40.89...) / cos(60).
          LINESTRING (-60 40.893394649130904, 60 40.893394649130904)           | 0    | 61  | 1
          # Over a pole, round it in either direction, and up to it.
          LINESTRING (0 80, 180 80)                                            | 90   | 87  | 3
          POLYGON ((0 80, 120 80, -120 80, 0 80))                              | 17   | 90  | 0
          POLYGON ((0 80, -120 80, 120 80, 0 80))                              | 0    | 70  | 10
          POLYGON ((0 -80, 120 -80, -120 -80, 0 -80))                          | 0    | -90 | 0
          POLYGON ((0 80, 180 80, 90 70, 0 80))                                | 90   | 89  | 0
          POLYGON ((0 80, 180 80, 90 70, 0 80))                                | -90  | 89  | 1
          POLYGON ((0 0, 90 0, 33 90, 0 0))                                    | 89   | 89  | 0
          # Antarctica as maps have it, cut open down to the pole.
          POLYGON ((-180 -70, -60 -70, 60 -70, 180 -70, 180 -90, -180 -90, -180 -70)) | 180 | -85 | 0
          POLYGON ((-180 -70, -60 -70, 60 -70, 180 -70, 180 -90, -180 -90, -180 -70)) | 5   | -85 | 0
          POLYGON ((-180 -70, -60 -70, 60 -70, 180 -70, 180 -90, -180 -90, -180 -70)) | 60  | -60 | 10
          # In a hole round the pole.
          POLYGON ((0 60, 120 60, -120 60, 0 60), (0 85, 180 85, 90 80, 0 85)) | -90  | 89  | 0
          # Larger than fits a hemisphere, and still the smaller side.
          POLYGON ((-120 -5, 0 -5, 120 -5, 120 5, 0 5, -120 5, -120 -5))       | 110  | 0   | 0
          POLYGON ((-120 -5, 0 -5, 120 -5, 120 5, 0 5, -120 5, -120 -5))       | 130  | 0   | 10
          POLYGON ((0 -10, 90 40, 180 40, -90 40, 0 -10))                      | 0    | 90  | 0
          # Between antipodes.
          LINESTRING (0 0, 180 0)                                              | 90   | 4   | 4
          LINESTRING (20 90, 20 -90)                                           | 25   | 0   | 5
          """)
  void onTheSphere(String wkt, double x, double y, double degrees) throws ParseException {
    Shape shape = shape(Metric.SPHERE, wkt);
    assertThat(shape.distance(new Position(x, y)) / METRES_PER_DEGREE)
        .isCloseTo(degrees, within(1e-9));
    assertThat(shape.touches(new Cloak(x, y, x, y))).isEqualTo(degrees == 0);
  }

  @ParameterizedTest
  @EnumSource
  void twoShapesThatShareAnEdgeTieExactly(Metric metric) throws ParseException {
    Shape one = shape(metric, "LINESTRING (24.91 60.13, 24.97 60.19)");
    Shape other = shape(metric, "LINESTRING (24.97 60.19, 24.91 60.13)");
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      Position from = new Position(random.nextDouble(24.9, 25), random.nextDouble(60.1, 60.2));
      assertThat(one.distance(from)).isEqualTo(other.distance(from));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aShapeOnABorderTouchesTheCellsOnBothSides(Metric metric) throws ParseException {
    Shape border = shape(metric, "LINESTRING (10 -40, 10 50)");
    assertThat(border.touches(new Cloak(9, 3, 10, 4))).isTrue();
    assertThat(border.touches(new Cloak(10, 3, 11, 4))).isTrue();
    assertThat(border.touches(new Cloak(10.000001, 3, 11, 4))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"POINT EMPTY", "POLYGON EMPTY", "GEOMETRYCOLLECTION (LINESTRING EMPTY)"})
  void anEmptyGeometryIsNoShape(String wkt) throws ParseException {
    Geometry empty = new WKTReader().read(wkt);
    assertThat(Shape.of(Metric.PLANE, empty)).isNull();
    assertThat(Shape.fromEwkb(Metric.PLANE, new WKBWriter().write(empty))).isNull();
  }

  @Test
  void aVertexOffTheGlobeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shape(Metric.SPHERE, "LINESTRING (0 0, 10 91)"))
        .withMessageContaining("latitude");
  }

  @Test
  void bytesThatAreCutShortAreRefused() throws ParseException {
    String wkt = "GEOMETRYCOLLECTION (POINT (1 2), POLYGON ((0 0, 1 0, 1 1, 0 0)))";
    byte[] whole = new WKBWriter().write(new WKTReader().read(wkt));
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Shape.fromEwkb(Metric.PLANE, cut))
          .withMessageContaining("EWKB");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aQuestionLooksAtFewOfALargeShapesEdges(Metric metric) {
    int vertices = 100_000;
    Paths coast = new Paths(vertices);
    coast.start(Paths.Role.SHELL);
    for (int i = 0; i <= vertices; i++) {
      double angle = 2 * Math.PI * (i % vertices) / vertices;
      double radius = 1 + 0.1 * Math.sin(50 * angle);
      coast.add(radius * Math.cos(angle), radius * Math.sin(angle));
    }
    Position from = new Position(0.9, -0.9);
    Edges edges =
        metric == Metric.PLANE ? new PlaneEdges(coast) : new SphereEdges(coast, coast.box());
    Runs runs = Runs.of(Space.of(metric), coast);
    AtomicInteger visited = new AtomicInteger();
    Edges.Approach indexed = edges.approachFrom(from);
    runs.approach(from, indexed, path -> visited.incrementAndGet() > 0);
    runs.anyNear(
        new Cloak(0.9, -0.9, 0.9, 90), (path, first, last) -> visited.incrementAndGet() < 0);
    Edges.Approach whole = edges.approachFrom(from);
    whole.consider(0, vertices);
    assertThat(indexed.point()).isEqualTo(whole.point());
    assertThat(visited.get()).isBetween(1, 50);
  }

  private static Shape shape(Metric metric, String wkt) throws ParseException {
    return requireNonNull(Shape.of(metric, new WKTReader().read(wkt)));
  }
}

package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.client.internal.shape.LargeShapes;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.Landscape;
import org.clappinq.testing.ShapeTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Trips among lines and areas in a real database, held to brute force at every fix. */
class ShapesTest {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPolicyRanksByTrueDistance(int seed) throws Exception {
    Policy policy = Policy.values()[seed % 3];
    BruteForce oracle = BruteForce.values()[seed % 2];
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Landscape land = new Landscape(oracle, random);
    // The trip's middle lies either in many areas, or only in their holes.
    boolean covered = random.nextBoolean();
    List<Geometry> shapes =
        Stream.generate(land::shape)
            .filter(shape -> covered || oracle.distance(land.position(0, 0), shape) > 0)
            .limit(200)
            .toList();
    String table = ShapeTables.create(PlacesDatabase.POOL, oracle, random.nextBoolean(), shapes);
    Provider database = Provider.jdbc(PlacesDatabase.POOL, table);
    int k = 1 + random.nextInt(8);
    MovingKnn.Builder builder =
        MovingKnn.over(random.nextInt(3) == 0 ? withOnlyTheReleasedCalls(database) : database)
            .policy(policy)
            .k(k)
            .cloakSide(land.size() / 20)
            .seed(seed);
    if (policy == Policy.CELLS) {
      builder.rowBudget(30);
    }
    double slope = random.nextDouble(-1, 1);
    try (MovingKnn client = builder.open()) {
      for (int step = -15; step <= 15; step++) {
        double[] fix = land.position(step / 15.0, slope * step / 15);
        Update update = client.update(Fix.xy(fix[0], fix[1], Ride.START.plusSeconds(60 + step)));
        assertThat(update.proven()).isTrue();
        assertRanked(update.neighbors(), k, fix, shapes, oracle, land.rounding());
      }
    }
  }

  private static void assertRanked(
      List<Neighbor> neighbors,
      int k,
      double[] fix,
      List<Geometry> shapes,
      BruteForce oracle,
      double rounding) {
    double[] truth =
        shapes.stream().mapToDouble(each -> oracle.distance(fix, each)).sorted().toArray();
    assertThat(neighbors).hasSize(k).map(neighbor -> neighbor.get("id")).doesNotHaveDuplicates();
    for (int rank = 0; rank < k; rank++) {
      Neighbor neighbor = neighbors.get(rank);
      Geometry shape = shapes.get((int) neighbor.get("id"));
      double[] nearest = {neighbor.nearestPoint().x(), neighbor.nearestPoint().y()};
      assertThat(neighbor.distance())
          .isCloseTo(truth[rank], within(rounding))
          .isCloseTo(oracle.distance(fix, nearest), within(rounding));
      assertThat(oracle.distance(nearest, shape)).isLessThan(rounding);
      assertThat(neighbor.shape().orElse(null)).isEqualTo(shape instanceof Point ? null : shape);
    }
  }

  /** As an app's own wrapper has it, if that was written for release 1.0.0. */
  private static Provider withOnlyTheReleasedCalls(Provider provider) {
    return new Provider() {
      @Override
      public ReferenceSystem describe() throws IOException {
        return provider.describe();
      }

      @Override
      public Answer answer(Request request) throws IOException {
        return provider.answer(request);
      }
    };
  }

  @Test
  void aRestoredClientStillKnowsItsShapes() throws Exception {
    String table = table(List.of(read("LINESTRING (0 0, 900 0)")));
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (MovingKnn client =
        MovingKnn.over(PlacesDatabase.POOL, table).k(1).policy(Policy.CELLS).open()) {
      client.update(Fix.xy(0, 5, Ride.START));
      client.save(saved);
    }
    PlacesDatabase.execute("DROP TABLE " + table);

    try (MovingKnn client =
        MovingKnn.over(PlacesDatabase.POOL, table)
            .k(1)
            .restore(new ByteArrayInputStream(saved.toByteArray()))
            .open()) {
      Neighbor lane = client.update(Fix.xy(700, 7, Ride.START.plusSeconds(60))).neighbors().get(0);
      assertThat(lane.nearestPoint()).isEqualTo(new Position(700, 0));
    }
  }

  @Test
  void theRowBudgetAllowsForVertices() throws Exception {
    List<Geometry> ponds =
        IntStream.range(0, 400)
            .mapToObj(i -> GEOMETRIES.createPoint(new Coordinate(i % 20 * 100, i / 20 * 100)))
            .map(centre -> centre.buffer(10, 40))
            .toList();
    List<Exchange> exchanges = new ArrayList<>();
    try (MovingKnn client =
        MovingKnn.over(PlacesDatabase.POOL, table(ponds))
            .k(1)
            .cloakSide(50)
            .rowBudget(500)
            .listener(exchanges::add)
            .open()) {
      IntStream.range(0, 40)
          .forEach(i -> client.update(Fix.xy(50 * i, 950, Ride.START.plusSeconds(i))));
    }

    // As plain rows all 400 would fit one cell, but each weighs 11.
    assertThat(exchanges)
        .filteredOn(exchange -> exchange.request().isCell())
        .isNotEmpty()
        .allSatisfy(cell -> assertThat(cell.answer().rows()).hasSizeLessThan(80));
  }

  @Test
  @SuppressWarnings("ReferenceEquality")
  void aLargeShapeIsHeldWeighedAndSavedOnceHoweverManyCellsBringIt() throws Exception {
    List<Geometry> shapes = new ArrayList<>(List.of(read("POINT (0 0)").buffer(9000, 20_000)));
    for (int i = 0; i < 1024; i++) {
      shapes.add(GEOMETRIES.createPoint(new Coordinate(3000 + i % 32 * 60, 3000 + i / 32 * 60)));
    }
    MovingKnn.Builder builder =
        MovingKnn.over(PlacesDatabase.POOL, table(shapes)).k(2).cloakSide(100).rowBudget(20);
    List<Exchange> exchanges = new ArrayList<>();
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (MovingKnn client = builder.seed(1).listener(exchanges::add).open()) {
      client.prefetch(new Cloak(3000, 3000, 4900, 4900));
      client.save(saved);
    }
    // A margin may reach empty land.
    exchanges.removeIf(cell -> cell.answer().rows().isEmpty());

    // The district weighs 5,001 rows, so 60 copies are more than a client holds.
    assertThat(exchanges).hasSizeGreaterThan(60);
    Geometry district = exchanges.get(0).answer().rows().get(0).shape().orElseThrow();
    assertThat(exchanges)
        .allMatch(cell -> cell.answer().rows().get(0).shape().orElseThrow() == district);
    assertThat(saved.size()).isLessThan(20 * district.getNumPoints());

    exchanges.clear();
    try (MovingKnn client = builder.restore(new ByteArrayInputStream(saved.toByteArray())).open()) {
      List<Neighbor> nearest = client.update(Fix.xy(3604, 4203, Ride.START)).neighbors();
      assertThat(nearest).map(Neighbor::distance).containsExactly(0.0, 5.0);
      assertThat(nearest.get(0).shape()).contains(shapes.get(0));
      assertThat(exchanges).isEmpty();
    }
  }

  @Test
  void largeShapesThatDifferOnlyInHeightStayApart() {
    Geometry low = GEOMETRIES.createPoint(new Coordinate(0, 0)).buffer(10, 500).getBoundary();
    Geometry high = low.copy();
    high.getCoordinates()[7].setZ(12);

    assertThat(LargeShapes.shared(low)).isSameAs(low).isSameAs(LargeShapes.shared(low.copy()));
    assertThat(LargeShapes.shared(high)).isSameAs(high);
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyGeometryIsNoNeighbourAndAnInvalidOneHidesNone(Policy policy) throws Exception {
    String table = table(List.of(read("POLYGON ((0 0, 8 6, 8 0, 0 6, 0 0))")));
    PlacesDatabase.execute(
        """
        INSERT INTO %s VALUES (1, NULL), (2, 'LINESTRING EMPTY'), (3, 'POINT EMPTY'),
          (4, 'GEOMETRYCOLLECTION (POLYGON EMPTY)'),
          (5, 'POLYGON ((20 0, 29 0, 29 9, 20 9, 20 0), (3 0, 5 0, 5 1, 3 0))'),
          (6, 'GEOMETRYCOLLECTION Z (POINT Z EMPTY, LINESTRING Z (0 -3 7, 9 -3 7))'),
          (7, 'POLYGON M ((4 -4 1, 4 -4 2, 4 -4 3, 4 -4 1))'),
          (8, 'LINESTRING (4 50.5, 4 50.5)'), (9, 'MULTIPOLYGON (EMPTY, ((4 99.5, 5 200, 3 200, 4 99.5)))')
        """
            .formatted(table));

    try (MovingKnn client = MovingKnn.over(PlacesDatabase.POOL, table).k(9).policy(policy).open()) {
      List<Neighbor> all = client.update(Fix.xy(4, 0.5, Ride.START)).neighbors();
      assertThat(all).map(neighbor -> neighbor.get("id")).containsExactly(0, 6, 7, 5, 8, 9);
      assertThat(all).map(Neighbor::distance).containsExactly(2.0, 3.5, 4.5, 16.0, 50.0, 99.0);
    }
  }

  @Test
  void anotherGeometryColumnIsNotTakenForThePlace() throws Exception {
    String table = table(List.of(read("POINT (0 0)")));
    PlacesDatabase.execute(
        "ALTER TABLE " + table + " ADD route GEOMETRY DEFAULT 'LINESTRING (0 0, 9 0)' FIRST");

    try (MovingKnn client = MovingKnn.over(PlacesDatabase.POOL, table).k(1).open()) {
      Neighbor start = client.update(Fix.xy(4, 3, Ride.START)).neighbors().get(0);
      assertThat(start.distance()).isEqualTo(5);
      assertThat(start.shape()).isEmpty();
    }
  }

  @Test
  void aRowLiesAtItsFirstVertexAndNeedsOne() throws ParseException {
    List<String> columns = List.of("G");
    Geometry parts = read("GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (1 2, 3 4))");
    Geometry empty = read("POLYGON EMPTY");

    assertThat(Row.of(columns, List.of(parts), 0).position()).isEqualTo(new Position(1, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Row.of(columns, List.of(empty), 0))
        .withMessageContaining("empty one, in G");
  }

  private static Geometry read(String wkt) throws ParseException {
    return new WKTReader().read(wkt);
  }

  private static String table(List<Geometry> shapes) throws SQLException {
    return ShapeTables.create(PlacesDatabase.POOL, BruteForce.PLANE, true, shapes);
  }
}

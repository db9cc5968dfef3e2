package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.shape.Shape;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.Landscape;
import org.locationtech.jts.geom.Geometry;

/**
 * The guarantee, exact kNN and cells for shapes of every kind, through SQL and against brute force.
 * The middle of a landscape lies in holes, inside several areas, and in the boxes of long
 * diagonals.
 */
class ShapeGuaranteeTest {
  private static final Comparator<List<Object>> BY_DISTANCE_THEN_ID =
      Comparator.<List<Object>>comparingDouble(row -> (double) row.get(1))
          .thenComparingInt(row -> (int) row.get(0));

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void answersAreCompleteAndSufficient(@ForAll BruteForce oracle, @ForAll long seed)
      throws SQLException {
    Random random = new Random(seed);
    Landscape land = new Landscape(oracle, random);
    List<Geometry> shapes = land.shapes(random.nextInt(5) == 0 ? 3 : 150);
    try (TestDatabase db = table(oracle, shapes, random)) {
      for (int i = 0; i < 6; i++) {
        double[] cloak = box(oracle, land, random);
        double[] centre = {(cloak[0] + cloak[2]) / 2, (cloak[1] + cloak[3]) / 2};
        int k = 1 + random.nextInt(random.nextBoolean() ? 2 : 15);
        double confidence = random.nextBoolean() ? 1 : 1 - random.nextDouble();
        String sql = "SELECT id, knn_distance, known_radius FROM CLAPPINQ('poi', ?, ?, ?)";
        List<List<Object>> rows = db.rows(sql, TestDatabase.box(cloak), k, confidence);
        double radius = (double) rows.get(0).get(2);
        List<Integer> ids = rows.stream().map(row -> (int) row.get(0)).toList();
        assertThat(ids).doesNotHaveDuplicates();
        assertThat(rows).isSortedAccordingTo(BY_DISTANCE_THEN_ID);
        for (int id = 0; id < shapes.size(); id++) {
          double distance = oracle.distance(centre, shapes.get(id));
          if (ids.contains(id)) {
            assertThat((double) rows.get(ids.indexOf(id)).get(1))
                .isCloseTo(distance, within(land.rounding()))
                .isLessThanOrEqualTo(radius);
          } else {
            assertThat(distance + land.rounding()).as("row %d, left out", id).isGreaterThan(radius);
          }
        }
        List<Geometry> answer = ids.stream().map(shapes::get).toList();
        for (int probe = 0; probe < 8 && answer.size() < shapes.size(); probe++) {
          double[] q = {edgeward(cloak[0], cloak[2], random), edgeward(cloak[1], cloak[3], random)};
          double need = oracle.distance(centre, q) + confidence * sorted(oracle, q, answer)[k - 1];
          assertThat(need).isLessThanOrEqualTo(radius + land.rounding());
        }
      }
    }
  }

  @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
  void knnAndItsJoinEqualBruteForce(@ForAll BruteForce oracle, @ForAll long seed)
      throws SQLException {
    Random random = new Random(seed);
    Landscape land = new Landscape(oracle, random);
    List<Geometry> shapes = land.shapes(200);
    List<Geometry> even = IntStream.range(0, 100).mapToObj(i -> shapes.get(2 * i)).toList();
    List<double[]> queries = IntStream.range(0, 8).mapToObj(i -> land.position()).toList();
    try (TestDatabase db = table(oracle, shapes, random)) {
      db.createPoints("asked", srid(oracle), queries);
      List<List<Object>> joined =
          db.rows(
              "SELECT id, knn_distance FROM KNN_JOIN('poi', 'asked', 10, 'kind', 0)"
                  + " ORDER BY query_id, knn_rank");
      for (int query = 0; query < queries.size(); query++) {
        double[] q = queries.get(query);
        double[] expected = sorted(oracle, q, even);
        List<List<Object>> rows =
            db.rows(
                "SELECT id, knn_distance FROM KNN('poi', ?, 10, 'kind', 0)", TestDatabase.point(q));
        assertThat(rows).isEqualTo(joined.subList(10 * query, 10 * query + 10));
        for (int rank = 0; rank < 10; rank++) {
          assertThat((double) rows.get(rank).get(1))
              .isCloseTo(expected[rank], within(land.rounding()))
              .isCloseTo(
                  oracle.distance(q, shapes.get((int) rows.get(rank).get(0))),
                  within(land.rounding()));
        }
      }
    }
  }

  /** Whether one shape touches a cell is tested in core; here, that the index loses none. */
  @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
  void aCellHasEveryShapeThatTouchesIt(@ForAll BruteForce oracle, @ForAll long seed)
      throws SQLException {
    Random random = new Random(seed);
    Landscape land = new Landscape(oracle, random);
    List<Geometry> geometries = land.shapes(200);
    Metric metric = Metric.valueOf(oracle.name());
    List<Shape> shapes = geometries.stream().map(each -> Shape.of(metric, each)).toList();
    try (TestDatabase db = table(oracle, geometries, random)) {
      for (int i = 0; i < 10; i++) {
        double[] box = box(oracle, land, random);
        Cloak cell = new Cloak(box[0], box[1], box[2], box[3]);
        assertThat(db.column("SELECT id FROM CLAPPINQ_CELL('poi', ?)", TestDatabase.box(box)))
            .isEqualTo(
                IntStream.range(0, 200)
                    .filter(id -> shapes.get(id).touches(cell))
                    .boxed()
                    .toList());
      }
    }
  }

  private static int srid(BruteForce oracle) {
    return oracle == BruteForce.PLANE ? 0 : 4326;
  }

  /** Creates POI (ID, THE_GEOM, KIND), with H2's own index or a packed one. */
  private static TestDatabase table(BruteForce oracle, List<Geometry> shapes, Random random)
      throws SQLException {
    TestDatabase db = TestDatabase.inMemory();
    db.execute("CREATE TABLE poi(id INT PRIMARY KEY, the_geom GEOMETRY, kind INT)");
    try (PreparedStatement insert =
        db.connection().prepareStatement("INSERT INTO poi VALUES (?1, ?2, MOD(?1, 2))")) {
      for (int id = 0; id < shapes.size(); id++) {
        shapes.get(id).setSRID(srid(oracle));
        insert.setInt(1, id);
        insert.setObject(2, shapes.get(id));
        insert.execute();
      }
    }
    db.execute(
        random.nextBoolean()
            ? "CREATE SPATIAL INDEX ON poi(the_geom)"
            : "CALL CLAPPINQ_INDEX('poi')");
    return db;
  }

  private static double[] box(BruteForce oracle, Landscape land, Random random) {
    double[] at = random.nextBoolean() ? land.position() : land.position(0, 0);
    double side = random.nextInt(6) == 0 ? 0 : land.size() * Math.pow(0.01, random.nextDouble());
    if (oracle == BruteForce.PLANE) {
      return new double[] {at[0], at[1], at[0] + side, at[1] + side / 2};
    }
    double height = side / 222_000;
    double width = Math.min(90, height / Math.cos(Math.toRadians(at[1])));
    return new double[] {at[0], at[1], at[0] + width, Math.min(90, at[1] + height)};
  }

  /** Favours the ends, where the need is greatest. */
  private static double edgeward(double min, double max, Random random) {
    return Math.max(min, Math.min(max, min + (max - min) * random.nextDouble(-1, 2)));
  }

  private static double[] sorted(BruteForce oracle, double[] from, List<Geometry> shapes) {
    return shapes.stream().mapToDouble(shape -> oracle.distance(from, shape)).sorted().toArray();
  }
}

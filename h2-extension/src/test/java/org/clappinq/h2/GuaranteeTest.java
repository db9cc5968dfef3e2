package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.Points;

/** Both halves of the guarantee, and exact kNN, through SQL and against brute force. */
class GuaranteeTest {
  private static final int STEPS_PER_EDGE = 12;

  /** A rectangle of the world that points and cloaks are scaled into. */
  enum Place {
    UNIT_SQUARE(0, 0, 0, 1, 1),
    AROUND_THE_ORIGIN(0, -64, -64, 128, 128),
    FINER_THAN_A_FLOAT(0, 25_496_000, 6_700_000, 8, 8),
    HUGE(0, -1e15, 1e15, 1e14, 1e14),
    CITY(4326, 24.9, 60.1, 0.1, 0.05),
    ANTIMERIDIAN(4326, 179.5, -17.5, 1, 1),
    NORTH_POLE(4326, -180, 89.9, 360, 0.1),
    SOUTH_POLE(4326, -180, -90, 360, 3),
    ARCTIC(4326, -60, 60, 120, 25),
    GLOBE(4326, -180, -90, 360, 180);

    final int srid;
    final BruteForce bruteForce;
    private final double[] origin;
    private final double[] size;

    Place(int srid, double x, double y, double width, double height) {
      this.srid = srid;
      bruteForce = srid == 0 ? BruteForce.PLANE : BruteForce.SPHERE;
      origin = new double[] {x, y};
      size = new double[] {width, height};
    }

    double[] at(double[] unit) {
      return new double[] {origin[0] + unit[0] * size[0], origin[1] + unit[1] * size[1]};
    }

    List<double[]> points(Spread spread, Random random) {
      int count = random.nextInt(4) == 0 ? random.nextInt(12) : 50 + random.nextInt(400);
      List<double[]> unit =
          switch (spread) {
            case UNIFORM -> Points.uniform(random, count, 1);
            case CLUSTERED -> Points.clustered(random, count, 1, 6);
            case TIED -> Points.lattice(random, count, 1, 16);
          };
      return unit.stream()
          .map(this::at)
          .map(p -> srid != 0 && p[0] > 180 ? new double[] {p[0] - 360, p[1]} : p)
          .toList();
    }

    /** Square, thin, flat or a point; on the lattice half of the time, so that ties abound. */
    double[] cloak(Random random) {
      double[] sides = {0, 1 / 1024.0, 1 / 16.0, 1 / 8.0, 1 / 2.0, 1};
      double width = sides[random.nextInt(sides.length)];
      double height = random.nextBoolean() ? width : sides[random.nextInt(sides.length)];
      double x = random.nextDouble() * (1 - width);
      double y = random.nextDouble() * (1 - height);
      if (random.nextBoolean()) {
        x = Math.floor(x * 16) / 16;
        y = Math.floor(y * 16) / 16;
      }
      double[] min = at(new double[] {x, y});
      double[] max = at(new double[] {x + width, y + height});
      return new double[] {min[0], min[1], max[0], srid == 0 ? max[1] : Math.min(90, max[1])};
    }
  }

  enum Spread {
    UNIFORM,
    CLUSTERED,
    TIED
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void answersAreCompleteAndSufficient(
      @ForAll Place place, @ForAll Spread spread, @ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    List<double[]> points = place.points(spread, random);
    try (TestDatabase db = TestDatabase.inMemory()) {
      db.createPoints("poi", place.srid, points);
      for (int i = 0; i < 20; i++) {
        double[] cloak = place.cloak(random);
        int k = 1 + random.nextInt(random.nextBoolean() ? 2 : 15);
        double confidence = random.nextBoolean() ? 1 : 1 - random.nextDouble();
        String sql = "SELECT id, knn_distance, known_radius FROM CLAPPINQ('poi', ?, ?, ?)";
        List<List<Object>> rows = db.rows(sql, TestDatabase.box(cloak), k, confidence);
        double radius = rows.isEmpty() ? Double.POSITIVE_INFINITY : (double) rows.get(0).get(2);
        double[] centre = {(cloak[0] + cloak[2]) / 2, (cloak[1] + cloak[3]) / 2};
        assertComplete(place.bruteForce, points, rows, centre, radius);
        List<double[]> answer = rows.stream().map(row -> points.get((int) row.get(0))).toList();
        for (double[] q : probes(cloak, random)) {
          double need =
              place.bruteForce.distance(centre, q)
                  + confidence * place.bruteForce.kthDistance(q, answer, k);
          assertThat(need).isLessThanOrEqualTo(radius + place.bruteForce.rounding(radius));
        }
      }
    }
  }

  private static void assertComplete(
      BruteForce metric,
      List<double[]> points,
      List<List<Object>> rows,
      double[] centre,
      double radius) {
    Double[] reported = new Double[points.size()];
    for (List<Object> row : rows) {
      assertThat(reported[(int) row.get(0)]).as("a row given twice").isNull();
      reported[(int) row.get(0)] = (Double) row.get(1);
    }
    for (int id = 0; id < points.size(); id++) {
      double distance = metric.distance(centre, points.get(id));
      double rounding = metric.rounding(distance);
      if (reported[id] == null) {
        assertThat(distance + rounding).as("row %d, left out", id).isGreaterThan(radius);
      } else {
        assertThat(reported[id]).isCloseTo(distance, within(rounding)).isLessThanOrEqualTo(radius);
      }
    }
    assertThat(Double.isInfinite(radius)).isEqualTo(rows.size() == points.size());
    assertThat(rows)
        .isSortedAccordingTo(
            Comparator.<List<Object>>comparingDouble(row -> (double) row.get(1))
                .thenComparingInt(row -> (int) row.get(0)));
  }

  private static List<double[]> probes(double[] cloak, Random random) {
    List<double[]> probes = new ArrayList<>();
    for (int step = 0; step <= STEPS_PER_EDGE; step++) {
      double x = between(cloak[0], cloak[2], (double) step / STEPS_PER_EDGE);
      double y = between(cloak[1], cloak[3], (double) step / STEPS_PER_EDGE);
      probes.add(new double[] {x, cloak[1]});
      probes.add(new double[] {x, cloak[3]});
      probes.add(new double[] {cloak[0], y});
      probes.add(new double[] {cloak[2], y});
      probes.add(new double[] {x, between(cloak[1], cloak[3], random.nextDouble())});
    }
    return probes;
  }

  private static double between(double min, double max, double share) {
    return Math.min(max, min + share * (max - min));
  }

  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void knnEqualsBruteForce(@ForAll Place place, @ForAll Spread spread, @ForAll long seed)
      throws SQLException {
    Random random = new Random(seed);
    List<double[]> points = place.points(spread, random);
    try (TestDatabase db = TestDatabase.inMemory()) {
      db.createPoints("poi", place.srid, points);
      for (int i = 0; i < 20; i++) {
        double[] q = place.cloak(random);
        int k = 1 + random.nextInt(20);
        List<double[]> matching =
            IntStream.range(0, points.size())
                .filter(id -> id % 5 < 2)
                .mapToObj(points::get)
                .toList();
        double[] expected = place.bruteForce.distances(q, matching);
        List<List<Object>> rows =
            db.rows(
                "SELECT id, knn_rank FROM KNN('poi', ?, ?, 'kind', ARRAY[0, 1])",
                TestDatabase.point(q),
                k);
        assertThat(rows).hasSize(Math.min(k, matching.size()));
        for (int rank = 1; rank <= rows.size(); rank++) {
          int id = (int) rows.get(rank - 1).get(0);
          double wanted = expected[rank - 1];
          assertThat(id % 5).isLessThan(2);
          assertThat(rows.get(rank - 1).get(1)).isEqualTo(rank);
          assertThat(place.bruteForce.distance(q, points.get(id)))
              .isCloseTo(wanted, within(place.bruteForce.rounding(wanted)));
        }
      }
    }
  }

  @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
  void theRadiusDoesNotDependOnTheLoadOrder(@ForAll Place place, @ForAll long seed)
      throws SQLException {
    Random random = new Random(seed);
    List<double[]> points = new ArrayList<>(place.points(Spread.TIED, random));
    try (TestDatabase db = TestDatabase.inMemory()) {
      db.createPoints("a", place.srid, points);
      Collections.shuffle(points, random);
      db.createPoints("b", place.srid, points);
      for (int i = 0; i < 30; i++) {
        String cloak = TestDatabase.box(place.cloak(random));
        String sql = "SELECT knn_distance, known_radius FROM CLAPPINQ('%s', ?, 3, 0.75)";
        assertThat(db.rows(sql.formatted("a"), cloak))
            .isEqualTo(db.rows(sql.formatted("b"), cloak));
      }
    }
  }
}

package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.clappinq.h2.TestDatabase.box;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.core.shared.packed.RowLayout;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A cell's rows, and the packed forms of a cell and of a search. */
class CellTest extends InMemoryTest {
  private final Random random = new Random(8);

  private static PackedRows packed(TestDatabase session, String call, Object... parameters)
      throws SQLException, IOException {
    return PackedRows.open((byte[]) session.column("SELECT " + call, parameters).get(0));
  }

  private static List<Object> ids(PackedRows packed) throws IOException {
    return packed.unpack((position, values) -> values.get(0));
  }

  /** Returns a cell's rows, on which both forms must agree. */
  private static List<Object> cell(TestDatabase session, String wkt, String filter)
      throws SQLException, IOException {
    String arguments = "('poi', ?" + filter + ")";
    List<Object> ids = session.column("SELECT id FROM CLAPPINQ_CELL" + arguments, wkt);
    assertThat(ids(packed(session, "CLAPPINQ_CELL_PACKED" + arguments, wkt))).isEqualTo(ids);
    return ids;
  }

  @Test
  void aCellHasExactlyItsRowsWhicheverWayTheyAreFound() throws Exception {
    // Steps of 0.1 are not floats, and put many rows on each border.
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < 18_000; i++) {
      points.add(new double[] {random.nextInt(300) / 10.0, random.nextInt(300) / 10.0});
    }
    db.createPoints("poi", 0, points);
    db.execute("UPDATE poi SET kind = 7 WHERE MOD(id, 500) = 1; CREATE INDEX ON poi(kind)");
    for (int round = 0; round < 24; round++) {
      int side = round < 2 ? 400 : 1 + random.nextInt(120);
      int west = round < 2 ? -1 : random.nextInt(300);
      int south = round < 2 ? -1 : random.nextInt(300);
      double[] edges = {west / 10.0, south / 10.0, (west + side) / 10.0, (south + side) / 10.0};
      boolean rare = round % 2 == 1;
      Object[] expected =
          IntStream.range(0, points.size())
              .filter(id -> !rare || id % 500 == 1)
              .filter(id -> edges[0] <= points.get(id)[0] && points.get(id)[0] < edges[2])
              .filter(id -> edges[1] <= points.get(id)[1] && points.get(id)[1] < edges[3])
              .boxed()
              .toArray();

      assertThat(cell(db, box(edges), rare ? ", 'kind', 7" : "")).isEqualTo(List.of(expected));
    }
  }

  @ParameterizedTest
  @EnumSource
  void cellsThatTileTheMapHoldEachRowOnce(Metric metric) throws Exception {
    double[] xs =
        metric == Metric.PLANE
            ? new double[] {-1e38, -1e-300, 0, 0x1p126, 1e38}
            : new double[] {-720, -540, -180, -1e-300, 0, 90, 179.99999999, 180, 270, 540, 720};
    double[] ys = metric == Metric.PLANE ? xs : new double[] {-90, -45, -1e-300, 0, 45, 90};
    List<double[]> points = new ArrayList<>();
    for (double x : xs) {
      for (double y : ys) {
        points.add(new double[] {x, y});
      }
    }
    db.createPoints("poi", metric == Metric.PLANE ? 0 : 4326, points);

    List<GridCell> cells = List.of(GridCell.world(metric));
    for (int level = 0; level < 4; level++) {
      List<Object> found = new ArrayList<>();
      for (GridCell cell : cells) {
        Cloak edges = cell.cloak();
        found.addAll(cell(db, box(edges.minX(), edges.minY(), edges.maxX(), edges.maxY()), ""));
      }
      assertThat(found).hasSameSizeAs(points).doesNotHaveDuplicates();
      cells = cells.stream().flatMap(cell -> cell.children().stream()).toList();
    }
  }

  @Test
  void aCellCrossesTheAntimeridianFromEitherSide() throws Exception {
    double[] xs = {178.5, 179, 180, -180, -179.5, 540.5, -179, 0};
    db.createPoints(
        "poi", 4326, IntStream.range(0, 8).mapToObj(i -> new double[] {xs[i], 1}).toList());

    assertThat(cell(db, box(179, 0, 181, 2), "")).containsExactly(1, 2, 3, 4, 5);
    assertThat(cell(db, box(-181, 0, -179, 2), "")).containsExactly(1, 2, 3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"READ UNCOMMITTED", "READ COMMITTED", "REPEATABLE READ", "SERIALIZABLE"})
  void aCellShowsWhatAPlainSelectWould(String level) throws Exception {
    db.createPoints("poi", 0, Points.uniform(random, 300, 100));
    try (TestDatabase other = db.connectAs("sa")) {
      db.execute("SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL " + level);
      db.connection().setAutoCommit(false);
      other.connection().setAutoCommit(false);
      for (int step = 0; step < 60; step++) {
        // Each session keeps to its own rows, and changes each once.
        TestDatabase writer = step % 2 == 0 ? db : other;
        String point = TestDatabase.point(random.nextInt(100), random.nextInt(100));
        writer.execute(
            switch (random.nextInt(4)) {
              case 0 -> "DELETE FROM poi WHERE id = " + step;
              case 1 -> "INSERT INTO poi VALUES (" + (1000 + step) + ", '" + point + "', 0)";
              default -> "UPDATE poi SET the_geom = '" + point + "' WHERE id = " + step;
            });
        if (step % 14 == 13) {
          other.connection().commit();
        }

        assertThat(cell(db, box(-1, -1, 60.5, 101), ""))
            .isEqualTo(
                db.column(
                    "SELECT id FROM poi USE INDEX () WHERE the_geom && GEOMETRY '%s' ORDER BY id"
                        .formatted(box(-1, -1, 60.5, 101))));
      }
    }
  }

  @Test
  void aPackedSearchIsTheSearch() throws Exception {
    db.createPoints("poi", 0, Points.uniform(random, 5000, 100));
    for (String rest : List.of("1", "20, 0.5", "3, 1, 12, 'kind', ARRAY[1, 2]", "5000")) {
      String arguments = "('poi', '" + box(40, 40, 43, 42) + "', " + rest + ")";
      List<List<Object>> rows = db.rows("SELECT * FROM CLAPPINQ" + arguments);
      PackedRows packed = packed(db, "CLAPPINQ_PACKED" + arguments);

      assertThat(packed.unpack((position, values) -> List.copyOf(values)))
          .isEqualTo(rows.stream().map(row -> row.subList(0, 3)).toList());
      assertThat(packed.radius()).isEqualTo(rows.get(0).get(4));
    }
  }

  @Test
  void chosenColumnsComeWithTheKeyAndTheGeometry() throws Exception {
    db.execute(
        """
        CREATE TABLE poi(a INT, "b b" INT, c INT, g GEOMETRY(POINT, 4326), knn_distance INT, e INT,
          PRIMARY KEY (e, a));
        CREATE SPATIAL INDEX ON poi(g)
        """);
    String call = "CLAPPINQ_CELL_PACKED('poi', 'POINT (0 0)', NULL, NULL, ?)";

    assertThat(packed(db, call, (Object) new String[] {"knn_distance", "\"b b\""}).layout())
        .isEqualTo(
            new RowLayout(4326, List.of("A", "b b", "G", "KNN_DISTANCE_", "E"), 2, List.of(4, 0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          CLAPPINQ_CELL_PACKED('poi', @map, NULL, NULL, NULL, 99)        | 54000 | than 99 rows
          CLAPPINQ_CELL_PACKED('poi', @map, NULL, NULL, NULL, 100, 999)  | 54000 | than 999 bytes
          CLAPPINQ_PACKED('poi', @map, 1, 1, 0, NULL, NULL, NULL, 99)    | 54000 | than 99 rows
          CLAPPINQ_CELL_PACKED('poi', @map, NULL, NULL, NULL, 0)         | 22023 | max_rows must
          CLAPPINQ_CELL_PACKED('poi', @map, NULL, NULL, 'kind')          | 22023 | an array
          CLAPPINQ_CELL_PACKED('poi', @map, NULL, NULL, ARRAY['id; --']) | 22023 | not the name
          CLAPPINQ_CELL_PACKED('poi', @map, NULL, NULL, ARRAY['colour']) | 42S22 | COLOUR
          CLAPPINQ_CELL_PACKED('poi', @map, 'kind')                      | 22023 | 3 arguments
          CLAPPINQ_CELL_PACKED('poi', 'SRID=4326;POINT (1 1)')           | 22023 | SRID 4326
          CLAPPINQ_SUMMARY('poi', 'kind')                                | 22023 | 2 arguments
          * FROM CLAPPINQ_CELL('poi', NULL)                              | 22023 | cell is NULL
          """)
  void aRefusalNamesItsCause(String call, String state, String message) throws SQLException {
    db.createPoints("poi", 0, Points.uniform(random, 100, 100));
    db.execute("SET @map = '" + box(-1, -1, 101, 101) + "'");

    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> db.rows("SELECT " + call))
        .withMessageContaining(message)
        .extracting(SQLException::getSQLState)
        .isEqualTo(state);
  }
}

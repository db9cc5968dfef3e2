package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.h2.TestDatabase.box;
import static org.clappinq.h2.TestDatabase.point;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of fault that other nearest-neighbour systems have had. */
class HardCasesTest extends InMemoryTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "ranked in metres and not degrees, 4326, 10, 60, 10.015, 60, 10, 60.01, 834",
    "across the antimeridian, 4326, 179.999, -17, -179.999, -17, 179.99, -17, 213",
    "across the pole, 4326, 0, 89.999, 180, 89.999, 0, 89.99, 222",
    "finer than the index's floats, 0, 0, 6700000.4, 0, 6700000.24, 0, 6700000.74, 0.16"
  })
  void findsTheNearerOfTwo(
      String kind,
      int srid,
      double x,
      double y,
      double ax,
      double ay,
      double bx,
      double by,
      double d)
      throws SQLException {
    db.createPoints("poi", srid, List.of(new double[] {bx, by}, new double[] {ax, ay}));
    String tinyCloak = box(x - 1e-8, y - 1e-8, x + 1e-8, y + 1e-8);
    for (List<Object> nearest :
        List.of(
            db.rows("SELECT id, knn_distance FROM KNN('poi', ?, 1)", point(x, y)).get(0),
            db.rows("SELECT id, knn_distance FROM CLAPPINQ('poi', ?, 1)", tinyCloak).get(0))) {
      assertThat(nearest.get(0)).isEqualTo(1);
      assertThat((double) nearest.get(1)).isCloseTo(d, within(d / 300));
    }
  }

  @Test
  void aCloakCrossesTheAntimeridianByRunningPastIt() throws SQLException {
    db.createPoints("poi", 4326, points(-179.95, -17, 179.93, -17, 0, -17));
    for (String cloak :
        List.of(box(179.9, -17.1, 180.1, -16.9), box(-180.1, -17.1, -179.9, -16.9))) {
      assertThat(db.column("SELECT id FROM CLAPPINQ('poi', ?, 1, 0.01)", cloak)).startsWith(0, 1);
    }
  }

  @Test
  void rowsTiedAtTheRadiusAreAllAnsweredInKeyOrder() throws SQLException {
    List<double[]> points = points(1, 0, 0, 1, -1, 0, 0, -1, 1, 0, 0, 1, 9, 9);
    db.createPoints("poi", 0, points);
    Collections.reverse(points);
    db.createPoints("reversed", 0, points);
    String sql = "SELECT LISTAGG(id, ''), MAX(known_radius) FROM CLAPPINQ('%s', 'POINT (0 0)', 2)";
    assertThat(db.rows(sql.formatted("poi"))).containsExactly(List.of("012345", 1.0));
    assertThat(db.rows(sql.formatted("reversed"))).containsExactly(List.of("123456", 1.0));
    assertThat(db.column("SELECT id FROM KNN('reversed', 'POINT (0 0)', 2)")).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {", PRIMARY KEY (name)|abc", ", PRIMARY KEY (n, name)|bac", "''|cab"})
  void tiesBreakByPrimaryKeyOrElseByRowId(String key, String order) throws SQLException {
    db.execute("CREATE TABLE poi(name VARCHAR NOT NULL, n INT NOT NULL, g GEOMETRY" + key + ")");
    db.execute(
        """
        CREATE SPATIAL INDEX ON poi(g);
        INSERT INTO poi VALUES ('c', 2, 'POINT (1 0)'), ('a', 2, 'POINT (0 1)'), ('b', 1, 'POINT (1 0)')
        """);
    assertThat(db.column("SELECT LISTAGG(name, '') FROM KNN('poi', 'POINT (0 0)', 3)"))
        .containsExactly(order);
  }

  @Test
  void nullAndEmptyGeometriesArePassedOver() throws SQLException {
    db.execute(
        """
        CREATE TABLE poi(id INT, g GEOMETRY);
        CREATE SPATIAL INDEX ON poi(g);
        INSERT INTO poi VALUES (1, NULL), (2, 'POINT EMPTY'), (3, 'POINT (1 1)'), (4, 'POLYGON EMPTY')
        """);
    assertThat(db.rows("SELECT id, known_radius FROM CLAPPINQ('poi', 'POINT (0 0)', 2)"))
        .containsExactly(List.of(3, INFINITY));
    assertThat(db.column("SELECT id FROM KNN('poi', 'POINT (0 0)', 2)")).containsExactly(3);
  }

  @Test
  void withFewerRowsThanKAllAreAnswered() throws SQLException {
    db.createPoints("poi", 0, List.of());
    String sql = "SELECT known_radius FROM CLAPPINQ('poi', 'POINT (0 0)', 5)";
    assertThat(db.rows(sql)).isEmpty();
    db.execute("INSERT INTO poi VALUES (1, 'POINT (1 1)', 0), (2, 'POINT (2 2)', 0)");
    assertThat(db.column(sql)).containsExactly(INFINITY, INFINITY);
  }

  @Test
  void aLongCloakIsServedAtBothEnds() throws SQLException {
    db.createPoints("poi", 0, points(50, 1, -1, 1, 101, 1));
    assertThat(db.column("SELECT id FROM CLAPPINQ('poi', ?, 1)", box(0, 0, 100, 2)))
        .containsExactly(0, 1, 2);
  }

  @Test
  void anyShapeIsAnsweredForItsBoundingBox() throws SQLException {
    db.createPoints("poi", 0, Points.uniform(new Random(1), 500, 100));
    String sql = "SELECT * FROM CLAPPINQ('poi', ?, 3)";
    assertThat(db.rows(sql, "LINESTRING (40 40, 45 60, 50 45)"))
        .isEqualTo(db.rows(sql, box(40, 40, 50, 60)));
  }

  @Test
  void minRadiusWidensAnAnswerButNeverNarrowsIt() throws SQLException {
    db.createPoints("poi", 0, points(2, 0, 5, 0, 7, 0));
    String sql = "SELECT id, known_radius FROM CLAPPINQ('poi', 'POINT (0 0)', 1, 1, ?)";
    assertThat(db.rows(sql, 1)).containsExactly(List.of(0, 2.0));
    assertThat(db.rows(sql, 5)).containsExactly(List.of(0, 5.0), List.of(1, 5.0));
    assertThat(db.rows(sql, INFINITY)).hasSize(3);
  }

  @Test
  void aPreparedStatementSearchesAtEachRunAndNotBefore() throws SQLException {
    db.execute("CREATE TABLE poi(id INT, g GEOMETRY); INSERT INTO poi VALUES (1, 'POINT (5 5)')");
    // With no index yet, a search at this point would fail.
    try (PreparedStatement query =
        db.connection().prepareStatement("SELECT id FROM CLAPPINQ('poi', ?, ?, ?)")) {
      db.execute("CREATE SPATIAL INDEX ON poi(g)");
      assertThat(TestDatabase.rows(query, point(0, 0), 1, 1)).containsExactly(List.of(1));
      db.execute("INSERT INTO poi VALUES (2, 'POINT (1 1)')");
      assertThat(TestDatabase.rows(query, point(0, 0), 1, 1)).containsExactly(List.of(2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE"})
  void namesResolveAsH2ResolvesThem(String settings) throws SQLException {
    List<String> names = List.of("poi", "\"Poi\"", "app.poi", "\"a.b\"", "\"x\"\"y\"", "\"it's\"");
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try (TestDatabase named = TestDatabase.inMemory(settings)) {
      named.execute("CREATE SCHEMA app");
      for (int i = 0; i < names.size(); i++) {
        named.createPoints(names.get(i), 0, points(i, 0));
      }
      for (int i = 0; i < names.size(); i++) {
        String name = "'" + names.get(i).replace("'", "''") + "'";
        for (String call :
            List.of("KNN(%s, 'POINT (0 0)', 1,", "CLAPPINQ(%s, 'POINT (0 0)', 1, 1, 0,")) {
          assertThat(
                  named.column("SELECT knn_distance FROM " + call.formatted(name) + "'KiNd', 0)"))
              .containsExactly((double) i);
        }
      }
      named.execute("SET SCHEMA app");
      assertThat(named.column("SELECT knn_distance FROM PUBLIC.KNN(' POI ', 'POINT (0 0)', 1)"))
          .containsExactly(2.0);
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void everyGeographicSridIsMeasuredInMetres() throws SQLException {
    db.withH2gis();
    db.createPoints("etrs", 4258, points(10, 61));
    db.createPoints("projected", 3067, points(10, 61));
    String sql = "SELECT CAST(knn_distance AS INT) FROM KNN('%s', 'POINT (10 60)', 1)";
    assertThat(db.column(sql.formatted("etrs"))).containsExactly(111_195);
    assertThat(db.column(sql.formatted("projected"))).containsExactly(1);
    assertThat(db.rows("SELECT * FROM CLAPPINQ_DESCRIBE('etrs')"))
        .containsExactly(List.of("THE_GEOM", 4258, true));
    db.createPoints("with_height", 4979, points(10, 61));
    assertThat(db.column(sql.formatted("with_height"))).containsExactly(111_195);
  }

  @Test
  void anSridThatCouldGiveWrongMetresIsRefused() throws SQLException {
    db.withH2gis();
    String sql = "SELECT CAST(knn_distance AS INT) FROM KNN('%s', 'POINT (10 60)', 1)";
    db.createPoints("paris", 4807, points(10, 61));
    assertThatThrownBy(() -> db.rows(sql.formatted("paris"))).hasMessageContaining("grads");
    db.createPoints("newer", 9057, points(10, 61));
    assertThatThrownBy(() -> db.rows(sql.formatted("newer")))
        .hasMessageContaining("9057 is not in PUBLIC.SPATIAL_REF_SYS");
    assertThatThrownBy(() -> db.rows("SELECT KNOWN_REGION('SRID=9057;POINT (10 60)', 5)"))
        .hasMessageContaining("could be degrees");

    db.createPoints("newer_plane", 9473, points(10, 61, 500_000, 60));
    db.createPoints("own_plane", 990_001, points(10, 61));
    assertThat(db.column(sql.formatted("newer_plane"))).containsExactly(1);
    assertThat(db.column(sql.formatted("own_plane"))).containsExactly(1);
    db.execute(
        "INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (9057, '+proj=longlat +ellps=WGS84')");
    assertThat(db.column(sql.formatted("newer"))).containsExactly(111_195);
  }

  @Test
  void aColumnThatDeclaresNoSridTakesThatOfItsRows() throws SQLException {
    db.execute(
        """
        CREATE TABLE poi(g GEOMETRY);
        CREATE SPATIAL INDEX ON poi(g);
        INSERT INTO poi VALUES 'SRID=4326;POINT Z (10 61 5)', 'SRID=4326;MULTIPOINT ((10 62))'
        """);
    assertThat(db.column("SELECT CAST(knn_distance AS INT) FROM KNN('poi', 'POINT (10 60)', 2)"))
        .containsExactly(111_195, 222_390);
  }

  @Test
  void theTablesColumnsComeThroughAsAPlainSelectGivesThem() throws SQLException {
    db.execute(
        """
        CREATE TABLE poi(g GEOMETRY, price DECIMAL(6, 2), open ENUM('yes', 'no'), notes CLOB,
            secret INT INVISIBLE, tags INT ARRAY, twice DECIMAL(7, 2) AS (2 * price), knn_rank INT);
        CREATE SPATIAL INDEX ON poi(g);
        INSERT INTO poi(g, price, open, notes, tags, knn_rank)
            VALUES ('POINT (1 1)', 1.50, 'no', REPEAT('x', 9000), ARRAY[1, 2], 7)
        """);
    String from = " FROM KNN('poi', 'POINT (0 0)', 1)";
    assertThat(db.labels("SELECT *" + from))
        .containsExactly(
            "G",
            "PRICE",
            "OPEN",
            "NOTES",
            "TAGS",
            "TWICE",
            "KNN_RANK_",
            "KNN_RANK",
            "KNN_DISTANCE");
    String values = "SELECT g, price, open, CAST(notes AS VARCHAR), tags[2], twice";
    assertThat(db.rows(values + from)).isEqualTo(db.rows(values + " FROM poi"));
  }

  private static List<double[]> points(double... xy) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < xy.length; i += 2) {
      points.add(new double[] {xy[i], xy[i + 1]});
    }
    return points;
  }
}

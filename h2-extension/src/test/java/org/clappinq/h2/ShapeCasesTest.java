package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class ShapeCasesTest {
  private static final String TABLE =
      "CREATE TABLE poi(id INT PRIMARY KEY, g GEOMETRY); CREATE SPATIAL INDEX ON poi(g)";

  private TestDatabase db;

  @BeforeEach
  void open() throws SQLException {
    db = TestDatabase.inMemory();
    db.execute(TABLE);
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
  }

  private static List<List<Object>> nearest(TestDatabase db, String point, int k)
      throws SQLException {
    return db.rows("SELECT id, knn_distance FROM KNN('poi', ?, ?)", point, k);
  }

  @Test
  void anEmptyGeometryIsNoNeighbourAndAnInvalidOneHidesNone() throws SQLException {
    db.execute(
        """
        INSERT INTO poi VALUES (1, NULL), (2, 'LINESTRING EMPTY'), (3, 'MULTIPOLYGON (EMPTY)'),
          (4, 'POLYGON ((0 0, 8 6, 8 0, 0 6, 0 0))'),
          (5, 'POLYGON ((20 0, 29 0, 29 9, 20 9, 20 0), (3 0, 5 0, 5 1, 3 0))'),
          (6, 'GEOMETRYCOLLECTION Z (POINT Z EMPTY, LINESTRING Z (0 -3 7, 9 -3 7))'),
          (7, 'POLYGON M ((4 -4 1, 4 -4 2, 4 -4 3, 4 -4 1))')
        """);
    assertThat(nearest(db, "POINT (4 0.5)", 9))
        .containsExactly(List.of(4, 2.0), List.of(6, 3.5), List.of(7, 4.5), List.of(5, 16.0));
  }

  @Test
  void h2StoresNoOpenRing() {
    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(
            () -> db.execute("INSERT INTO poi VALUES (1, 'POLYGON ((0 0, 9 0, 9 9, 0 9))')"));
  }

  @Test
  void allTheAreasThatHoldTheCloakTieAtZeroInTheOrderOfTheirKeys() throws SQLException {
    db.execute(
        """
        INSERT INTO poi SELECT X, REPLACE('POLYGON ((-# -#, # -#, 0 #, -# -#))', '#', 900 - X)
            FROM SYSTEM_RANGE(1, 500);
        INSERT INTO poi VALUES (501, 'POINT (700 700)')
        """);
    assertThat(db.rows("SELECT id, knn_distance FROM CLAPPINQ('poi', ?, 1)", "POINT (1 1)"))
        .isEqualTo(IntStream.rangeClosed(1, 500).mapToObj(id -> List.of(id, 0.0)).toList());
    assertThat(nearest(db, "POINT (1 1)", 2)).containsExactly(List.of(1, 0.0), List.of(2, 0.0));
  }

  /** The old entry and the new one share a corner, which is all that tells points apart. */
  @Test
  void aShapeThatIsBeingChangedIsSeenOnceByEachSide() throws SQLException {
    db.execute("INSERT INTO poi VALUES (1, 'LINESTRING (0 0, 9 0)'), (2, 'POINT (9 5)')");
    try (TestDatabase other = db.connectAs("sa")) {
      other.connection().setAutoCommit(false);
      other.execute("UPDATE poi SET g = 'LINESTRING (0 0, 1 0)' WHERE id = 1");

      assertThat(nearest(db, "POINT (9 0)", 9)).containsExactly(List.of(1, 0.0), List.of(2, 5.0));
      assertThat(nearest(other, "POINT (9 0)", 9))
          .containsExactly(List.of(2, 5.0), List.of(1, 8.0));
    }
  }

  @Test
  void aLargeShapeIsReadFromTheFileOnceAndAgainWhenItChanges(@TempDir Path folder)
      throws SQLException {
    String url = "jdbc:h2:" + folder.resolve("db");
    try (TestDatabase stored = TestDatabase.create(url, "")) {
      stored.execute(TABLE);
      stored.execute(
          "INSERT INTO poi SELECT X, 'POINT (' || X || ' 50)' FROM SYSTEM_RANGE(2, 500)");
      putComb(stored, 1);
    }
    try (TestDatabase stored = TestDatabase.open(url, "")) {
      String reads =
          "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'info.FILE_READ'";
      assertThat(nearest(stored, "POINT (1 4)", 1)).containsExactly(List.of(1, 3.0));
      List<Object> before = stored.column(reads);
      assertThat(nearest(stored, "POINT (1 5)", 1)).containsExactly(List.of(1, 4.0));
      assertThat(stored.column(reads)).hasSize(1).isEqualTo(before);

      putComb(stored, 0.5);
      stored.execute("CHECKPOINT");
      assertThat(nearest(stored, "POINT (1 5)", 1)).containsExactly(List.of(1, 4.5));
    }
  }

  /** Stores a zigzag as row 1. Its first tooth has this height, which leaves its box as it is. */
  private static void putComb(TestDatabase db, double firstTooth) throws SQLException {
    Coordinate[] vertices =
        IntStream.range(0, 20_000)
            .mapToObj(i -> new Coordinate(i < 3 ? i : 10 + i, i == 1 ? firstTooth : i % 2))
            .toArray(Coordinate[]::new);
    try (PreparedStatement merge =
        db.connection().prepareStatement("MERGE INTO poi VALUES (1, ?)")) {
      merge.setObject(1, new GeometryFactory().createLineString(vertices));
      merge.execute();
    }
  }

  @Test
  void theReleasedClientIsRefusedAnAnswerThatHoldsAShape() throws SQLException {
    db.execute(
        """
        INSERT INTO poi VALUES (1, 'LINESTRING (0 0, 9 0)'), (2, 'MULTIPOINT (50 50)'),
          (3, 'POINT (51 51)')
        """);
    String its = "SELECT * FROM PUBLIC.CLAPPINQ('poi', ?, ?, ?, ?)";

    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> db.rows(its, "POINT (5 1)", 1, 1, 0))
        .withMessageContainingAll("1.0.0 client", "upgrade");
    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> db.rows(its.replace(")", ", ?, ?)"), "POINT (5 1)", 1, 1, 0, "id", 1));
    assertThat(db.column(its, "POINT (50 50)", 1, 1, 0)).containsExactly(2);
    assertThat(db.column(its.replace("PUBLIC.", ""), "POINT (5 1)", 1, 1, 0)).containsExactly(1);
  }

  @Test
  void theConfidenceOfAShapeGoesByItsNearestPoint() throws SQLException {
    assertThat(
            db.column(
                "SELECT CONFIDENCE_LEVEL('POINT (0 3)', 'LINESTRING (-9 -1, 9 -1)', 'POINT (0 0)', 5)"))
        .containsExactly(0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GCR('GEOMETRYCOLLECTION (POINT (0 0), LINESTRING (0 0, 1 1))', 'POINT (0 0)', 5, 1, 1)",
        "IN_GCR('POINT (0 0)', 'LINESTRING (0 0, 1 1)', 'POINT (0 0)', 5, 1, 1)",
        "GUARANTEED_REGION('LINESTRING (0 0, 1 1)', 'POINT (0 0)', 5, 1)"
      })
  void theRegionFunctionsRefuseShapesByName(String call) {
    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> db.rows("SELECT " + call))
        .withMessageContainingAll("LineString", "only points");
  }
}

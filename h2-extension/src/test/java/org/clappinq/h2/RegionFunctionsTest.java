package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.h2.TestDatabase.point;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.testing.BruteForce;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionFunctionsTest {
  private static TestDatabase database;

  @BeforeAll
  static void open() throws SQLException {
    database = TestDatabase.inMemory().withH2gis();
  }

  @AfterAll
  static void close() throws SQLException {
    database.close();
  }

  @ParameterizedTest
  @CsvSource({"0, 3, 1", "6, 10, 1", "8, 0, 0.25", "10, 0, 0", "10, 10, 1", "11, 9, 0"})
  void confidenceIsRoomOverDistance(int user, int poi, double confidence) throws SQLException {
    assertThat(value("CONFIDENCE_LEVEL(?, ?, 'POINT (0 0)', 10)", point(user, 0), point(poi, 0)))
        .isEqualTo(confidence);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CONFIDENCE_LEVEL;'POINT (0 0)';'POINT (1 0)';'POINT (0 0)';5",
        "IN_GCR;'POINT (0 0)';'POINT (1 0)';'POINT (0 0)';5;1;1",
        "GCR;'POINT (1 0)';'POINT (0 0)';5;1;1",
        "GUARANTEED_REGION;'POINT (1 0)';'POINT (0 0)';5;1",
        "KNOWN_REGION;'POINT (0 0)';5"
      })
  void anyNullArgumentGivesNull(String call) throws SQLException {
    List<String> words = List.of(call.split(";"));
    for (int nulled = 0; nulled < words.size(); nulled++) {
      List<String> changed = new ArrayList<>(words);
      changed.set(nulled, "NULL");
      String arguments = String.join(", ", changed.subList(1, words.size()));
      assertThat(value(words.get(0) + "(" + arguments + ") IS NULL")).isEqualTo(nulled > 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    // metric, SRID, centre, half the width and height of a box round the region, radius
    "PLANE, 3067, 385000, 6672000, 100, 100, 100",
    "SPHERE, 4326, 24.94, 60.17, 0.02, 0.01, 1000",
    "SPHERE, 4258, 179.998, -17, 0.01, 0.01, 1000",
    "SPHERE, 4326, 0, 89.99, 180, 0.01, 2500",
  })
  void exactTestAndPolygonsAgreeWithBruteForce(
      BruteForce brute, int srid, double x, double y, double dx, double dy, double radius)
      throws SQLException {
    Random random = new Random(srid);
    List<double[]> points =
        Stream.generate(
                () -> new double[] {x + random.nextDouble(-dx, dx), y + random.nextDouble(-dy, dy)})
            .map(p -> srid == 3067 ? p : new double[] {Math.IEEEremainder(p[0], 360), p[1]})
            .limit(330)
            .toList();
    List<double[]> pois = points.subList(0, 30);
    String known = "'SRID=%s;%s', %s".formatted(srid, point(x, y), radius);
    String query =
        """
        SELECT IN_GCR(q, %2$s, %1$s, 3, 0.8), ST_Contains(GCR(%2$s, %1$s, 3, 0.8), q),
          ST_Contains(GUARANTEED_REGION('%3$s', %1$s, 0.3), q), ST_Contains(KNOWN_REGION(%1$s), q),
          CONFIDENCE_LEVEL(q, '%3$s', %1$s)
        FROM probe ORDER BY id"""
            .formatted(known, multipoint(pois), point(pois.get(0)));
    database.execute("DROP TABLE IF EXISTS probe");
    database.createPoints("probe", srid, points);
    database.execute("ALTER TABLE probe ALTER COLUMN the_geom RENAME TO q");

    List<List<Object>> rows = database.rows(query);

    for (int i = 0; i < points.size(); i++) {
      double room = radius - brute.distance(new double[] {x, y}, points.get(i));
      double toFirst = brute.distance(points.get(i), pois.get(0));
      double gcrRoom = room - 0.8 * brute.kthDistance(points.get(i), pois, 3);
      double[] rooms = {gcrRoom, gcrRoom, room - 0.3 * toFirst, room};
      for (int column = 0; column < rooms.length; column++) {
        if (column == 0 || Math.abs(rooms[column]) > 0.001 * radius) {
          assertThat(rows.get(i).get(column)).isEqualTo(rooms[column] >= 0);
        }
      }
      assertThat((double) rows.get(i).get(4))
          .isCloseTo(Math.max(0, Math.min(1, room / toFirst)), within(1e-9));
    }
    assertThat(rows).extracting(row -> row.get(1)).contains(true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "500", "CAST('Infinity' AS DOUBLE)"})
  void polygonsAreValidAndTakeTheSridOfAnyArgument(String radius) throws SQLException {
    String gcr = "GCR('SRID=4326;MULTIPOINT (180 0)', 'POINT (180 0)', " + radius + ", 1, 1)";

    assertThat(database.rows("SELECT ST_SRID(g), ST_IsValid(g) FROM (SELECT " + gcr + " AS g)"))
        .containsExactly(List.of(4326, true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IN_GCR('POINT (0 0)', 'MULTIPOINT ((1 0), (1 0))', 'POINT (0 0)', 1, 2, 1)",
        "IN_GCR('POINT (0 0)', 'GEOMETRYCOLLECTION (POINT EMPTY, POINT (1 0))', 'POINT (0 0)', 1, 1, 1)",
        "NOT IN_GCR('POINT (0 0)', 'MULTIPOINT ((1 0))', 'POINT (0 0)', 99, 2, 1)",
        "IN_GCR('POINT (0 0)', 'MULTIPOINT EMPTY', 'POINT (0 0)', 'Infinity', 2, 1)",
        "ST_IsEmpty(GCR('MULTIPOINT EMPTY', 'POINT (0 0)', 99, 1, 1))",
        "ST_Contains(GCR('MULTIPOINT EMPTY', 'POINT (0 0)', 'Infinity', 1, 1), 'POINT (1e30 -5)')",
        "ST_Contains(KNOWN_REGION('POINT (0 0)', 'Infinity'), 'POINT (1e30 -5)')",
        "CONFIDENCE_LEVEL('POINT (1e30 0)', 'POINT (1 0)', 'POINT (0 0)', 'Infinity') = 1"
      })
  void duplicatesCountAndOnlyAnInfiniteRadiusVouchesForTooFewRows(String claim)
      throws SQLException {
    assertThat(value(claim)).isEqualTo(true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          IN_GCR(?, 'POINT (1 1)', 'POINT (0 0)', 5, 0, 1)           | k must be from 1
          IN_GCR(?, 'POINT (1 1)', 'POINT (0 0)', 5, 1, 1.5)         | confidence must be above 0
          IN_GCR(?, 'LINESTRING (1 1, 2 2)', 'POINT (0 0)', 5, 1, 1) | pois must be a MULTIPOINT
          GCR(?, 'POINT (0 0)', -1, 1, 1)                            | radius must be 0 or more
          GCR(?, 'POINT (0 0)', 'NaN', 1, 1)                         | radius must be 0 or more
          GUARANTEED_REGION(?, 'POINT EMPTY', 5, 1)                  | The centre is empty
          GUARANTEED_REGION(?, 'SRID=3067;POINT (0 0)', 5, 1)        | SRID 4326 and SRID 3067
          CONFIDENCE_LEVEL(?, 'nonsense', 'POINT (0 0)', 5)          | The poi must be a geometry
          CONFIDENCE_LEVEL(?, 'POINT (0 91)', 'POINT (0 0)', 5)      | A latitude must be from
          KNOWN_REGION(?, 'far')                                     | radius must be a number
          """)
  void badArgumentIsNamedAndThePositionIsNotRepeated(String call, String message) {
    assertThatThrownBy(() -> value(call, "SRID=4326;POINT (24.9412 60.1734)"))
        .hasFieldOrPropertyWithValue("SQLState", "22023")
        .hasMessageContaining(message)
        .hasMessageNotContaining("24.9412");
  }

  @Test
  void timeOutStopsAGcr() throws SQLException {
    try (Statement statement = database.connection().createStatement()) {
      statement.execute("SET QUERY_TIMEOUT 300");
      String slow =
          "SELECT GCR(ST_Accum(ST_MakePoint(SIN(x), COS(x))), 'POINT (0 0)', 3, 10000, 1)"
              + " FROM SYSTEM_RANGE(1, 20000)";

      assertThatThrownBy(() -> statement.execute(slow)).isInstanceOf(SQLTimeoutException.class);
    } finally {
      database.execute("SET QUERY_TIMEOUT 0");
    }
  }

  private static String multipoint(List<double[]> points) {
    return points.stream()
        .map(p -> "(" + p[0] + " " + p[1] + ")")
        .collect(Collectors.joining(", ", "'MULTIPOINT (", ")'"));
  }

  private static Object value(String expression, Object... parameters) throws SQLException {
    return database.column("SELECT " + expression, parameters).get(0);
  }
}

package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Arrays;
import org.h2.api.ErrorCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryAreaFunctionTest {
  /** Two discs far apart. */
  private static final double WITHOUT_SPEED = Math.PI * (50 * 50 + 20 * 20);

  /** The earlier cloak grown by 10, and the later disc. */
  private static final double AT_SPEED_1 = 4 + 8 * 10 + Math.PI * (10 * 10 + 20 * 20);

  private static final String REQUESTS =
      """
      CREATE TABLE seen(time INT, srid INT, min_x DOUBLE PRECISION, min_y DOUBLE PRECISION,
        max_x DOUBLE PRECISION, max_y DOUBLE PRECISION, known_radius DOUBLE PRECISION);
      INSERT INTO seen VALUES (10, 0, 999, -1, 1001, 1, 20), (0, 0, -1, -1, 1, 1, 50)""";

  private TestDatabase database;

  @BeforeEach
  void open() throws SQLException {
    database = TestDatabase.inMemory();
    database.execute(REQUESTS);
  }

  @AfterEach
  void close() throws SQLException {
    database.close();
  }

  @Test
  void withoutATopSpeedItIsTheUnionOfTheKnownRegionsAndNeedsNoTimes() throws SQLException {
    database.execute("ALTER TABLE seen DROP COLUMN time");

    assertArea(database, "'seen'", WITHOUT_SPEED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time",
        "CAST(time AS VARCHAR)",
        "DATEADD(SECOND, time, TIMESTAMP '2025-01-01 23:59:55')",
        "DATEADD(SECOND, time, TIMESTAMP WITH TIME ZONE '2025-01-01 12:00:00+02')",
        "CASE time WHEN 0 THEN '2025-01-01T12:00:00.5+02:00' ELSE '2025-01-01T10:00:10.5Z' END"
      })
  void requestsAreTakenInOrderOfTimeHoweverItIsWritten(String time) throws SQLException {
    database.execute("CREATE VIEW v AS SELECT * EXCEPT (time), " + time + " AS time FROM seen");

    assertArea(database, "'v', 1", AT_SPEED_1);
  }

  @Test
  void readsARequestsFileInSquareMetres(@TempDir Path folder) throws IOException, SQLException {
    Path file = folder.resolve("seen.csv");
    Files.writeString(
        file,
        """
        FIX,TIME,SRID,MIN_X,MIN_Y,MAX_X,MAX_Y,ASKED_K,ASKED_CONFIDENCE,MIN_RADIUS,KNOWN_RADIUS,ROW_COUNT,DEGRADED
        1,2025-06-01T12:00:00Z,4326,179.999,-17,179.999,-17,6,1.0,0.0,Infinity,40,
        9,2025-06-01T12:01:40Z,4326,24.93,60.16,24.95,60.17,6,1.0,0.0,2000.0,40,jump
        """);
    database.execute("CREATE VIEW v AS SELECT * FROM CSVREAD('" + file + "')");

    assertArea(database, "'v', 10", Math.PI * (1000 * 1000 + 2000 * 2000));
    assertArea(database, "'v'", 4 * Math.PI * 6_371_008.8 * 6_371_008.8);
  }

  @Test
  void nullGivesNullAndNoRequestsGiveZero() throws SQLException {
    database.execute("DELETE FROM seen");

    assertThat(
            database.rows(
                "SELECT TRAJECTORY_AREA(NULL), TRAJECTORY_AREA('seen', NULL), TRAJECTORY_AREA(?)",
                "seen"))
        .containsExactly(Arrays.asList(null, null, 0.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a.b\"", "\"x\"\"y\"", "app.seen", "\"seen; DROP TABLE seen\""})
  void namesResolveAsInSql(String name) throws SQLException {
    try (TestDatabase lower = TestDatabase.inMemory("MODE=PostgreSQL", "DATABASE_TO_LOWER=TRUE")) {
      lower.execute(REQUESTS + "; CREATE SCHEMA app; CREATE TABLE " + name + " AS TABLE seen");

      assertArea(lower, "'" + name + "', 1", AT_SPEED_1);
    }
  }

  @Test
  void needsTheRightToSelectAtEveryRun() throws SQLException {
    database.execute("CREATE USER guest PASSWORD ''; GRANT SELECT ON seen TO guest");
    try (TestDatabase guest = database.connectAs("guest");
        PreparedStatement query =
            guest.connection().prepareStatement("SELECT TRAJECTORY_AREA('seen')")) {
      assertThat(TestDatabase.rows(query)).hasSize(1);

      database.execute("REVOKE SELECT ON seen FROM guest");

      assertThatThrownBy(() -> TestDatabase.rows(query))
          .hasFieldOrPropertyWithValue("errorCode", ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1);
    }
  }

  @Test
  void seesWhatAPlainSelectSees() throws SQLException {
    try (TestDatabase other = database.connectAs("sa")) {
      database.connection().setAutoCommit(false);
      database.connection().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      other.connection().setAutoCommit(false);
      other.execute("DELETE FROM seen WHERE time = 0");

      assertArea(other, "'seen'", Math.PI * 20 * 20);
      assertArea(database, "'seen'", WITHOUT_SPEED);
      other.connection().commit();
      assertArea(database, "'seen'", WITHOUT_SPEED);
      database.connection().commit();
      assertArea(database, "'seen'", Math.PI * 20 * 20);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ALTER TABLE seen DROP COLUMN max_y        | SEEN has no column MAX_Y
          ALTER TABLE seen DROP COLUMN time         | SEEN has no column TIME
          UPDATE seen SET time = NULL               | Row 1 of PUBLIC.SEEN is no request. TIME is NULL
          UPDATE seen SET known_radius = time - 1   | Row 2 of PUBLIC.SEEN is no request. KNOWN_RADIUS must be 0 or more
          UPDATE seen SET srid = 4326 WHERE time = 0 | Its SRID is not that of row 1
          UPDATE seen SET min_y = 7                 | The cloak's minimum lies past its maximum
          ALTER TABLE seen ALTER time VARCHAR USING CONCAT(time, ' pm') | TIME must be a timestamp
          """)
  void unfitTableIsRefusedWithTheCause(String damage, String message) throws SQLException {
    database.execute(damage);

    assertThatThrownBy(() -> database.rows("SELECT TRAJECTORY_AREA('seen', 1)"))
        .hasFieldOrPropertyWithValue("SQLState", "55000")
        .hasMessageContaining(message);
  }

  @Test
  void negativeSpeedIsRefused() {
    assertThatThrownBy(() -> database.rows("SELECT TRAJECTORY_AREA('seen', -1)"))
        .hasMessageContaining("max_speed must be 0 or more");
  }

  @Test
  void longTripObeysTheTimeOutAndOnePastTheLimitIsRefused() throws SQLException {
    database.execute(
        "INSERT INTO seen SELECT x, 0, x, 0, x, 0, 5 FROM SYSTEM_RANGE(3, 100000);"
            + "SET QUERY_TIMEOUT 300");
    String query = "SELECT TRAJECTORY_AREA('seen')";
    assertThatThrownBy(() -> database.rows(query)).isInstanceOf(SQLTimeoutException.class);

    database.execute("SET QUERY_TIMEOUT 0; INSERT INTO seen VALUES (0, 0, 0, 0, 0, 0, 5)");
    assertThatThrownBy(() -> database.rows(query)).hasFieldOrPropertyWithValue("SQLState", "54000");
  }

  private static void assertArea(TestDatabase session, String arguments, double expected)
      throws SQLException {
    assertThat((double) session.column("SELECT TRAJECTORY_AREA(" + arguments + ")").get(0))
        .isCloseTo(expected, withinPercentage(0.1));
  }
}

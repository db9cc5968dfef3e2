package org.clappinq.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.h2.shared.H2Version;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.h2gis.functions.factory.H2GISFunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigrationsTest {
  private static final String TABLE =
      """
      CREATE TABLE poi(name VARCHAR, g GEOMETRY(POINT, 4258));
      CREATE SPATIAL INDEX ON poi(g);
      INSERT INTO poi VALUES ('Kiosk', 'SRID=4258;POINT (10 60)')
      """;
  private static final String SEARCH =
      "SELECT name FROM CLAPPINQ('poi', ST_MakeEnvelope(9, 59, 10, 60, 4258), 1)";
  private static final String ROUTINES =
      "SELECT UPPER(routine_name) FROM INFORMATION_SCHEMA.ROUTINES";
  private static final String HISTORY =
      "SELECT \"version\" FROM \"CLAPPINQ_META\".\"SCHEMA_HISTORY\" WHERE \"version\" IS NOT NULL";

  @ParameterizedTest
  @ValueSource(strings = {"", ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE", ";MODE=MySQL"})
  void installsOnceAndServesEverySchema(String settings) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:" + settings)) {
      execute(db, "CREATE SCHEMA app; SET SCHEMA app; SET SCHEMA_SEARCH_PATH PUBLIC");
      db.setAutoCommit(false);
      Migrations.install(db);
      Migrations.install(db);
      assertThat(db.getSchema()).isEqualToIgnoringCase("app");
      assertThat(db.getAutoCommit()).isFalse();
      assertThat(column(db, HISTORY))
          .hasSize(Scripts.TEXTS.size() + 1)
          .endsWith("" + Scripts.LATEST);
      execute(db, TABLE);
      assertThat(column(db, SEARCH)).containsExactly("Kiosk");
      assertThat(
              column(
                  db,
                  "SELECT table_name FROM INFORMATION_SCHEMA.TABLES WHERE table_schema = CURRENT_SCHEMA"))
          .hasSize(1);
    }
  }

  @Test
  void leavesOutFileFunctionsAndDescribesItsOwn() throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:")) {
      Migrations.install(db);
      assertThat(column(db, ROUTINES))
          .contains("ST_ASGEOJSON", "ST_TRANSFORM")
          .noneMatch(name -> name.matches(".*(READ|WRITE|DOWNLOADER)|FILE_TABLE|ST_GEOMFROMGML"));
      String ours = ROUTINES + " WHERE external_name LIKE 'org.clappinq.%'";
      assertThat(column(db, ours)).hasSameElementsAs(Scripts.FUNCTIONS);
      assertThat(column(db, ours + " AND remarks IS NULL")).isEmpty();
    }
  }

  @Test
  void touchesNothingOfADatabaseWithH2gisAndItsOwnFlyway() throws SQLException {
    JdbcDataSource source = new JdbcDataSource();
    source.setURL("jdbc:h2:mem:theirs");
    try (Connection db = source.getConnection()) {
      H2GISFunctions.load(db);
      execute(db, TABLE + "; DELETE FROM spatial_ref_sys WHERE srid < 4000");
      Flyway theirs = Flyway.configure().dataSource(source).baselineVersion("7").load();
      theirs.baseline();
      List<String> before = column(db, "SCRIPT NOPASSWORDS");

      Migrations.install(source);

      assertThat(column(db, "SCRIPT NOPASSWORDS")).containsAll(before);
      assertThat(column(db, SEARCH)).containsExactly("Kiosk");
      theirs.validate();
    }
  }

  @Test
  void anAppsOwnFlywayRunsAfterUsWithTheManualsSettings(@TempDir Path scripts) throws Exception {
    Files.writeString(scripts.resolve("V1__places.sql"), TABLE);
    JdbcDataSource source = new JdbcDataSource();
    source.setURL("jdbc:h2:mem:later");
    try (Connection db = source.getConnection()) {
      Migrations.install(source);

      Flyway.configure()
          .dataSource(source)
          .locations("filesystem:" + scripts)
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .load()
          .migrate();

      assertThat(column(db, SEARCH)).containsExactly("Kiosk");
    }
  }

  @Test
  void putsBackWhatWasDropped() throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:")) {
      Migrations.install(db);
      String triggers = "SELECT trigger_name FROM INFORMATION_SCHEMA.TRIGGERS";
      execute(db, TABLE + "; DROP ALIAS CLAPPINQ");
      Migrations.install(db);
      assertThat(column(db, SEARCH)).containsExactly("Kiosk");

      execute(db, "DROP TRIGGER CLAPPINQ_META.ON_OPEN");
      Migrations.install(db);
      assertThat(column(db, triggers)).containsExactly("ON_OPEN");
    }
  }

  @Test
  void installsInSqlServersModeAndOpensAgain(@TempDir Path folder) throws SQLException {
    String url = "jdbc:h2:" + folder.resolve("db") + ";MODE=MSSQLServer;MAX_COMPACT_TIME=0";
    try (Connection db = DriverManager.getConnection(url)) {
      Migrations.install(db);
      execute(db, TABLE);
    }
    try (Connection db = DriverManager.getConnection(url)) {
      assertThat(column(db, SEARCH)).containsExactly("Kiosk");
      String facts = "CONCAT_WS(' ', f_table_name, geometry_type, coord_dimension, srid, type)";
      assertThat(column(db, "SELECT " + facts + " FROM geometry_columns"))
          .containsExactly("POI 1 2 4258 POINT");
    }
  }

  @Test
  void refusesToPassOffAnotherFunctionAsOurs() throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:")) {
      execute(db, "CREATE ALIAS KNN FOR 'java.lang.Math.cbrt'");
      assertThatThrownBy(() -> Migrations.install(db))
          .hasMessageContainingAll("KNN", "already has", "DROP ALIAS");
      execute(db, "DROP ALIAS KNN");
      Migrations.install(db);
      execute(db, TABLE);
      assertThat(column(db, "SELECT name FROM KNN('poi', 'POINT (0 0)', 1)"))
          .containsExactly("Kiosk");
    }
  }

  @Test
  void finishesAnInstallThatWasCutShort() throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:")) {
      Migrations.install(db);
      execute(
          db,
          """
          DELETE FROM spatial_ref_sys;
          DROP ALIAS CLAPPINQ;
          DELETE FROM CLAPPINQ_META.SCHEMA_HISTORY WHERE "version" > '1';
          UPDATE CLAPPINQ_META.SCHEMA_HISTORY SET "success" = FALSE WHERE "version" = '1'
          """);
      Migrations.install(db);
      execute(db, TABLE);
      assertThat(column(db, SEARCH)).containsExactly("Kiosk");
      assertThat(column(db, "SELECT geographic FROM CLAPPINQ_DESCRIBE('poi')"))
          .containsExactly("TRUE");
    }
  }

  @Test
  void needsAnAdministratorOnlyWhenThereIsWorkToDo() throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:guests")) {
      execute(db, "CREATE USER guest PASSWORD ''");
      try (Connection guest = DriverManager.getConnection("jdbc:h2:mem:guests", "guest", "")) {
        assertThatThrownBy(() -> Migrations.install(guest)).hasMessageContaining("administrator");
        Migrations.install(db);
        Migrations.install(guest);
      }
    }
  }

  @Test
  void refusesAnotherSeriesOfH2() {
    assertThatThrownBy(() -> H2Version.check("2.3.232 (2024-08-11)"))
        .hasMessageContainingAll("this is H2 2.3.232", "2.4.240");
  }

  static void execute(Connection db, String sql) throws SQLException {
    try (Statement statement = db.createStatement()) {
      statement.execute(sql);
    }
  }

  static List<String> column(Connection db, String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = db.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}

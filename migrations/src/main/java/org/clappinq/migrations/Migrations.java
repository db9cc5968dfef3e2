package org.clappinq.migrations;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.clappinq.h2.shared.H2Version;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/**
 * Installs H2GIS, without its file and download functions, and Clappinq's functions in the schema
 * {@code PUBLIC}, or brings them up to date. That takes an administrator's connection.
 *
 * <p>The history is kept in a schema of its own, {@code CLAPPINQ_META}, so that the database's own
 * tables, Flyway history and H2GIS are not touched. Calling it again puts back a function that was
 * dropped, and otherwise does nothing, quickly.
 */
public final class Migrations {
  private Migrations() {}

  /** Installs or upgrades through a connection from the given source. */
  public static void install(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection()) {
      install(connection);
    }
  }

  /** Installs or upgrades through a connection, which stays open. Like DDL, this may commit. */
  public static void install(Connection connection) throws SQLException {
    H2Version.check(connection.getMetaData().getDatabaseProductVersion());
    if (!Installation.needsMigration(connection)) {
      return;
    }

    String schema = connection.getSchema();
    boolean autoCommit = connection.getAutoCommit();
    try {
      Flyway flyway = flyway(connection);
      if (Stream.of(flyway.info().all()).anyMatch(step -> step.getState().isFailed())) {
        // Every migration can be run again, so one that was cut short is simply forgotten.
        flyway.repair();
      }
      flyway.migrate();
      if (!Installation.isWhole(connection)) {
        putBackWhatWasDropped(connection);
      }
    } catch (FlywayException e) {
      throw new SQLException("Could not install Clappinq's functions: " + e.getMessage(), e);
    } finally {
      connection.setSchema(schema);
      connection.setAutoCommit(autoCommit);
    }
  }

  private static void putBackWhatWasDropped(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String script : Scripts.TEXTS) {
        statement.execute(script);
      }
    }
  }

  private static Flyway flyway(Connection connection) throws SQLException {
    return Flyway.configure(Migrations.class.getClassLoader())
        .dataSource(new BorrowedConnection(connection))
        .schemas(Installation.HISTORY_SCHEMA)
        .table(Installation.HISTORY_TABLE)
        // The schema is not empty if the scripts were first run by hand, or by another Flyway.
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .locations("classpath:org/clappinq/migrations")
        .javaMigrations(new H2gisMigration())
        .load();
  }
}

package org.clappinq.migrations;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.clappinq.h2.internal.H2Version;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/**
 * Installs H2GIS, without its file and download functions, and Clappinq's functions in the schema
 * {@code PUBLIC}, or brings them up to date. It needs an administrator's connection.
 *
 * <p>The history is kept in a schema of its own, {@code CLAPPINQ_META}, so that the database's own
 * tables, Flyway history and H2GIS are not touched. Calling it again does nothing, quickly.
 */
public final class Migrations {
  /** The newest migration's version. */
  static final int LATEST = 4;

  private static final String HISTORY_SCHEMA = "CLAPPINQ_META";
  private static final String HISTORY_TABLE = "SCHEMA_HISTORY";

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
    if (installedVersion(connection) >= LATEST) {
      return;
    }
    String schema = connection.getSchema();
    boolean autoCommit = connection.getAutoCommit();
    try {
      flyway(connection).migrate();
    } catch (FlywayException e) {
      throw new SQLException("Could not install Clappinq's functions: " + e.getMessage(), e);
    } finally {
      connection.setSchema(schema);
      connection.setAutoCommit(autoCommit);
    }
  }

  private static Flyway flyway(Connection connection) throws SQLException {
    return Flyway.configure(Migrations.class.getClassLoader())
        .dataSource(new BorrowedConnection(connection))
        .schemas(HISTORY_SCHEMA)
        .table(HISTORY_TABLE)
        .locations("classpath:org/clappinq/migrations")
        .javaMigrations(new H2gisMigration())
        .load();
  }

  private static int installedVersion(Connection connection) throws SQLException {
    try (ResultSet history =
        connection.getMetaData().getTables(null, HISTORY_SCHEMA, HISTORY_TABLE, null)) {
      if (!history.next()) {
        return 0;
      }
    }
    try (Statement statement = connection.createStatement();
        ResultSet newest =
            statement.executeQuery(
                "SELECT MAX(CAST(\"version\" AS INT)) FROM \"CLAPPINQ_META\".\"SCHEMA_HISTORY\""
                    + " WHERE \"success\"")) {
      newest.next();
      return newest.getInt(1);
    }
  }
}

package org.clappinq.migrations;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.h2gis.api.Function;
import org.h2gis.functions.factory.H2GISFunctions;
import org.jspecify.annotations.Nullable;

/**
 * Migration 1: H2GIS without the functions that read, write or download files. H2 has no EXECUTE
 * right, so any account could call those. A database that has H2GIS already is left as it is.
 */
final class H2gisMigration implements JavaMigration {
  private static final String FILE_PACKAGES = "org.h2gis.functions.io.";

  /** These live among the file drivers but only turn values into text and back. */
  private static final Set<String> TEXT_FUNCTIONS =
      Set.of("ST_AsGeoJSON", "ST_GeomFromGeoJSON", "ST_AsKml", "ST_AsOverpassBbox");

  /** Its XML parser follows external entities to files and URLs. */
  private static final String XML_READER = "ST_GeomFromGML";

  @Override
  public MigrationVersion getVersion() {
    return MigrationVersion.fromVersion("1");
  }

  @Override
  public String getDescription() {
    return "h2gis";
  }

  @Override
  public @Nullable Integer getChecksum() {
    return null;
  }

  @Override
  public boolean canExecuteInTransaction() {
    return false;
  }

  @Override
  public void migrate(Context context) throws SQLException {
    Connection connection = context.getConnection();
    // H2GIS installs itself in the current schema, which Flyway has set to that of its history.
    String schema = connection.getSchema();
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET SCHEMA PUBLIC");
      install(connection);
    } finally {
      connection.setSchema(schema);
    }
  }

  private static void install(Connection connection) throws SQLException {
    boolean hasSystems = hasTable(connection, "SPATIAL_REF_SYS") && !systemsAreEmpty(connection);
    if (hasSystems && hasTable(connection, "GEOMETRY_COLUMNS")) {
      return;
    }
    try (Statement statement = connection.createStatement()) {
      for (Function function : H2GISFunctions.getBuiltInsFunctions()) {
        if (!reachesFiles(function.getClass())) {
          H2GISFunctions.registerFunction(statement, function, "", false);
        }
      }
      if (!hasSystems) {
        // H2GIS fills this table in one transaction, so an install that was killed leaves it empty.
        statement.execute("DROP TABLE IF EXISTS SPATIAL_REF_SYS");
      }
    }
    SpatialTables.create(connection, hasSystems);
  }

  private static boolean reachesFiles(Class<?> function) {
    String name = function.getSimpleName();
    return name.equals(XML_READER)
        || (function.getName().startsWith(FILE_PACKAGES) && !TEXT_FUNCTIONS.contains(name));
  }

  private static boolean systemsAreEmpty(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet any =
            statement.executeQuery("SELECT 1 FROM SPATIAL_REF_SYS FETCH FIRST ROW ONLY")) {
      return !any.next();
    }
  }

  private static boolean hasTable(Connection connection, String name) throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT 1 FROM INFORMATION_SCHEMA.TABLES"
                + " WHERE TABLE_SCHEMA = CURRENT_SCHEMA AND UPPER(TABLE_NAME) = UPPER(?)")) {
      query.setString(1, name);
      try (ResultSet found = query.executeQuery()) {
        return found.next();
      }
    }
  }
}

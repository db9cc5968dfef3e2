package org.clappinq.migrations;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.h2.tools.RunScript;
import org.h2gis.functions.factory.H2GISFunctions;

/** H2GIS's {@code GEOMETRY_COLUMNS} and {@code SPATIAL_REF_SYS}, in any mode of H2. */
final class SpatialTables {
  /** An array's element, with no subscript: in SQL Server's mode, {@code [1]} is a name. */
  private static final String FACT =
      """
      NULLIF(BTRIM(CAST(ARRAY_SLICE(FindGeometryMetadata(TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME,
        COLUMN_NAME, DATA_TYPE, GEOMETRY_TYPE, GEOMETRY_SRID), %1$d, %1$d) AS VARCHAR), '[]'), 'null')
      """;

  private static final String VIEW =
      """
      CREATE OR REPLACE VIEW GEOMETRY_COLUMNS (F_TABLE_CATALOG, F_TABLE_SCHEMA, F_TABLE_NAME,
        F_GEOMETRY_COLUMN, STORAGE_TYPE, GEOMETRY_TYPE, COORD_DIMENSION, SRID, TYPE)
      AS SELECT TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, 1,
        CAST(%s AS INT), CAST(%s AS INT), CAST(%s AS INT), %s
      FROM INFORMATION_SCHEMA.COLUMNS WHERE DATA_TYPE = 'GEOMETRY'
      """
          .formatted(FACT.formatted(1), FACT.formatted(2), FACT.formatted(3), FACT.formatted(4));

  private SpatialTables() {}

  /** Creates the view, and the table of reference systems unless that is there. */
  static void create(Connection connection, boolean hasSystems) throws SQLException {
    if (!imitatesSqlServer(connection)) {
      H2GISFunctions.registerSpatialTables(connection);
      return;
    }
    try (Statement statement = connection.createStatement()) {
      statement.execute(VIEW);
    }
    if (!hasSystems) {
      var script = H2GISFunctions.class.getResourceAsStream("spatial_ref_sys.sql");
      try (Reader systems = new InputStreamReader(Objects.requireNonNull(script), UTF_8)) {
        RunScript.execute(connection, systems);
      } catch (IOException e) {
        throw new SQLException("Could not read H2GIS's reference systems", e);
      }
    }
  }

  private static boolean imitatesSqlServer(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet mode =
            statement.executeQuery(
                "SELECT 1 FROM INFORMATION_SCHEMA.SETTINGS"
                    + " WHERE SETTING_NAME = 'MODE' AND SETTING_VALUE = 'MSSQLServer'")) {
      return mode.next();
    }
  }
}

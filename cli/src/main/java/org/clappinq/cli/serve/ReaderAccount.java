package org.clappinq.cli.serve;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.cli.terminal.Failure;

/** The account that clients share, and the checks that it can do no more than query. */
final class ReaderAccount {
  static final String NAME = "READER";

  private static final String SPATIAL_TABLES =
      """
      SELECT DISTINCT QUOTE_IDENT(TABLE_SCHEMA) || '.' || QUOTE_IDENT(TABLE_NAME)
      FROM INFORMATION_SCHEMA.INDEXES WHERE INDEX_TYPE_NAME = 'SPATIAL INDEX' ORDER BY 1
      """;

  /** The few that are excepted live among H2GIS's file drivers, but only convert text. */
  private static final String DROP_FILE_FUNCTIONS =
      """
      SELECT DISTINCT
        'DROP ALIAS ' || QUOTE_IDENT(ROUTINE_SCHEMA) || '.' || QUOTE_IDENT(ROUTINE_NAME) || ';'
      FROM INFORMATION_SCHEMA.ROUTINES
      WHERE EXTERNAL_NAME LIKE 'org.h2gis.functions.io.%' AND NOT REGEXP_LIKE(
        EXTERNAL_NAME, '[.]ST_(AsGeoJSON|GeomFromGeoJSON|AsKml|AsOverpassBbox)[.]')
      ORDER BY 1
      """;

  /** Every account has PUBLIC's rights. */
  private static final String REVOKE_PUBLIC_WRITES =
      """
      SELECT 'REVOKE ' || CASE
          WHEN GRANTEDROLE <> '' THEN QUOTE_IDENT(GRANTEDROLE)
          WHEN TABLE_NAME <> ''
            THEN RIGHTS || ' ON ' || QUOTE_IDENT(TABLE_SCHEMA) || '.' || QUOTE_IDENT(TABLE_NAME)
          WHEN TABLE_SCHEMA <> '' THEN RIGHTS || ' ON SCHEMA ' || QUOTE_IDENT(TABLE_SCHEMA)
          ELSE 'ALTER ANY SCHEMA'
        END || ' FROM PUBLIC;'
      FROM INFORMATION_SCHEMA.RIGHTS
      WHERE UPPER(GRANTEE) = 'PUBLIC' AND RIGHTS IS DISTINCT FROM 'SELECT'
      ORDER BY 1
      """;

  private static final String SCHEMAS_OWNED =
      """
      SELECT QUOTE_IDENT(SCHEMA_NAME) FROM INFORMATION_SCHEMA.SCHEMATA
      WHERE UPPER(SCHEMA_OWNER) IN ('PUBLIC', 'READER') ORDER BY 1
      """;

  private static final String SEARCH_FUNCTION =
      "SELECT 1 FROM INFORMATION_SCHEMA.ROUTINES WHERE UPPER(ROUTINE_NAME) = 'CLAPPINQ'";

  private final Connection admin;

  ReaderAccount(Connection admin) {
    this.admin = admin;
  }

  /** Refuses a database in which the account could do more than query, or could not search. */
  void checkDatabase() throws SQLException {
    if (column(SEARCH_FUNCTION).isEmpty()) {
      throw Failure.fault(
          "Clappinq's functions are not in this database; `clappinq load` installs them");
    }
    refuseUntilRun(
        "Any account could call the H2GIS functions that read, write and download files",
        column(DROP_FILE_FUNCTIONS));
    refuseUntilRun(
        "The account reader would have PUBLIC's roles and its rights to make changes",
        column(REVOKE_PUBLIC_WRITES));
    List<String> schemas = column(SCHEMAS_OWNED);
    if (!schemas.isEmpty()) {
      throw Failure.fault(
          "The account reader could change the schema "
              + schemas.get(0)
              + ", as it or PUBLIC owns that; move its tables to a schema with another owner");
    }
    if (column("SELECT CURRENT_USER").get(0).equalsIgnoreCase(NAME)) {
      throw Failure.wrongCall("The account reader is for clients; name another with --user");
    }
  }

  private static void refuseUntilRun(String danger, List<String> statements) {
    if (!statements.isEmpty()) {
      throw Failure.fault(
          danger
              + ". Remove them by giving this to `clappinq sql`:\n"
              + String.join("\n", statements));
    }
  }

  /** Returns the quoted names of the tables that have a spatial index. */
  List<String> spatialTables() throws SQLException {
    return column(SPATIAL_TABLES);
  }

  /** Makes the account anew, so that no right is left from an earlier start. */
  void create(String password, List<String> quotedTables) throws SQLException {
    try (Statement statement = admin.createStatement();
        PreparedStatement create = admin.prepareStatement("CREATE USER " + NAME + " PASSWORD ?")) {
      statement.execute("DROP USER IF EXISTS " + NAME);
      create.setString(1, password);
      create.execute();
      statement.execute("GRANT SELECT ON " + String.join(", ", quotedTables) + " TO " + NAME);
    }
  }

  private List<String> column(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = admin.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}

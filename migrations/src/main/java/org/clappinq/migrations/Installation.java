package org.clappinq.migrations;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What a database has of ours, found out without starting Flyway, which takes a second. */
final class Installation {
  static final String HISTORY_SCHEMA = "CLAPPINQ_META";
  static final String HISTORY_TABLE = "SCHEMA_HISTORY";

  private Installation() {}

  /** Tests whether there is anything to migrate, and refuses beforehand if it could not be done. */
  static boolean needsMigration(Connection connection) throws SQLException {
    Map<String, Boolean> isOurs = functionsPresent(connection);
    for (String name : Scripts.FUNCTIONS) {
      // The scripts leave an existing alias alone, which would then answer in our place.
      if (!isOurs.getOrDefault(name, true)) {
        throw new SQLException(
            "The database already has a function %1$s, a name that Clappinq needs; create it under another name, then DROP ALIAS %1$s"
                .formatted(name),
            "42723");
      }
    }
    if (number(connection, "SELECT COUNT(*) FROM INFORMATION_SCHEMA.USERS WHERE IS_ADMIN") > 0) {
      return version(connection) < Scripts.LATEST || !isWhole(connection);
    }
    // Other accounts see only themselves among the users, and cannot read the history.
    if (isOurs.keySet().containsAll(Scripts.FUNCTIONS)) {
      return false;
    }
    throw new SQLException(
        "Clappinq's functions must be installed or upgraded; connect as an administrator", "42501");
  }

  /** Tests whether all that the scripts create is there, whatever the history says. */
  static boolean isWhole(Connection connection) throws SQLException {
    String triggers =
        "SELECT COUNT(*) FROM INFORMATION_SCHEMA.TRIGGERS WHERE JAVA_CLASS LIKE 'org.clappinq.%'";
    return functionsPresent(connection).keySet().containsAll(Scripts.FUNCTIONS)
        && number(connection, triggers) > 0;
  }

  private static Map<String, Boolean> functionsPresent(Connection connection) throws SQLException {
    Map<String, Boolean> isOurs = new HashMap<>();
    try (Statement statement = connection.createStatement();
        ResultSet routines =
            statement.executeQuery(
                "SELECT ROUTINE_NAME, EXTERNAL_NAME LIKE 'org.clappinq.%'"
                    + " FROM INFORMATION_SCHEMA.ROUTINES WHERE ROUTINE_SCHEMA IN ('PUBLIC', 'public')")) {
      while (routines.next()) {
        isOurs.put(routines.getString(1).toUpperCase(Locale.ROOT), routines.getBoolean(2));
      }
    }
    return isOurs;
  }

  private static int version(Connection connection) throws SQLException {
    try (ResultSet history =
        connection.getMetaData().getTables(null, HISTORY_SCHEMA, HISTORY_TABLE, null)) {
      if (!history.next()) {
        return 0;
      }
    }
    return number(
        connection,
        "SELECT MAX(CAST(\"version\" AS INT)) FROM \"%s\".\"%s\" WHERE \"success\""
            .formatted(HISTORY_SCHEMA, HISTORY_TABLE));
  }

  private static int number(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      result.next();
      return result.getInt(1);
    }
  }
}

package org.clappinq.loader.internal.store;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of a table that need not exist, as the database stores it. */
record TableName(String schema, String table) {
  private static final int MAX_LENGTH = 256;
  private static final String PART = "\\s*(\"(?:[^\"]++|\"\")++\"|[^\\s.\"]++)\\s*";
  private static final Pattern QUALIFIED = Pattern.compile("(?:" + PART + "\\.)?" + PART);
  private static final Pattern TEXT_TYPE = Pattern.compile("^(CHAR|VARCHAR|JSON|ENUM)");

  /** Reads a name as SQL would: {@code poi}, {@code app.poi} or {@code "My places"}. */
  static TableName parse(Connection connection, String text) throws SQLException {
    Matcher parts = QUALIFIED.matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      throw notAName(text);
    }
    return new TableName(
        parts.group(1) == null ? connection.getSchema() : read(connection, parts.group(1), text),
        read(connection, parts.group(2), text));
  }

  private static String read(Connection connection, String part, String text) throws SQLException {
    if (part.startsWith("\"")) {
      return part.substring(1, part.length() - 1).replace("\"\"", "\"");
    }
    String name = stored(connection, part);
    try (Statement statement = connection.createStatement()) {
      // SQL takes any letter, but this test only those of ASCII.
      if (!statement.isSimpleIdentifier(name.replaceAll("[\\p{L}&&\\P{ASCII}]", "_"))) {
        throw notAName(text);
      }
    }
    return name;
  }

  private static SQLException notAName(String text) {
    return new SQLException(
        "'%s' is not a name for a table; use letters, digits and _, and no SQL keyword, or put the name in double quotes"
            .formatted(text),
        "22023");
  }

  /** Returns a name without quotes in the letter case that the database gives it. */
  static String stored(Connection connection, String name) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    if (database.storesUpperCaseIdentifiers()) {
      return name.toUpperCase(Locale.ROOT);
    }
    return database.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  boolean exists(Connection connection) throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT 1 FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?")) {
      query.setString(1, schema);
      query.setString(2, table);
      try (ResultSet found = query.executeQuery()) {
        return found.next();
      }
    }
  }

  /** Returns the names of an existing table's columns that hold text, in any form. */
  Set<String> textColumns(Connection connection) throws SQLException {
    return columns(connection, TEXT_TYPE.asPredicate());
  }

  /** Returns the names of an existing table's columns whose type's name passes a test. */
  Set<String> columns(Connection connection, Predicate<String> type) throws SQLException {
    // INFORMATION_SCHEMA.COLUMNS fails in a database that has a materialized view.
    try (PreparedStatement query =
        connection.prepareStatement("TABLE " + quoted(schema) + "." + quoted(table))) {
      ResultSetMetaData columns = query.getMetaData();
      Set<String> names = new HashSet<>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        if (type.test(columns.getColumnTypeName(i))) {
          names.add(columns.getColumnName(i));
        }
      }
      return names;
    }
  }
}

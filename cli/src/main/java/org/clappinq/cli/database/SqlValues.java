package org.clappinq.cli.database;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a JDBC result as the values that a result writer takes. */
public final class SqlValues {
  private SqlValues() {}

  public static List<String> columns(ResultSetMetaData columns) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      names.add(columns.getColumnLabel(i));
    }
    return names;
  }

  public static List<@Nullable Object> row(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      values.add(value(rows, columns, i));
    }
    return values;
  }

  private static @Nullable Object value(ResultSet rows, ResultSetMetaData columns, int i)
      throws SQLException {
    return switch (columns.getColumnType(i)) {
      case Types.BOOLEAN,
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE ->
          rows.getObject(i);
      case Types.NUMERIC, Types.DECIMAL -> decimal(rows.getString(i));
      case Types.ARRAY -> elements(rows.getArray(i));
      case Types.BINARY, Types.VARBINARY, Types.BLOB, Types.JAVA_OBJECT ->
          columns.getColumnTypeName(i).equals("UUID") ? rows.getString(i) : rows.getBytes(i);
      default ->
          columns.getColumnTypeName(i).startsWith("GEOMETRY")
              ? rows.getObject(i)
              : rows.getString(i);
    };
  }

  // A DECFLOAT may be infinite or NaN, which BigDecimal cannot hold.
  private static @Nullable Object decimal(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return text.endsWith("Infinity") || text.equals("NaN")
        ? Double.valueOf(text)
        : new BigDecimal(text);
  }

  private static @Nullable List<@Nullable Object> elements(@Nullable Array array)
      throws SQLException {
    if (array == null) {
      return null;
    }
    List<@Nullable Object> elements = new ArrayList<>();
    try (ResultSet indexAndValue = array.getResultSet()) {
      while (indexAndValue.next()) {
        elements.add(value(indexAndValue, indexAndValue.getMetaData(), 2));
      }
    }
    return elements;
  }
}

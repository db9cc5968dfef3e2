package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.clappinq.client.Answer;
import org.clappinq.client.ProviderException;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Asks through {@code CLAPPINQ}, which every release has, and reads its result into values that
 * outlive the connection.
 *
 * @param table its name, which the database has accepted as one
 * @param columns those that are wanted besides the key and the geometry, if not all
 */
record RowCalls(
    Statements statements, String table, String geometryColumn, Optional<List<String>> columns) {
  /** {@code KNN_DISTANCE} and {@code KNOWN_RADIUS} follow the table's own columns. */
  private static final int ADDED_COLUMNS = 2;

  Answer answer(Connection connection, Request request) throws SQLException, IOException {
    List<String> key = columns.isPresent() ? primaryKey(connection) : List.of();
    List<@Nullable Object> arguments = Statements.search(request);
    arguments.addAll(Statements.filter(request.filter()));
    return statements.rows(connection, "CLAPPINQ", arguments, result -> read(result, key));
  }

  TableLayout layout(Connection connection) throws SQLException {
    List<String> key = primaryKey(connection);
    try (PreparedStatement unrun =
        connection.prepareStatement("SELECT * FROM " + statements.call("CLAPPINQ", 2))) {
      List<String> names = wanted(names(unrun.getMetaData()), key);
      return new TableLayout(names, names.containsAll(key) ? key : List.of(), geometryColumn);
    }
  }

  /** Only the database can resolve a name. Nothing follows it here, and the query is never run. */
  private List<String> primaryKey(Connection connection) throws SQLException {
    Map<Integer, String> key = new TreeMap<>();
    try (PreparedStatement unrun = connection.prepareStatement("SELECT * FROM " + table)) {
      ResultSetMetaData found = unrun.getMetaData();
      try (ResultSet parts =
          connection
              .getMetaData()
              .getPrimaryKeys(null, found.getSchemaName(1), found.getTableName(1))) {
        while (parts.next()) {
          key.put(parts.getInt("KEY_SEQ"), parts.getString("COLUMN_NAME"));
        }
      }
    }
    return new ArrayList<>(key.values());
  }

  private static List<String> names(ResultSetMetaData metaData) throws SQLException {
    String[] names = new String[metaData.getColumnCount() - ADDED_COLUMNS];
    for (int i = 0; i < names.length; i++) {
      names[i] = metaData.getColumnLabel(i + 1);
    }
    return List.of(names);
  }

  private List<String> wanted(List<String> all, List<String> key) {
    if (!columns.isPresent()) {
      return all;
    }
    List<String> chosen = new ArrayList<>(key);
    chosen.add(geometryColumn);
    columns.get().forEach(name -> chosen.add(resolve(name.trim(), all)));
    List<String> inOrder = new ArrayList<>(all);
    inOrder.retainAll(chosen);
    return List.copyOf(inOrder);
  }

  private static String resolve(String name, List<String> all) {
    for (String column : all) {
      if (column.equalsIgnoreCase(name) || name.equals('"' + column.replace("\"", "\"\"") + '"')) {
        return column;
      }
    }
    throw new ProviderException("No column is named " + name + "; use one of " + all, null);
  }

  private Answer read(ResultSet result, List<String> key) throws SQLException {
    ResultSetMetaData metaData = result.getMetaData();
    int radiusColumn = metaData.getColumnCount();
    List<String> all = names(metaData);
    List<String> names = wanted(all, key);
    int[] places = new int[names.size()];
    int[] types = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = all.indexOf(names.get(i)) + 1;
      types[i] = metaData.getColumnType(places[i]);
    }
    int geometry = names.indexOf(geometryColumn);
    List<Row> rows = new ArrayList<>();
    double radius = Double.POSITIVE_INFINITY;
    @Nullable Object[] values = new Object[places.length];
    while (result.next()) {
      for (int i = 0; i < values.length; i++) {
        values[i] = value(result, places[i], types[i]);
      }
      if (geometry < 0 || !(values[geometry] instanceof Geometry found) || found.isEmpty()) {
        throw new ProviderException("A row of the answer has no point in " + geometryColumn, null);
      }
      rows.add(Row.of(names, Arrays.asList(values), geometry));
      radius = result.getDouble(radiusColumn);
    }
    return new Answer(radius, rows);
  }

  /** Large objects and arrays die with their connection; java.sql's dates shift with the zone. */
  @NotOnAndroid
  private static @Nullable Object value(ResultSet result, int column, int type)
      throws SQLException {
    return switch (type) {
      case Types.CLOB, Types.NCLOB -> result.getString(column);
      case Types.BLOB -> result.getBytes(column);
      case Types.DATE -> result.getObject(column, LocalDate.class);
      case Types.TIME -> result.getObject(column, LocalTime.class);
      case Types.TIMESTAMP -> result.getObject(column, LocalDateTime.class);
      case Types.ARRAY -> elements(result.getArray(column));
      default -> result.getObject(column);
    };
  }

  private static @Nullable Object elements(@Nullable Array array) throws SQLException {
    return array == null ? null : array.getArray();
  }
}

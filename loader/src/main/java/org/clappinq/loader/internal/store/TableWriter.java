package org.clappinq.loader.internal.store;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Writes one file's rows to one table. Nothing changes before {@link #finish}. */
public final class TableWriter implements AutoCloseable {
  private record Row(double x, double y, List<@Nullable String> cells) {}

  private final Connection connection;
  private final String table;
  private final WriteMode mode;
  private final List<Row> rows = new ArrayList<>();

  private TableWriter(Connection connection, String table, WriteMode mode) {
    this.connection = connection;
    this.table = table;
    this.mode = mode;
  }

  /** Starts a load into {@code table}, a name as SQL takes it, of a migrated database. */
  public static TableWriter open(Connection connection, String table, WriteMode mode)
      throws SQLException, IOException {
    return new TableWriter(connection, table, mode);
  }

  /** Takes the file's next row. Null cells, and cells missing at the end, are NULL. */
  public void add(double x, double y, List<? extends @Nullable String> cells) throws IOException {
    rows.add(new Row(x, y, new ArrayList<>(cells)));
  }

  /** Writes and indexes the rows, telling {@code progress} the share done; returns their number. */
  public long finish(List<Column> columns, int srid, DoubleConsumer progress)
      throws SQLException, IOException {
    StringBuilder names = new StringBuilder("PK, THE_GEOM");
    StringBuilder types =
        new StringBuilder("PK BIGINT PRIMARY KEY, THE_GEOM GEOMETRY(POINT, " + srid + ")");
    for (Column column : columns) {
      names.append(", ").append(column.name());
      types.append(", ").append(column.name()).append(' ').append(column.sqlType());
    }
    long key;
    try (Statement statement = connection.createStatement()) {
      if (mode == WriteMode.REPLACE) {
        statement.execute("DROP TABLE IF EXISTS " + table);
      }
      String guard = mode == WriteMode.APPEND ? "IF NOT EXISTS " : "";
      statement.execute("CREATE TABLE " + guard + table + "(" + types + ")");
      try (ResultSet last = statement.executeQuery("SELECT MAX(PK) FROM " + table)) {
        last.next();
        key = last.getLong(1);
      }
      if (key == 0) {
        statement.execute("CREATE SPATIAL INDEX ON " + table + "(THE_GEOM)");
      }
    }
    String marks = "?, ?" + ", ?".repeat(columns.size());
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO " + table + "(" + names + ") VALUES (" + marks + ")")) {
      for (Row row : rows) {
        insert.setLong(1, ++key);
        insert.setString(2, "SRID=" + srid + ";POINT(" + row.x() + " " + row.y() + ")");
        for (int i = 0; i < columns.size(); i++) {
          String cell = i < row.cells().size() ? row.cells().get(i) : null;
          insert.setObject(i + 3, cell == null ? null : columns.get(i).parser().apply(cell));
        }
        insert.executeUpdate();
      }
    }
    progress.accept(1);
    return rows.size();
  }

  @Override
  public void close() throws IOException {
    rows.clear();
  }
}

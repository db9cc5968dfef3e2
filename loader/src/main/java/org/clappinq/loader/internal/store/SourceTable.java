package org.clappinq.loader.internal.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.clappinq.h2.shared.RowHandOver;
import org.jspecify.annotations.Nullable;

/**
 * The temporary table from which {@code CLAPPINQ_LOAD} takes a load's columns and, on a server, its
 * rows. It belongs to the connection, so it cannot outlive a loader that is killed.
 */
final class SourceTable implements AutoCloseable {
  private static final String NAME = "CLAPPINQ_LOAD_SOURCE";
  private static final int BATCH_ROWS = 2048;
  private static final int BATCH_CHARS = 4 << 20;

  private final Connection connection;
  private final int width;

  SourceTable(Connection connection, List<Column> columns, String geometryType)
      throws SQLException {
    this.connection = connection;
    width = 2 + columns.size();
    StringJoiner definitions = new StringJoiner(", ", "(", ")");
    definitions.add("PK BIGINT NOT NULL").add("THE_GEOM " + geometryType);
    for (Column column : columns) {
      String name = TableName.quoted(TableName.stored(connection, column.name()));
      definitions.add(name + " " + column.sqlType());
    }
    execute("CREATE CACHED LOCAL TEMPORARY TABLE " + NAME + definitions);
  }

  /** Makes the rows the table's, all or nothing. */
  void load(Collection<@Nullable Object[]> rows, TableName table, WriteMode mode)
      throws SQLException {
    try (PreparedStatement load = call(table, mode.name())) {
      if (RowHandOver.isPossible(connection)) {
        RowHandOver.execute(rows, load);
      } else {
        insert(rows);
        load.execute();
      }
    } catch (SQLException e) {
      throw withoutStatement(e);
    }
  }

  /** Refuses a database that would lose what others write to an existing table during a load. */
  void requireSafeChanges(TableName table) throws SQLException {
    try (PreparedStatement probe = call(table, "PROBE")) {
      probe.execute();
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).startsWith("mode must be")) {
        throw new SQLException(
            "The database runs Clappinq 1.0.0, which can lose others' writes when it appends to or"
                + " replaces a table; upgrade it, or load a new table",
            "0A000",
            e);
      }
      throw withoutStatement(e);
    }
  }

  private PreparedStatement call(TableName table, String mode) throws SQLException {
    PreparedStatement call = connection.prepareStatement("CALL PUBLIC.CLAPPINQ_LOAD(?, ?, ?, ?)");
    call.setString(1, table.schema());
    call.setString(2, table.table());
    call.setString(3, NAME);
    call.setString(4, mode);
    return call;
  }

  /** The user wrote no statement, so quoting ours would only confuse. */
  private static SQLException withoutStatement(SQLException e) {
    String message = String.valueOf(e.getMessage()).replaceFirst("(?s); SQL statement:.*", "");
    return new SQLException(message, e.getSQLState(), e.getErrorCode(), e);
  }

  private void insert(Collection<@Nullable Object[]> rows) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO " + NAME + " VALUES (?" + ", ?".repeat(width - 1) + ")")) {
      int batched = 0;
      long chars = 0;
      for (@Nullable Object[] row : rows) {
        for (int i = 0; i < width; i++) {
          insert.setObject(i + 1, row[i]);
          chars += row[i] instanceof String text ? text.length() : 0;
          chars += row[i] instanceof byte[] geometry ? geometry.length : 0;
        }
        insert.addBatch();
        if (++batched == BATCH_ROWS || chars > BATCH_CHARS) {
          send(insert);
          batched = 0;
          chars = 0;
        }
      }
      send(insert);
    }
  }

  private void send(PreparedStatement batch) throws SQLException {
    batch.executeBatch();
    if (!connection.getAutoCommit()) {
      connection.commit();
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    execute("DROP TABLE " + NAME);
  }
}

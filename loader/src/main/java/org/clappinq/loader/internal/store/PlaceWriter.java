package org.clappinq.loader.internal.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

/** Writes one file's rows to one table. It needs no database before {@link #finish}. */
public final class PlaceWriter implements AutoCloseable {
  private static final int MAX_RUN_BYTES = 256 << 20;

  /** So few rows join a table in the file's order, which its triggers and sequences then see. */
  private static final int ROWS_KEPT_IN_ORDER = 5000;

  private final int runBytes;
  private final SortedRows rows;
  private boolean takesShapes;

  /** Starts a load. */
  public PlaceWriter() {
    this((int) Math.min(Runtime.getRuntime().maxMemory() / 4, MAX_RUN_BYTES));
  }

  PlaceWriter(int runBytes) {
    this.runBytes = runBytes;
    rows = new SortedRows(runBytes);
  }

  /**
   * Refuses at once what {@link #finish} would refuse at the end: a bad name, or a table that
   * exists where none may. It changes nothing, and the database need not be migrated.
   */
  public static void check(Connection connection, String table, WriteMode mode)
      throws SQLException {
    TableName name = TableName.parse(connection, table);
    if (mode == WriteMode.CREATE && name.exists(connection)) {
      throw new SQLException(
          "The table " + table + " exists already; use --append to add to it, or --replace",
          "42S01");
    }
  }

  /** Returns whether a table exists, but without a column. */
  public static boolean lacksColumn(Connection connection, String table, String column)
      throws SQLException {
    TableName name = TableName.parse(connection, table);
    return name.exists(connection)
        && !name.columns(connection, type -> true).contains(TableName.stored(connection, column));
  }

  /** Takes the file's next row. Null cells, and cells missing at the end, are NULL. */
  public void add(double x, double y, List<? extends @Nullable String> cells) throws IOException {
    rows.add(x, y, null, cells);
  }

  /** Makes the table's geometry column one for shapes of any kind, instead of for points. */
  public void takeShapes() {
    takesShapes = true;
  }

  /**
   * Takes a row that is a shape, after {@link #takeShapes}.
   *
   * @param x with y, what puts it in the order of the map
   * @param shape in the table's SRID, which it states, and without a negative zero
   */
  public void add(double x, double y, Geometry shape, List<? extends @Nullable String> cells)
      throws IOException {
    // These are the very bytes that H2 stores.
    WKBWriter ewkb = new WKBWriter(2, ByteOrderValues.BIG_ENDIAN, shape.getSRID() != 0);
    rows.add(x, y, ewkb.write(shape), cells);
  }

  /**
   * Writes and indexes the rows, all or nothing, and returns their number. Like any change of a
   * table's definition, this commits the connection's transaction.
   *
   * @param connection to a migrated database, embedded or remote
   * @param table a name as SQL takes it
   * @param progress hears the share done, and may end the load by throwing
   * @throws InterruptedIOException if the thread is interrupted
   */
  public long finish(
      Connection connection,
      String table,
      WriteMode mode,
      List<Column> columns,
      int srid,
      DoubleConsumer progress)
      throws SQLException, IOException {
    check(connection, table, mode);
    TableName name = TableName.parse(connection, table);
    boolean exists = name.exists(connection);
    List<Column> fitted = exists ? keepText(connection, name, columns) : columns;
    if (mode == WriteMode.APPEND && exists && rows.size() < ROWS_KEPT_IN_ORDER) {
      rows.keepOrder();
    } else {
      // The indexes of a table that has rows already need more of the heap.
      rows.sort(exists ? runBytes / 2 : runBytes);
    }
    TypedRows typed = new TypedRows(rows, fitted, srid, progress);
    String geometryType = "GEOMETRY(" + (takesShapes ? "GEOMETRY, " : "POINT, ") + srid + ")";
    try (SourceTable source = new SourceTable(connection, fitted, geometryType)) {
      if (exists) {
        source.requireSafeChanges(name);
      }
      source.load(typed, name, mode);
    } catch (SQLException | UncheckedIOException e) {
      try {
        typed.rethrowCauseOf(e);
      } catch (InterruptedIOException interrupted) {
        Thread.currentThread().interrupt();
        throw interrupted;
      }
      throw e;
    }
    progress.accept(1);
    return rows.size();
  }

  /** A column that holds text in the table takes a cell as it is: 1.50 must not become 1.5. */
  private static List<Column> keepText(Connection connection, TableName table, List<Column> columns)
      throws SQLException {
    Set<String> text = table.textColumns(connection);
    List<Column> fitted = new ArrayList<>();
    for (Column column : columns) {
      boolean holdsText = text.contains(TableName.stored(connection, column.name()));
      fitted.add(holdsText ? new Column(column.name(), "VARCHAR", c -> c) : column);
    }
    return fitted;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}

package org.clappinq.h2.internal.bulk;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.function.Consumer;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueToObjectConverter;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a load. They come from its source table, except that a loader in the database's own
 * process can leave that table empty and hand them over directly.
 */
public final class SourceRows {
  /** The column that counts the rows from 1. */
  static final int NUMBER = 0;

  static final int GEOMETRY = 1;

  /** An embedded statement runs on its caller's thread. */
  private static final ThreadLocal<@Nullable Collection<@Nullable Object[]>> HANDED_OVER =
      new ThreadLocal<>();

  private final SessionLocal session;
  private final Table source;
  private final @Nullable Collection<@Nullable Object[]> handedOver = HANDED_OVER.get();

  SourceRows(SessionLocal session, Table source) {
    this.session = session;
    this.source = source;
    if (!(source instanceof MVTable)
        || source.getColumns().length <= GEOMETRY
        || source.getColumn(GEOMETRY).getType().getValueType() != Value.GEOMETRY) {
      throw new IllegalArgumentException(
          "The source must be a table that starts with a row number and a geometry");
    }
  }

  /** Executes a call of {@code CLAPPINQ_LOAD} with these rows in the place of its source's. */
  public static void handOver(Collection<@Nullable Object[]> rows, PreparedStatement load)
      throws SQLException {
    HANDED_OVER.set(rows);
    try {
      load.execute();
    } finally {
      HANDED_OVER.remove();
    }
  }

  Column[] columns() {
    return source.getColumns();
  }

  long count() {
    return handedOver != null ? handedOver.size() : source.getRowCount(session);
  }

  /** Passes on each row, in the types of the source's columns and in an array of its own. */
  void forEach(Consumer<Value[]> action) {
    if (handedOver == null) {
      Cursor cursor = source.getScanIndex(session).find(session, null, null, false);
      while (cursor.next()) {
        action.accept(cursor.get().getValueList().clone());
      }
      return;
    }
    Column[] columns = source.getColumns();
    for (@Nullable Object[] row : handedOver) {
      Value[] values = new Value[columns.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = value(row[i], columns[i]);
      }
      action.accept(values);
    }
  }

  private Value value(@Nullable Object object, Column column) {
    return object instanceof byte[] ewkb && column.getType().getValueType() == Value.GEOMETRY
        ? ValueGeometry.get(ewkb)
        : column.convert(
            session, ValueToObjectConverter.objectToValue(session, object, Value.UNKNOWN));
  }
}

package org.clappinq.h2.internal.bulk;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.function.Consumer;
import org.clappinq.h2.internal.series.UncachedValues;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueInteger;
import org.h2.value.ValueNull;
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
        Value[] values = cursor.get().getValueList().clone();
        if (values[NUMBER] instanceof ValueNull) {
          throw DbException.get(ErrorCode.NULL_NOT_ALLOWED, source.getColumn(NUMBER).getName());
        }
        action.accept(values);
      }
      return;
    }
    for (@Nullable Object[] row : handedOver) {
      action.accept(values(row));
    }
  }

  private Value[] values(@Nullable Object[] row) {
    Value[] values = new Value[source.getColumns().length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row[i], source.getColumn(i));
    }
    return values;
  }

  private Value value(@Nullable Object object, Column column) {
    int type = column.getType().getValueType();
    if (object == null) {
      return ValueNull.INSTANCE;
    } else if (type == Value.GEOMETRY && object instanceof byte[] ewkb) {
      return UncachedValues.ofGeometry(ewkb);
    } else if (type == Value.VARCHAR && object instanceof String text && !text.isEmpty()) {
      return UncachedValues.of(text);
    } else if (type == Value.BIGINT && object instanceof Long number) {
      return UncachedValues.of(number.longValue());
    } else if (type == Value.INTEGER && object instanceof Integer number) {
      return ValueInteger.get(number);
    } else if (type == Value.DOUBLE && object instanceof Double number) {
      return UncachedValues.of(number.doubleValue());
    }
    return column.convert(
        session, ValueToObjectConverter.objectToValue(session, object, Value.UNKNOWN));
  }
}

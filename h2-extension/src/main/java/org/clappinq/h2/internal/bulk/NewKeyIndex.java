package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import org.h2.engine.Constants;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.IndexType;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.table.Column;
import org.h2.table.IndexColumn;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;

/**
 * The index of a new table's primary key. It is a tree of its own, so that rows can lie in an order
 * other than the key's.
 *
 * <p>This is a short cut for distinct BIGINT keys below 2^31 that fit in the heap. With any others
 * it builds nothing, and H2 makes the index, or reports the duplicate, when the constraint is
 * added.
 */
final class NewKeyIndex {
  private final SessionLocal session;
  private final Column column;

  /** A key in the upper half, its row id in the lower. Null once the short cut is given up. */
  private long @Nullable [] entries;

  private int size;
  private @Nullable MVSecondaryIndex index;

  NewKeyIndex(SessionLocal session, Column column, long expectedRows) {
    this.session = session;
    this.column = column;
    long room = Math.min(Runtime.getRuntime().maxMemory() / 5 / Long.BYTES, 1 << 30);
    entries = expectedRows <= room ? new long[(int) expectedRows] : null;
  }

  void add(Row row) {
    long key = row.getValue(column.getColumnId()) instanceof ValueBigint v ? v.getLong() : -1;
    if (entries != null && size < entries.length && key >= 0 && key <= Integer.MAX_VALUE) {
      entries[size++] = (key << Integer.SIZE) | row.getKey();
    } else {
      entries = null;
    }
  }

  void write() {
    long[] sorted = entries;
    entries = null;
    if (sorted == null) {
      return;
    }
    Arrays.sort(sorted, 0, size);
    for (int i = 1; i < size; i++) {
      if (keyOf(sorted[i]) == keyOf(sorted[i - 1])) {
        return;
      }
    }
    index = emptyIndex();
    BTreeWriter<SearchRow, Value> writer = new BTreeWriter<>(index.getMVMap());
    for (int i = 0; i < size; i++) {
      SearchRow entry = index.getRowFactory().createRow();
      entry.setValue(column.getColumnId(), ValueBigint.get(keyOf(sorted[i])));
      entry.setKey(sorted[i] & 0xFFFF_FFFFL);
      writer.add(entry, ValueNull.INSTANCE);
    }
    writer.close();
  }

  private static long keyOf(long entry) {
    return entry >> Integer.SIZE;
  }

  private MVSecondaryIndex emptyIndex() {
    Database database = session.getDatabase();
    MVTable table = (MVTable) column.getTable();
    int id = database.allocateObjectId();
    IndexColumn[] columns = IndexColumn.wrap(new Column[] {column});
    IndexType type = IndexType.createPrimaryKey(table.isPersistIndexes(), false);
    return new MVSecondaryIndex(database, table, id, "CLAPPINQ_" + id, columns, 1, type);
  }

  /** Adds the index to its table and to the catalogue, in the session's transaction. */
  void register() {
    if (index != null) {
      column.setPrimaryKey(true);
      SchemaChanges.addIndex(session, index, Constants.PREFIX_PRIMARY_KEY);
    }
  }

  /** Removes the tree, unless its table has taken it along. */
  void discard() {
    if (index != null && !index.getMVMap().isClosed()) {
      index.remove(session);
    }
  }
}

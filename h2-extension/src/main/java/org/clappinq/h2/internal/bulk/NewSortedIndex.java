package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.core.shared.math.RadixSort;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.UncachedValues;
import org.h2.engine.Database;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.Store;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.result.SortOrder;
import org.h2.table.IndexColumn;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary index that is being built. Distinct BIGINT keys that fit in the heap, as a loaded
 * table's do, are sorted there and written page by page. Any others take H2's own merge sort, which
 * also reports duplicates.
 */
final class NewSortedIndex implements NewIndex {
  private static final int BUFFER_BYTES = 16 << 20;

  private final SqlCall call;
  private final MVSecondaryIndex index;
  private final int columnId;
  private final long firstRowId;
  private final int rowIdBits;

  /** A key in the upper bits, its row id in the lower. Null once the short cut is given up. */
  private long @Nullable [] entries;

  private int size;

  NewSortedIndex(SqlCall call, MVSecondaryIndex index, NewTable.Extent extent) {
    this.call = call;
    this.index = index;
    IndexColumn[] columns = index.getIndexColumns();
    columnId = columns[0].column.getColumnId();
    firstRowId = extent.firstRowId();
    rowIdBits = Long.SIZE - Long.numberOfLeadingZeros(extent.lastRowId() - firstRowId);
    long room = Math.min(Runtime.getRuntime().maxMemory() / 5 / Long.BYTES, 1 << 30);
    if (columns.length == 1
        && columns[0].column.getType().getValueType() == Value.BIGINT
        && (columns[0].sortType & SortOrder.DESCENDING) == 0
        && rowIdBits < Long.SIZE - 1
        && extent.rows() <= room) {
      entries = new long[(int) extent.rows()];
    }
  }

  @Override
  public MVSecondaryIndex index() {
    return index;
  }

  @Override
  public void add(Row row) {
    if (entries != null
        && size < entries.length
        && row.getValue(columnId) instanceof ValueBigint key
        && keyOf(key.getLong() << rowIdBits) == key.getLong()) {
      entries[size++] = (key.getLong() << rowIdBits) | (row.getKey() - firstRowId);
    } else {
      entries = null;
    }
  }

  private long keyOf(long entry) {
    return entry >> rowIdBits;
  }

  @Override
  public void write() {
    long[] packed = entries;
    entries = null;
    if (packed != null && sortIfDistinct(packed)) {
      writePages(packed);
    } else {
      mergeSort();
    }
  }

  private boolean sortIfDistinct(long[] packed) {
    RadixSort.sort(packed, size);
    for (int i = 1; i < size; i++) {
      if (keyOf(packed[i]) == keyOf(packed[i - 1])) {
        return false;
      }
    }
    return true;
  }

  private void writePages(long[] sorted) {
    BTreeWriter<SearchRow, Value> writer = new BTreeWriter<>(index.getMVMap());
    for (int i = 0; i < size; i++) {
      SearchRow entry = index.getRowFactory().createRow();
      entry.setValue(columnId, UncachedValues.of(keyOf(sorted[i])));
      entry.setKey(firstRowId + (sorted[i] & ((1L << rowIdBits) - 1)));
      writer.add(entry, ValueNull.INSTANCE);
    }
    writer.close();
  }

  private void mergeSort() {
    Database database = index.getDatabase();
    Store store = database.getStore();
    List<String> runs = new ArrayList<>();
    List<Row> buffer = new ArrayList<>();
    long bytes = 0;
    try {
      for (StoredRows rows = new StoredRows(call, index.getTable()); rows.hasNext(); ) {
        Row row = rows.next();
        buffer.add(row);
        bytes += row.getMemory();
        if (bytes > BUFFER_BYTES || !rows.hasNext()) {
          buffer.sort(index.getMVMap().getKeyType());
          runs.add(store.nextTemporaryMapName());
          index.addRowsToBuffer(buffer, runs.get(runs.size() - 1));
          buffer.clear();
          bytes = 0;
        }
      }
      if (!runs.isEmpty()) {
        index.addBufferedRows(runs);
      }
    } finally {
      runs.forEach(store.getMvStore()::removeMap);
    }
  }
}

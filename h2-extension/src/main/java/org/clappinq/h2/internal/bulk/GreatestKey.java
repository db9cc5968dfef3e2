package org.clappinq.h2.internal.bulk;

import org.h2.index.Index;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.SearchRow;
import org.h2.result.SortOrder;
import org.h2.table.Column;
import org.h2.value.DataType;
import org.h2.value.ValueNull;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/** The greatest number that a column has or may get: open and prepared transactions count too. */
final class GreatestKey {
  private GreatestKey() {}

  /** Returns 0 if none is greater. */
  static long of(MVTable table, Column column) {
    var rows = StoredRows.indexOf(table).getMVMap();
    if (table.getMainIndexColumn() == column.getColumnId()) {
      Long last = rows.lastKey();
      return last == null ? 0 : Math.max(0, last);
    }
    for (Index index : table.getIndexes()) {
      if (index instanceof MVSecondaryIndex sorted && endsWithTheGreatest(sorted, column)) {
        return numberIn(sorted.getMVMap().lastKey(), column);
      }
    }
    long greatest = 0;
    for (Cursor<Long, VersionedValue<SearchRow>> cursor = rows.cursor(null); cursor.hasNext(); ) {
      cursor.next();
      greatest = Math.max(greatest, numberIn(cursor.getValue().getCurrentValue(), column));
      greatest = Math.max(greatest, numberIn(cursor.getValue().getCommittedValue(), column));
    }
    return greatest;
  }

  private static boolean endsWithTheGreatest(Index index, Column column) {
    return index.isFirstColumn(column)
        && (index.getIndexColumns()[0].sortType & SortOrder.DESCENDING) == 0
        && DataType.isNumericType(column.getType().getValueType())
        && !column.isNullable();
  }

  private static long numberIn(@Nullable SearchRow row, Column column) {
    return row == null || row.getValue(column.getColumnId()) instanceof ValueNull
        ? 0
        : Math.max(0, row.getValue(column.getColumnId()).getLong());
  }
}

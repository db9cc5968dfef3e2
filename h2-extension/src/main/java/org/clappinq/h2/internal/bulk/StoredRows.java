package org.clappinq.h2.internal.bulk;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.index.Cursor;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;

/** The rows of a table as they are now, in the order of their ids. It heeds cancellation. */
final class StoredRows implements Iterator<Row> {
  private final SqlCall call;
  private final Cursor cursor;
  private boolean hasNext;

  StoredRows(SqlCall call, MVTable table) {
    this.call = call;
    cursor = indexOf(table).find(call.session(), null, null, false);
    hasNext = cursor.next();
  }

  /** Returns the tree that holds a table's rows, by their ids. */
  static MVPrimaryIndex indexOf(MVTable table) {
    return (MVPrimaryIndex) table.getIndexes().get(0);
  }

  @Override
  public boolean hasNext() {
    return hasNext;
  }

  @Override
  public Row next() {
    if (!hasNext) {
      throw new NoSuchElementException();
    }
    call.checkCancelledAtTimes();
    Row row = cursor.get();
    hasNext = cursor.next();
    return row;
  }
}

package org.clappinq.h2.internal.search;

import java.util.Iterator;
import java.util.stream.LongStream;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.index.Index;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** Collects, one step at a time, the keys of the rows that an ordinary index lists under values. */
final class IndexedMatches {
  /** Past this many, holding them all would cost more memory than the R-tree costs time. */
  private static final int MAX_KEYS = 200_000;

  private final SessionLocal session;
  private final Index index;
  private final Iterator<Value> values;
  private final LongStream.Builder keys = LongStream.builder();
  private int count;
  private @Nullable Cursor cursor;

  IndexedMatches(SessionLocal session, Index index, Iterator<Value> values) {
    this.session = session;
    this.index = index;
    this.values = values;
  }

  /** Reads one more key, and returns true if there was none left to read. */
  boolean stepToEnd() {
    if (count == MAX_KEYS) {
      return false;
    }
    while (cursor == null || !cursor.next()) {
      if (!values.hasNext()) {
        return true;
      }
      SearchRow bound = index.getTable().getTemplateRow();
      bound.setValue(index.getColumns()[0].getColumnId(), values.next());
      cursor = index.find(session, bound, bound, false);
    }
    keys.add(cursor.getSearchRow().getKey());
    count++;
    return false;
  }

  /** Returns the keys, once. */
  long[] keys() {
    return keys.build().toArray();
  }
}

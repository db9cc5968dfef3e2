package org.clappinq.h2.internal.search;

import org.h2.mvstore.rtree.Spatial;
import org.h2.result.Row;
import org.jspecify.annotations.Nullable;

/** A few of an R-tree's leaf entries, whose rows are fetched together. */
final class EntryBatch {
  /** Measured with k = 20 on 200,000 rows: both 1 and 64 make a search over a tenth slower. */
  static final int CAPACITY = 16;

  /** Takes a visible row that matches. */
  interface Receiver {
    void accept(long key, Row row, Footprint at);
  }

  private final Receiver receiver;
  private final Spatial[] entries = new Spatial[CAPACITY];
  private final RowBatch rows;
  private int rejected;

  EntryBatch(PlaceTable table, @Nullable RowFilter filter, Receiver receiver) {
    this.receiver = receiver;
    rows = new RowBatch(table, filter, CAPACITY);
  }

  int size() {
    return rows.size();
  }

  void add(Spatial entry) {
    if (rows.isFull()) {
      passAllOn();
    }
    entries[rows.size()] = entry;
    rows.add(entry.getId());
  }

  /** Passes the rows on and empties the batch. Returns how many the filter turned down. */
  int fetch() {
    passAllOn();
    int count = rejected;
    rejected = 0;
    return count;
  }

  private void passAllOn() {
    rejected += rows.fetch();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.row(i);
      Footprint at = rows.footprint(i);
      // A row that has moved also has an entry for each place where others see it.
      if (row != null && at != null && at.isListedAs(entries[i])) {
        receiver.accept(entries[i].getId(), row, at);
      }
    }
    rows.clear();
  }
}

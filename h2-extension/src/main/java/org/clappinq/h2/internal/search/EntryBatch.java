package org.clappinq.h2.internal.search;

import org.h2.mvstore.rtree.Spatial;
import org.h2.result.Row;
import org.h2.value.ValueGeometry;
import org.jspecify.annotations.Nullable;

/**
 * A few of an R-tree's leaf entries, whose rows are fetched together. The way from an entry to its
 * coordinates is a chain of cache misses; taking each link for all entries in a loop of its own
 * lets the processor wait for them at once.
 */
final class EntryBatch {
  /** Measured with k = 20 on 200,000 rows: both 1 and 64 make a search over a tenth slower. */
  static final int CAPACITY = 16;

  /** Takes a visible row that matches. */
  interface Receiver {
    void accept(long key, Row row, Footprint at);
  }

  private final PlaceTable table;
  private final @Nullable RowFilter filter;
  private final Receiver receiver;
  private final Spatial[] entries = new Spatial[CAPACITY];
  private final @Nullable Row[] rows = new Row[CAPACITY];
  private final @Nullable ValueGeometry[] geometries = new ValueGeometry[CAPACITY];
  private int size;
  private int rejected;

  EntryBatch(PlaceTable table, @Nullable RowFilter filter, Receiver receiver) {
    this.table = table;
    this.filter = filter;
    this.receiver = receiver;
  }

  int size() {
    return size;
  }

  void add(Spatial entry) {
    if (size == CAPACITY) {
      passAllOn();
    }
    entries[size++] = entry;
  }

  /** Passes the rows on and empties the batch. Returns how many the filter turned down. */
  int fetch() {
    passAllOn();
    int count = rejected;
    rejected = 0;
    return count;
  }

  private void passAllOn() {
    for (int i = 0; i < size; i++) {
      rows[i] = table.snapshot().row(entries[i].getId());
    }
    for (int i = 0; i < size; i++) {
      Row row = rows[i];
      boolean rejects = row != null && filter != null && !filter.matches(row);
      rejected += rejects ? 1 : 0;
      geometries[i] = rejects ? null : table.geometryOf(row);
    }
    for (int i = 0; i < size; i++) {
      passOn(entries[i], rows[i], geometries[i]);
    }
    size = 0;
  }

  private void passOn(Spatial entry, @Nullable Row row, @Nullable ValueGeometry geometry) {
    if (row != null) {
      Footprint at = table.footprint(entry.getId(), row, geometry);
      // A row that has moved also has an entry for each place where others see it.
      if (at != null && at.isListedAs(entry)) {
        receiver.accept(entry.getId(), row, at);
      }
    }
  }
}

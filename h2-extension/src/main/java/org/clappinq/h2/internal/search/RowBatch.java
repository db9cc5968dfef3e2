package org.clappinq.h2.internal.search;

import org.h2.result.Row;
import org.h2.value.ValueGeometry;
import org.jspecify.annotations.Nullable;

/**
 * A few rows that are fetched together. The way from a key to its coordinates is a chain of cache
 * misses; taking each link for all keys in a loop of its own lets the processor wait for them at
 * once.
 */
final class RowBatch {
  private final PlaceTable table;
  private final @Nullable RowFilter filter;
  private final long[] keys;
  private final @Nullable Row[] rows;
  private final @Nullable ValueGeometry[] geometries;
  private int size;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int fetchedBytes;

  RowBatch(PlaceTable table, @Nullable RowFilter filter, int capacity) {
    this.table = table;
    this.filter = filter;
    keys = new long[capacity];
    rows = new Row[capacity];
    geometries = new ValueGeometry[capacity];
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == keys.length;
  }

  void clear() {
    size = 0;
  }

  void add(long key) {
    keys[size++] = key;
  }

  /** Reads the keys' rows, and returns how many the filter turned down. */
  int fetch() {
    table.snapshot().fetch(keys, size, rows);
    int rejected = 0;
    for (int i = 0; i < size; i++) {
      Row row = rows[i];
      boolean rejects = row != null && filter != null && !filter.matches(row);
      rejected += rejects ? 1 : 0;
      geometries[i] = rejects ? null : table.geometryOf(row);
    }
    for (int i = 0; i < size; i++) {
      ValueGeometry geometry = geometries[i];
      fetchedBytes += geometry == null ? 0 : geometry.getBytesNoCopy().length;
    }
    return rejected;
  }

  /** Returns a fetched row, or null if it is not visible. */
  @Nullable Row row(int index) {
    return rows[index];
  }

  /** Returns where a fetched row lies, or null if it is not visible, does not match or is empty. */
  @Nullable Footprint footprint(int index) {
    Row row = rows[index];
    return row == null ? null : table.footprint(keys[index], row, geometries[index]);
  }
}

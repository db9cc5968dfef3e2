package org.clappinq.h2.internal.search;

import java.util.Arrays;
import java.util.Objects;
import org.clappinq.core.Cloak;
import org.clappinq.core.shared.math.RadixSort;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.snapshot.TableScan;
import org.h2.index.Cursor;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;
import org.h2.result.Row;
import org.jspecify.annotations.Nullable;

/**
 * The visible, matching rows of a cell, each once, in the order in which the table stores them.
 *
 * <p>Candidates come from whichever lists them soonest: the R-tree, an index on the filter's
 * column, or the table itself. Only the row says whether it belongs.
 */
final class CellWalk {

  /** A cell with a larger share of the table is read by a scan, which holds and sorts no keys. */
  private static final int SCAN_FROM_ONE_IN = 8;

  private static final int SCAN_FROM_KEYS = 16_384;

  /** An index's entry costs about as much as a row, so a race that it loses adds a quarter. */
  private static final int CANDIDATES_PER_INDEX_STEP = 4;

  private static final int BATCH = 64;

  private final SqlCall call;
  private final PlaceTable table;
  private final @Nullable RowFilter filter;
  private final CellArea area;

  private long[] keys = new long[256];
  private int keyCount;
  private int nextKey;
  private @Nullable Cursor scan;

  private final RowBatch batch;
  private int nextInBatch;
  private @Nullable Row row;
  private @Nullable Footprint footprint;

  CellWalk(SqlCall call, PlaceTable table, @Nullable RowFilter filter, Cloak cell) {
    this.call = call;
    this.table = table;
    this.filter = filter;
    batch = new RowBatch(table, filter, BATCH);
    area = new CellArea(table.metric(), cell, table.holdsOnlyPoints());
    if (filter == null || !filter.matchesNothing()) {
      findCandidates();
    }
  }

  private void findCandidates() {
    long entries = table.snapshot().trees().get(0).getTotalCount();
    long most = Math.max(SCAN_FROM_KEYS, entries / SCAN_FROM_ONE_IN);
    boolean listed = true;
    for (Page<Spatial, ?> tree : table.snapshot().trees()) {
      listed = listed && collect(tree, false, most);
    }
    for (long misplaced : table.snapshot().misplacedRows()) {
      add(misplaced);
    }
    if (takeFromIndex(listed ? keyCount : entries) || listed) {
      RadixSort.sort(keys, keyCount);
    } else {
      scan = TableScan.rows(call.session(), table.geometryColumn().getTable());
    }
  }

  /**
   * Lists the entries under a page, and returns false as soon as they are too many.
   *
   * @param inside whether the page lies in the cell, so that its boxes need not be read
   */
  private boolean collect(Page<Spatial, ?> page, boolean inside, long most) {
    call.checkCancelledAtTimes();
    boolean isLeaf = page.isLeaf();
    for (int i = 0; i < page.getKeyCount(); i++) {
      Spatial box = page.getKey(i);
      if (inside || area.mayHold(box)) {
        if (isLeaf) {
          add(box.getId());
        } else if (!collect(page.getChildPage(i), inside || area.surrounds(box), most)) {
          return false;
        }
      }
    }
    return keyCount <= most;
  }

  private void add(long candidate) {
    if (keyCount == keys.length) {
      keys = Arrays.copyOf(keys, 2 * keyCount);
    }
    keys[keyCount++] = candidate;
  }

  private boolean takeFromIndex(long candidates) {
    IndexedMatches matches = filter == null ? null : filter.indexedMatches(table.snapshot());
    for (long left = candidates / CANDIDATES_PER_INDEX_STEP; matches != null && left > 0; left--) {
      call.checkCancelledAtTimes();
      if (matches.stepToEnd()) {
        keys = matches.keys();
        keyCount = keys.length;
        return true;
      }
    }
    return false;
  }

  /** Moves to the next row, and returns false if there is none. */
  boolean next() {
    while (scan != null ? nextScanned(scan) : nextListed()) {
      call.checkCancelledAtTimes();
      if (footprint != null && area.holds(footprint)) {
        return true;
      }
    }
    return false;
  }

  private boolean nextScanned(Cursor cursor) {
    if (!cursor.next()) {
      return false;
    }
    Row found = cursor.get();
    row = found;
    footprint =
        filter == null || filter.matches(found)
            ? table.footprint(found.getKey(), found, table.geometryOf(found))
            : null;
    return true;
  }

  private boolean nextListed() {
    if (nextInBatch == batch.size()) {
      batch.clear();
      for (; nextKey < keyCount && !batch.isFull(); nextKey++) {
        // A row that has moved has an entry for each place where someone sees it.
        if (nextKey == 0 || keys[nextKey] != keys[nextKey - 1]) {
          batch.add(keys[nextKey]);
        }
      }
      batch.fetch();
      nextInBatch = 0;
    }
    if (batch.size() == 0) {
      return false;
    }
    row = batch.row(nextInBatch);
    footprint = batch.footprint(nextInBatch++);
    return true;
  }

  Row row() {
    return Objects.requireNonNull(row);
  }

  Footprint footprint() {
    return Objects.requireNonNull(footprint);
  }
}

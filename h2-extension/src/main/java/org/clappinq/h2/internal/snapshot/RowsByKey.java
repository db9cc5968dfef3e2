package org.clappinq.h2.internal.snapshot;

import org.h2.mvstore.Page;
import org.h2.result.SearchRow;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Looks rows up in one version of a table's B-tree. It remembers the last few leaves and the parent
 * of one, because rows that are neighbours on the map mostly share one, and each step down from the
 * root takes a lock in H2's page cache.
 */
final class RowsByKey {
  private static final int REMEMBERED_LEAVES = 8;

  /** A page, and a range of keys that certainly lead to it. */
  private record Span(Page<Long, VersionedValue<SearchRow>> page, long firstKey, long lastKey) {
    boolean covers(long key) {
      return key >= firstKey && key <= lastKey;
    }

    /** Returns how many of the page's keys are at most this one. */
    int keysUpTo(long key) {
      int low = 0;
      int high = page.getKeyCount();
      // Keys mostly rise evenly, and each that is read is a cache miss: try a guess and its
      // neighbour before halving.
      int probe = (int) ((high + 1.0) * ((double) key - firstKey) / ((double) lastKey - firstKey));
      for (int step = 0; low < high; step++) {
        probe = step < 2 ? Math.max(low, Math.min(high - 1, probe)) : (low + high) >>> 1;
        if (page.getKey(probe) <= key) {
          low = probe + 1;
        } else {
          high = probe;
        }
      }
      return low;
    }

    Span childFor(long key) {
      int index = keysUpTo(key);
      return new Span(
          HeavyPages.child(page, index),
          index == 0 ? firstKey : page.getKey(index - 1),
          index == page.getKeyCount() ? lastKey : page.getKey(index) - 1);
    }
  }

  private final Span root;
  private final @Nullable Span[] leaves = new Span[REMEMBERED_LEAVES];
  private int oldestLeaf;
  private Span parent;

  RowsByKey(Page<Long, VersionedValue<SearchRow>> root) {
    this.root = new Span(root, Long.MIN_VALUE, Long.MAX_VALUE);
    parent = this.root;
  }

  /** Returns the committed and uncommitted versions of a row, or null if it has none. */
  @Nullable VersionedValue<SearchRow> get(long key) {
    Span leaf = leafFor(key);
    int count = leaf.page().getKeyCount();
    if (leaf.lastKey() - leaf.firstKey() == count - 1 && count > 0) {
      return leaf.page().getValue((int) (key - leaf.firstKey())); // Every key of the span is there.
    }
    int index = leaf.keysUpTo(key) - 1;
    return index >= 0 && leaf.page().getKey(index) == key ? leaf.page().getValue(index) : null;
  }

  private Span leafFor(long key) {
    for (Span leaf : leaves) {
      if (leaf != null && leaf.covers(key)) {
        return leaf;
      }
    }
    Span span = parent.covers(key) ? parent : root;
    while (!span.page().isLeaf()) {
      parent = span;
      span = span.childFor(key);
    }
    leaves[oldestLeaf] = span;
    oldestLeaf = (oldestLeaf + 1) % REMEMBERED_LEAVES;
    return span;
  }
}

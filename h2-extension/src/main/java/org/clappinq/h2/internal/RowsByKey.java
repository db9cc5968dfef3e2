package org.clappinq.h2.internal;

import org.h2.mvstore.Page;
import org.h2.result.SearchRow;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Looks rows up in one version of a table's B-tree. It remembers the last few leaves, because rows
 * that are neighbours on the map mostly share one, and each step down from the root takes a lock in
 * H2's page cache.
 */
final class RowsByKey {
  private static final int REMEMBERED_LEAVES = 8;

  private record Leaf(Page<Long, VersionedValue<SearchRow>> page, long firstKey, long lastKey) {}

  private final Page<Long, VersionedValue<SearchRow>> root;
  private final @Nullable Leaf[] recent = new Leaf[REMEMBERED_LEAVES];
  private int oldest;

  RowsByKey(Page<Long, VersionedValue<SearchRow>> root) {
    this.root = root;
  }

  /** Returns the committed and uncommitted versions of a row, or null if it has none. */
  @Nullable VersionedValue<SearchRow> get(long key) {
    if (root.getTotalCount() == 0) {
      return null;
    }
    Leaf leaf = leafFor(key);
    Page<Long, VersionedValue<SearchRow>> page = leaf.page();
    boolean noGaps = leaf.lastKey() - leaf.firstKey() == page.getKeyCount() - 1;
    if (noGaps && key >= leaf.firstKey() && key <= leaf.lastKey()) {
      return page.getValue((int) (key - leaf.firstKey()));
    }
    int index = keysUpTo(page, key) - 1;
    return index >= 0 && page.getKey(index) == key ? page.getValue(index) : null;
  }

  private Leaf leafFor(long key) {
    for (Leaf leaf : recent) {
      if (leaf != null && key >= leaf.firstKey() && key <= leaf.lastKey()) {
        return leaf;
      }
    }
    Page<Long, VersionedValue<SearchRow>> page = root;
    while (!page.isLeaf()) {
      page = page.getChildPage(keysUpTo(page, key));
    }
    Leaf leaf = new Leaf(page, page.getKey(0), page.getKey(page.getKeyCount() - 1));
    recent[oldest] = leaf;
    oldest = (oldest + 1) % REMEMBERED_LEAVES;
    return leaf;
  }

  private static int keysUpTo(Page<Long, ?> page, long key) {
    int low = 0;
    int high = page.getKeyCount();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (page.getKey(middle) <= key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

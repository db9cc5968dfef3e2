package org.clappinq.h2.internal.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.h2.mvstore.Page;
import org.h2.result.SearchRow;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Looks rows up in one version of a table's B-tree. It remembers the last leaves and their parents,
 * because rows that are neighbours on the map mostly share one, and each step down from the root
 * takes a lock in H2's page cache.
 */
final class RowsByKey {
  /** A search meets each leaf on the rim of its disc again and again: 30 at 2,500 rows. */
  private static final int REMEMBERED_LEAVES = 256;

  private static final int REMEMBERED_PARENTS = 8;

  /** A page, and a range of keys that certainly lead to it. */
  private record Span(Page<Long, VersionedValue<SearchRow>> page, long firstKey, long lastKey) {
    boolean covers(long key) {
      return key >= firstKey && key <= lastKey;
    }

    boolean hasKeysOf(Span other) {
      return firstKey == other.firstKey && lastKey == other.lastKey;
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

  /** In the order of their keys, which are kept beside them to be searched. */
  private final List<Span> leaves = new ArrayList<>();

  private long[] firstKeys = new long[8];
  private @Nullable Span lastLeaf;
  private final Span[] parents = new Span[REMEMBERED_PARENTS];
  private int oldestParent;

  RowsByKey(Page<Long, VersionedValue<SearchRow>> root) {
    this.root = new Span(root, Long.MIN_VALUE, Long.MAX_VALUE);
    Arrays.fill(parents, this.root);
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
    if (lastLeaf != null && lastLeaf.covers(key)) {
      return lastLeaf;
    }
    int found = Arrays.binarySearch(firstKeys, 0, leaves.size(), key);
    int after = found < 0 ? ~found : found + 1;
    lastLeaf =
        after > 0 && leaves.get(after - 1).covers(key) ? leaves.get(after - 1) : read(key, after);
    return lastLeaf;
  }

  private Span read(long key, int place) {
    Span start = parentFor(key);
    Span parent = start;
    Span span = start;
    while (!span.page().isLeaf()) {
      parent = span;
      span = span.childFor(key);
    }
    if (!start.hasKeysOf(parent)) {
      parents[oldestParent] = parent;
      oldestParent = (oldestParent + 1) % REMEMBERED_PARENTS;
    }
    remember(span, place);
    return span;
  }

  /** Returns the remembered parent of a key's leaf, or else the root. */
  private Span parentFor(long key) {
    for (Span parent : parents) {
      if (parent.covers(key) && !parent.hasKeysOf(root)) {
        return parent;
      }
    }
    return root;
  }

  private void remember(Span leaf, int place) {
    if (leaves.size() == REMEMBERED_LEAVES) {
      leaves.clear();
    } else if (leaves.size() == firstKeys.length) {
      firstKeys = Arrays.copyOf(firstKeys, 2 * firstKeys.length);
    }
    int at = Math.min(place, leaves.size());
    System.arraycopy(firstKeys, at, firstKeys, at + 1, leaves.size() - at);
    firstKeys[at] = leaf.firstKey();
    leaves.add(at, leaf);
  }
}

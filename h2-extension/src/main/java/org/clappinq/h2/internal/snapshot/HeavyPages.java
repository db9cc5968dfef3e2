package org.clappinq.h2.internal.snapshot;

import org.h2.mvstore.DataUtils;
import org.h2.mvstore.Page;

/**
 * Keeps the table pages that hold a large geometry. H2 counts a geometry as 20 times its bytes, and
 * caches no page above a sixteenth of its cache, so it would read such a page for every query that
 * comes near. A saved page never changes, so its position in the file names its content.
 */
final class HeavyPages {
  /** H2 splits a page long before this, unless one row fills it. */
  private static final int HEAVY_BYTES = 32 << 10;

  private static final int OVERCOUNT = 20;

  private static final SoftCache<Page<?, ?>> CACHE =
      new SoftCache<>(
          page ->
              Math.max(DataUtils.getPageMaxLength(page.getPos()), page.getMemory() / OVERCOUNT));

  private HeavyPages() {}

  /** Does what {@link Page#getChildPage} does. */
  @SuppressWarnings({
    "unchecked",
    "ReferenceEquality"
  }) // A page of the very same map has its types.
  static <K, V> Page<K, V> child(Page<K, V> parent, int index) {
    long position = parent.getChildPagePos(index);
    if (DataUtils.getPageMaxLength(position) <= HEAVY_BYTES) {
      return parent.getChildPage(index);
    }
    return (Page<K, V>)
        CACHE.get(
            position + System.identityHashCode(parent.map),
            page -> page.map == parent.map && page.getPos() == position,
            () -> parent.getChildPage(index));
  }
}

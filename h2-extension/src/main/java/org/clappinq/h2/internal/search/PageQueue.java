package org.clappinq.h2.internal.search;

import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.clappinq.core.shared.geometry.Ruler;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;

/** The part of an R-tree that a walk has yet to read: the open pages' entries, nearest first. */
final class PageQueue {
  private final Ruler ruler;
  private final boolean onlyPoints;
  private final PriorityQueue<OpenPage> pages = new PriorityQueue<>();
  private int pagesRead;

  PageQueue(Ruler ruler, boolean onlyPoints) {
    this.onlyPoints = onlyPoints;
    this.ruler = ruler;
  }

  void open(Page<Spatial, ?> page) {
    pagesRead++;
    if (page.getKeyCount() > 0) {
      pages.add(new OpenPage(page, ruler, onlyPoints));
    }
  }

  /** Tests whether a row that is still unread might be this near, or nearer. */
  boolean reaches(double distance) {
    OpenPage nearest = pages.peek();
    return nearest != null && nearest.bound() <= distance;
  }

  /** Tests whether the nearest entry stands for a row, not for another page. */
  boolean nearestIsRow() {
    return pages.element().page().isLeaf();
  }

  /** Removes the nearest entry, which stands for a row. */
  Spatial takeRow() {
    OpenPage nearest = pages.remove();
    return nearest.page().getKey(take(nearest));
  }

  /** Removes the nearest entry, a row, with all others of its page that may be so near. */
  void takeRows(double limit, Consumer<Spatial> taker) {
    OpenPage nearest = pages.remove();
    nearest.takeWithin(limit, taker);
    if (!nearest.isExhausted()) {
      pages.add(nearest);
    }
  }

  /** Replaces the nearest entry, which stands for a page, with that page's entries. */
  void descend() {
    OpenPage nearest = pages.remove();
    open(nearest.page().getChildPage(take(nearest)));
  }

  /** Takes an entry from a page that has left the queue, and puts the rest of it back. */
  private int take(OpenPage page) {
    int entry = page.take();
    if (!page.isExhausted()) {
      pages.add(page);
    }
    return entry;
  }

  boolean isEmpty() {
    return pages.isEmpty();
  }

  void clear() {
    pages.clear();
  }

  int pagesRead() {
    return pagesRead;
  }
}

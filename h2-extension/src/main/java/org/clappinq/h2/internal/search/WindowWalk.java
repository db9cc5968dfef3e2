package org.clappinq.h2.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;

/** A window query that reads pages and rows exactly as cheaply as {@link TreeWalk} does. */
public final class WindowWalk {
  private final EntryBatch batch;
  private final Cloak window;
  private final List<Position> rows = new ArrayList<>();
  private int pagesRead;

  /** Reads the rows in a window of a table that nobody is changing. */
  public WindowWalk(Searcher searcher, Cloak window) {
    this.window = window;
    batch = new EntryBatch(searcher.table(), null, (key, row, at) -> rows.add(at.position()));
    read(searcher.table().snapshot().trees().get(0));
    batch.fetch();
  }

  private void read(Page<Spatial, ?> page) {
    pagesRead++;
    for (int i = 0; i < page.getKeyCount(); i++) {
      Spatial box = page.getKey(i);
      // Rounding to floats keeps order, so a rounded window meets every box that the true one does.
      if (box.max(0) >= (float) window.minX()
          && box.min(0) <= (float) window.maxX()
          && box.max(1) >= (float) window.minY()
          && box.min(1) <= (float) window.maxY()) {
        if (page.isLeaf()) {
          batch.add(box);
        } else {
          read(page.getChildPage(i));
        }
      }
    }
  }

  /** Returns where the rows are. */
  public List<Position> rows() {
    return rows;
  }

  /** Returns how many pages of the R-tree were read. */
  public int pagesRead() {
    return pagesRead;
  }
}

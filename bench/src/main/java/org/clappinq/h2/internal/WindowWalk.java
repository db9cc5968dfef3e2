package org.clappinq.h2.internal;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;
import org.h2.result.Row;

/**
 * A window query for Casper. The product has no use for one; it stands in the product's package so
 * that the peer reads pages and rows exactly as cheaply as {@link TreeWalk} does.
 */
public final class WindowWalk {
  private final PointTable table;
  private final Cloak window;
  private final List<Position> rows = new ArrayList<>();
  private int pagesRead;

  /** Reads the rows in a window of a table that nobody is changing. */
  public WindowWalk(Searcher searcher, Cloak window) {
    this.table = searcher.table();
    this.window = window;
    read(table.snapshot().trees().get(0));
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
          take(box.getId());
        } else {
          read(page.getChildPage(i));
        }
      }
    }
  }

  private void take(long key) {
    Row row = table.snapshot().row(key);
    Position position = row == null ? null : table.position(key, row);
    if (position != null) {
      rows.add(position);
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

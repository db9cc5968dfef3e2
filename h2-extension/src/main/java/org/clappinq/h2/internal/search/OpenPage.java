package org.clappinq.h2.internal.search;

import java.util.function.Consumer;
import org.clappinq.core.shared.geometry.Ruler;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;

/**
 * An R-tree page whose entries are handed out nearest first. Few are ever taken, so finding the
 * least each time is cheaper than sorting or queueing them all.
 */
final class OpenPage implements Comparable<OpenPage> {
  /** The relative error of a float that was rounded to nearest, doubled. */
  private static final double FLOAT_ERROR = 0x1p-23;

  /**
   * An entry is the bits of its bound with its index in the lowest of them. Such longs order as the
   * bounds do, and losing those bits only lowers a bound.
   */
  private static final long INDEX_BITS = 0xFFFF;

  private static final long TAKEN = Long.MAX_VALUE;

  private final Page<Spatial, ?> page;
  private final long[] entries;
  private long nearest;

  OpenPage(Page<Spatial, ?> page, Ruler ruler, boolean onlyPoints) {
    this.page = page;
    entries = new long[page.getKeyCount()];
    // Each box is a cache miss. In a loop this short, the processor waits for them all at once.
    float[] minXs = new float[entries.length];
    for (int i = 0; i < entries.length; i++) {
      minXs[i] = page.getKey(i).min(0);
    }
    for (int i = 0; i < entries.length; i++) {
      Spatial box = page.getKey(i);
      double minX = below(minXs[i]);
      double minY = below(box.min(1));
      double maxX = above(box.max(0));
      double maxY = above(box.max(1));
      double bound =
          onlyPoints
              ? ruler.toBox(minX, minY, maxX, maxY)
              : ruler.toShapesIn(minX, minY, maxX, maxY);
      // A coordinate past the range of floats gives NaN: visit that row, so that it is reported.
      entries[i] = (Double.isNaN(bound) ? 0 : Double.doubleToRawLongBits(bound) & ~INDEX_BITS) | i;
    }
    findNearest();
  }

  /** H2 rounds a box to the nearest floats, which may leave the true point just outside it. */
  static double below(float edge) {
    return edge - (Math.abs((double) edge) * FLOAT_ERROR + Float.MIN_VALUE);
  }

  static double above(float edge) {
    return edge + (Math.abs((double) edge) * FLOAT_ERROR + Float.MIN_VALUE);
  }

  Page<Spatial, ?> page() {
    return page;
  }

  /** Returns at most the distance of any row under the entries that are left. */
  double bound() {
    return Double.longBitsToDouble(nearest & ~INDEX_BITS);
  }

  boolean isExhausted() {
    return nearest == TAKEN;
  }

  /** Removes the nearest entry and returns its index in the page. */
  int take() {
    int taken = (int) (nearest & INDEX_BITS);
    entries[taken] = TAKEN;
    findNearest();
    return taken;
  }

  /** Removes all the entries that may be so near, in the page's order. */
  void takeWithin(double limit, Consumer<Spatial> taker) {
    for (int i = 0; i < entries.length; i++) {
      if (entries[i] != TAKEN && Double.longBitsToDouble(entries[i] & ~INDEX_BITS) <= limit) {
        entries[i] = TAKEN;
        taker.accept(page.getKey(i));
      }
    }
    findNearest();
  }

  private void findNearest() {
    long least = TAKEN;
    for (long entry : entries) {
      least = Math.min(least, entry);
    }
    nearest = least;
  }

  @Override
  public int compareTo(OpenPage other) {
    return Long.compare(nearest, other.nearest);
  }
}

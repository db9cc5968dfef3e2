package org.clappinq.h2.internal;

import org.clappinq.core.internal.Ruler;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;

/**
 * An R-tree page whose entries are handed out nearest first. Few are ever taken, so finding the
 * least each time is cheaper than sorting or queueing them all.
 */
final class OpenPage implements Comparable<OpenPage> {
  /** The relative error of a float that was rounded to nearest, doubled. */
  private static final double FLOAT_ERROR = 0x1p-23;

  private static final double TAKEN = Double.POSITIVE_INFINITY;

  private final Page<Spatial, ?> page;
  private final double[] bounds;
  private int nearest;
  private double bound;

  OpenPage(Page<Spatial, ?> page, Ruler ruler) {
    this.page = page;
    bounds = new double[page.getKeyCount()];
    for (int i = 0; i < bounds.length; i++) {
      Spatial box = page.getKey(i);
      double distance =
          ruler.toBox(below(box.min(0)), below(box.min(1)), above(box.max(0)), above(box.max(1)));
      // A coordinate past the range of floats gives NaN: visit that row, so that it is reported.
      bounds[i] = distance < TAKEN ? distance : 0;
    }
    findNearest();
  }

  /** H2 rounds a box to the nearest floats, which may leave the true point just outside it. */
  private static double below(float edge) {
    return edge - (Math.abs((double) edge) * FLOAT_ERROR + Float.MIN_VALUE);
  }

  private static double above(float edge) {
    return edge + (Math.abs((double) edge) * FLOAT_ERROR + Float.MIN_VALUE);
  }

  Page<Spatial, ?> page() {
    return page;
  }

  /** Returns at most the distance of any row under the entries that are left. */
  double bound() {
    return bound;
  }

  boolean isExhausted() {
    return bound == TAKEN;
  }

  /** Removes the nearest entry and returns its index in the page. */
  int take() {
    int taken = nearest;
    bounds[taken] = TAKEN;
    findNearest();
    return taken;
  }

  private void findNearest() {
    double least = TAKEN;
    int at = 0;
    for (int i = 0; i < bounds.length; i++) {
      if (bounds[i] < least) {
        least = bounds[i];
        at = i;
      }
    }
    bound = least;
    nearest = at;
  }

  @Override
  public int compareTo(OpenPage other) {
    return Double.compare(bound, other.bound);
  }
}

package org.clappinq.core.shared.math;

/** A Hilbert curve over the smallest square that holds all the points it has been shown. */
public final class HilbertCurve {
  /** Bits per axis. JTS's curve stops at 16, which is 600 m on a table of the whole world. */
  private static final int ORDER = 21;

  /** The length of a place on the curve. */
  public static final int BITS = 2 * ORDER;

  private double minX = Double.POSITIVE_INFINITY;
  private double minY = Double.POSITIVE_INFINITY;
  private double maxX = Double.NEGATIVE_INFINITY;
  private double maxY = Double.NEGATIVE_INFINITY;

  /** Widens the square to hold a point. */
  public void include(double x, double y) {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
  }

  /** Returns how far along the curve a point lies, as a number of {@link #BITS} bits. */
  public long placeOf(double x, double y) {
    double cellsPerUnit = ((1 << ORDER) - 1) / Math.max(maxX - minX, maxY - minY);
    int column = (int) ((x - minX) * cellsPerUnit);
    int row = (int) ((y - minY) * cellsPerUnit);
    long place = 0;
    for (int bit = ORDER - 1; bit >= 0; bit--) {
      int right = (column >> bit) & 1;
      int upper = (row >> bit) & 1;
      place = (place << 2) | ((3 * right) ^ upper);
      // A lower quadrant holds the curve mirrored in one diagonal or the other. Masks do the
      // mirroring, since a branch here would be mispredicted half the time.
      int lower = upper - 1;
      int change = ((column ^ row) ^ -right) & lower;
      column ^= change;
      row ^= change;
    }
    return place;
  }
}

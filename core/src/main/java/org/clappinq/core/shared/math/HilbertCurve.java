package org.clappinq.core.shared.math;

import java.util.Arrays;

/** A Hilbert curve over the smallest square that holds all the points it has been shown. */
public final class HilbertCurve {
  /** Bits per axis. JTS's curve stops at 16, which is 600 m on a table of the whole world. */
  private static final int ORDER = 21;

  /** The length of a place on the curve. */
  public static final int BITS = 2 * ORDER;

  /** So many bits of each axis are looked up at once. */
  private static final int STEP = 3;

  private static final int SIDE_MASK = (1 << STEP) - 1;
  private static final int[] STEPS = new int[4 << (2 * STEP)];

  static {
    Arrays.setAll(STEPS, HilbertCurve::step);
  }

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
    int turn = 0;
    for (int shift = ORDER - STEP; shift >= 0; shift -= STEP) {
      int cell = (((column >> shift) & SIDE_MASK) << STEP) | ((row >> shift) & SIDE_MASK);
      int step = STEPS[(cell << 2) | turn];
      place = (place << (2 * STEP)) | (step >> 2);
      turn = step & 3;
    }
    return place;
  }

  /**
   * Takes a cell of a small square and, in the low two bits, whether the curve there is mirrored in
   * the diagonal and whether it is turned half round. Returns the cell's place, and its own two
   * bits.
   */
  private static int step(int cellAndTurn) {
    int mirrored = cellAndTurn & 1;
    int turned = (cellAndTurn >> 1) & 1;
    int place = 0;
    for (int bit = STEP - 1; bit >= 0; bit--) {
      int x = (cellAndTurn >> (2 + STEP + bit)) & 1;
      int y = (cellAndTurn >> (2 + bit)) & 1;
      int right = (mirrored == 1 ? y : x) ^ turned;
      int upper = (mirrored == 1 ? x : y) ^ turned;
      place = (place << 2) | ((3 * right) ^ upper);
      if (upper == 0) {
        mirrored ^= 1;
        turned ^= right;
      }
    }
    return (place << 2) | (turned << 1) | mirrored;
  }
}

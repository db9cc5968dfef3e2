package org.clappinq.core.shared.math;

/**
 * The larger of a floor and the k-th smallest of a known number of values. It is quick when k is
 * close to that number, or when few values lie above the floor.
 *
 * <p>The k-th smallest of n values is the least of their n - k + 1 largest, so only those are kept.
 */
public final class KthSmallestOrFloor {
  private final MinHeap largest;
  private final int kept;
  private final double floor;

  /** Starts with none of the {@code count} values that will be offered, at least k. */
  public KthSmallestOrFloor(int k, int count, double floor) {
    this.kept = count - k + 1;
    this.floor = floor;
    this.largest = new MinHeap(kept);
  }

  /** Counts one more value. */
  public void offer(double value) {
    if (value > value()) {
      if (largest.size() == kept) {
        largest.remove();
      }
      largest.add(value, 0);
    }
  }

  /** Returns the result, once all values have been offered. */
  public double value() {
    return largest.size() < kept ? floor : largest.leastDistance();
  }
}

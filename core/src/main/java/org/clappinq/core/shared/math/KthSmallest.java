package org.clappinq.core.shared.math;

/** The k-th smallest of the values offered so far: the top of a max-heap of the k smallest. */
public final class KthSmallest {
  private final double[] heap;
  private int size;

  /** Starts with no values. */
  public KthSmallest(int k) {
    heap = new double[k];
  }

  /** Returns the k-th smallest value, or infinity while there are fewer than k. */
  public double value() {
    return size < heap.length ? Double.POSITIVE_INFINITY : heap[0];
  }

  /** Counts one more value. */
  public void offer(double value) {
    if (size < heap.length) {
      siftUp(size++, value);
    } else if (value < heap[0]) {
      replaceTop(value);
    }
  }

  private void siftUp(int from, double value) {
    int at = from;
    while (at > 0 && heap[(at - 1) / 2] < value) {
      heap[at] = heap[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    heap[at] = value;
  }

  private void replaceTop(double value) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] > heap[child]) {
        child++;
      }
      if (heap[child] <= value) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = value;
  }
}

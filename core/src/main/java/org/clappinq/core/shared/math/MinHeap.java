package org.clappinq.core.shared.math;

import java.util.Arrays;

/** A priority queue of ints by distance, in primitive arrays: the frontier of a best-first walk. */
public final class MinHeap {
  private double[] distances;
  private int[] items;
  private int size;

  /** Starts empty, with room for a short walk. */
  public MinHeap() {
    this(64);
  }

  /** Starts empty, with room for so many items, at least one. It grows when it must. */
  public MinHeap(int room) {
    distances = new double[room];
    items = new int[room];
  }

  /** Returns how many items are queued. */
  public int size() {
    return size;
  }

  /** Tests whether nothing is queued. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns the least distance, or infinity when nothing is queued. */
  public double leastDistance() {
    return size == 0 ? Double.POSITIVE_INFINITY : distances[0];
  }

  /** Queues an item. */
  public void add(double distance, int item) {
    if (size == items.length) {
      distances = Arrays.copyOf(distances, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int at = size++;
    while (at > 0 && distances[(at - 1) / 2] > distance) {
      at = moveInto(at, (at - 1) / 2);
    }
    distances[at] = distance;
    items[at] = item;
  }

  /** Removes and returns the item with the least distance; the queue must not be empty. */
  public int remove() {
    int least = items[0];
    int last = --size;
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      // No branch, which would be mispredicted half the time. Past the end lies the last item.
      child += distances[child + 1] < distances[child] ? 1 : 0;
      if (distances[child] >= distances[last]) {
        break;
      }
      at = moveInto(at, child);
    }
    moveInto(at, last);
    return least;
  }

  private int moveInto(int hole, int from) {
    distances[hole] = distances[from];
    items[hole] = items[from];
    return from;
  }
}

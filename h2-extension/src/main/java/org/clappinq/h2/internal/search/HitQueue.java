package org.clappinq.h2.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.math.MinHeap;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a walk has read but not handed out, by distance and then by key. They are ordered
 * by their distances alone, in primitive arrays, until the turn of several that tie has come.
 */
final class HitQueue {
  private static final int FIRST_ROOM = 32;

  /** A row at its exact distance, with its nearest point. */
  record Hit(double distance, double x, double y, Value sortKey, TreeWalk.Found found) {}

  /** Those at the current row's distance. */
  private final PriorityQueue<Hit> tied;

  /** The slots of all others. */
  private MinHeap ahead = new MinHeap(FIRST_ROOM);

  private @Nullable Hit[] slots = new Hit[FIRST_ROOM];
  private int[] freeSlots = new int[FIRST_ROOM];
  private int freeCount;
  private @Nullable Hit current;

  HitQueue(Comparator<Value> keyOrder) {
    tied = new PriorityQueue<>((a, b) -> keyOrder.compare(a.sortKey(), b.sortKey()));
  }

  /** Queues a row that {@link #isAhead}. */
  void add(Hit hit) {
    Limits.checkRows(ahead.size() + tied.size() + 1);
    int slot = freeCount > 0 ? freeSlots[--freeCount] : ahead.size();
    if (slot == slots.length) {
      slots = Arrays.copyOf(slots, 2 * slot);
      freeSlots = new int[2 * slot];
    }
    slots[slot] = hit;
    ahead.add(hit.distance(), slot);
  }

  boolean isEmpty() {
    return tied.isEmpty() && ahead.isEmpty();
  }

  /** Returns the least distance, or infinity if there is no row. */
  double nearest() {
    return tied.isEmpty() ? ahead.leastDistance() : tied.element().distance();
  }

  /** Makes the nearest row the current one. All that tie with it must have been queued. */
  void advance() {
    if (tied.isEmpty()) {
      Hit first = takeNearestAhead();
      if (ahead.leastDistance() > first.distance()) {
        current = first;
        return;
      }
      tied.add(first);
      while (!ahead.isEmpty() && ahead.leastDistance() <= first.distance()) {
        tied.add(takeNearestAhead());
      }
    }
    Hit next = tied.remove();
    // Two trees list most rows twice, and the copies tie.
    while (!tied.isEmpty() && tied.element().found().key() == next.found().key()) {
      tied.remove();
    }
    current = next;
  }

  private Hit takeNearestAhead() {
    int slot = ahead.remove();
    Hit hit = Objects.requireNonNull(slots[slot]);
    slots[slot] = null;
    freeSlots[freeCount++] = slot;
    return hit;
  }

  Hit current() {
    return Objects.requireNonNull(current, "The cursor is before its first row");
  }

  /** Tests whether a distance is past the current row's, as any is before the first row. */
  boolean isAhead(double distance) {
    return current == null || distance > current.distance();
  }

  /** Keeps only the rows that tie with the current one. */
  void dropAhead() {
    ahead = new MinHeap(FIRST_ROOM);
    Arrays.fill(slots, null);
    freeCount = 0;
  }
}

package org.clappinq.h2.internal.search;

import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import org.clappinq.core.shared.math.Limits;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** The rows that a walk has read but not handed out, by distance and then by key. */
final class HitQueue {
  /** A row at its exact distance, with its nearest point. */
  record Hit(double distance, double x, double y, Value sortKey, TreeWalk.Found found) {}

  private final PriorityQueue<Hit> hits;
  private @Nullable Hit current;

  HitQueue(Comparator<Value> keyOrder) {
    hits =
        new PriorityQueue<>(
            (a, b) -> {
              int order = Double.compare(a.distance(), b.distance());
              return order != 0 ? order : keyOrder.compare(a.sortKey(), b.sortKey());
            });
  }

  void add(Hit hit) {
    hits.add(hit);
    Limits.checkRows(hits.size());
  }

  @Nullable Hit nearest() {
    return hits.peek();
  }

  /** Makes the nearest row the current one. */
  void advance() {
    Hit next = hits.remove();
    // Two trees list most rows twice; the copies tie, so they are all queued by now.
    while (!hits.isEmpty() && hits.element().found().key() == next.found().key()) {
      hits.remove();
    }
    current = next;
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
    hits.removeIf(hit -> isAhead(hit.distance()));
  }
}

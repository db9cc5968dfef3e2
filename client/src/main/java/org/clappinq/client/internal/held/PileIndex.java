package org.clappinq.client.internal.held;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.client.Row;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Gives the k nearest of n rows in O(k log n). It holds each position once, or a pile of rows at
 * one address would be walked at every fix. A shape is a pile of its own.
 */
final class PileIndex {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final HeldRows rows;
  private final PointIndex index;

  /** The rows' numbers pile by pile. */
  private final int[] piled;

  private final int[] pileStarts;

  /** Per pile that a search has met, its rows in the order of ties. */
  private final Row[] @Nullable [] met;

  /** Indexes some of an answer's rows. */
  PileIndex(Metric metric, HeldRows rows, int[] members) {
    this.rows = rows;
    List<Position> positions = new ArrayList<>(members.length);
    List<@Nullable Shape> shapes = new ArrayList<>(members.length);
    int[] slots = new int[4 * Integer.highestOneBit(members.length + 1)];
    int[] pileOf = new int[members.length];
    for (int i = 0; i < members.length; i++) {
      Position position = rows.position(members[i]);
      Shape shape = rows.shape(members[i]);
      pileOf[i] = shape == null ? pileAt(position, positions, slots) : positions.size();
      if (pileOf[i] == positions.size()) {
        positions.add(position);
        shapes.add(shape);
      }
    }
    index = PointIndex.of(metric, positions, shapes);
    piled = new int[members.length];
    pileStarts = new int[positions.size() + 1];
    met = new Row[positions.size()][];
    stack(members, pileOf);
  }

  /** Finds or numbers a pile, in a hash table of open slots that hold its number plus one. */
  private static int pileAt(Position position, List<Position> piles, int[] slots) {
    long x = Double.doubleToRawLongBits(position.x());
    long y = Double.doubleToRawLongBits(position.y());
    long hash = (Long.hashCode(x) * GOLDEN_RATIO + Long.hashCode(y)) * GOLDEN_RATIO;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
    while (slots[slot] != 0 && !piles.get(slots[slot] - 1).equals(position)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] == 0) {
      slots[slot] = piles.size() + 1;
    }
    return slots[slot] - 1;
  }

  /** A counting sort: each pile is filled from its end, which leaves its start behind. */
  private void stack(int[] members, int[] pileOf) {
    for (int pile : pileOf) {
      pileStarts[pile]++;
    }
    for (int pile = 1; pile < pileStarts.length; pile++) {
      pileStarts[pile] += pileStarts[pile - 1];
    }
    for (int i = pileOf.length - 1; i >= 0; i--) {
      piled[--pileStarts[pileOf[i]]] = members[i];
    }
  }

  /** Offers every row that could get on a shortlist. */
  void offerTo(Shortlist shortlist) {
    if (shortlist.isShort() && !index.hasShapes()) {
      index.narrow(
          shortlist.origin(),
          shortlist::reach,
          (pile, distance) -> offer(pile, null, distance, shortlist));
      return;
    }
    NearestFirst<Integer> cursor = index.nearestFirst(shortlist.origin());
    while (cursor.nextWithin(shortlist.reach())) {
      int pile = cursor.row();
      offer(pile, rows.shape(piled[pileStarts[pile]]), cursor.distance(), shortlist);
    }
  }

  private void offer(int pile, @Nullable Shape shape, double distance, Shortlist shortlist) {
    for (Row row : rowsOf(pile)) {
      if (!shortlist.offer(row, shape, distance)) {
        return;
      }
    }
  }

  private Row[] rowsOf(int pile) {
    Row[] known = met[pile];
    if (known == null) {
      known = new Row[pileStarts[pile + 1] - pileStarts[pile]];
      Arrays.setAll(known, i -> rows.list().get(piled[pileStarts[pile] + i]));
      Arrays.sort(known, Shortlist.TIES);
      met[pile] = known;
    }
    return known;
  }

  /** Returns the distance to the k-th nearest row, or infinity if there are fewer. */
  double kthDistance(Position origin, int k) {
    NearestFirst<Integer> cursor = index.nearestFirst(origin);
    int left = k;
    while (cursor.nextWithin(Double.POSITIVE_INFINITY)) {
      left -= pileStarts[cursor.row() + 1] - pileStarts[cursor.row()];
      if (left <= 0) {
        return cursor.distance();
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}

package org.clappinq.client.internal.held;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Row;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.core.Position;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/** The k nearest of the rows offered so far that match and are near enough. It serves one fix. */
public final class Shortlist {
  /** The first column is the key of a loaded table, so ties fall as they do in {@code KNN}. */
  static final Comparator<Row> TIES = Comparator.comparingLong(Shortlist::leadingNumber);

  private static final int SHORT = 16;

  private final Position origin;
  private final int k;
  private final Predicate<Row> matching;
  private final List<Neighbor> nearestFirst;
  private double reach;

  /** Starts a list of any rows at any distance. */
  public Shortlist(Position origin, int k) {
    this(origin, k, Double.POSITIVE_INFINITY, row -> true);
  }

  /** Starts a list of the rows within a distance that pass a test. */
  public Shortlist(Position origin, int k, double within, Predicate<Row> matching) {
    this.origin = origin;
    this.k = k;
    this.matching = matching;
    this.nearestFirst = new ArrayList<>(k + 1);
    this.reach = within;
  }

  Position origin() {
    return origin;
  }

  /** Tests whether rows offered out of order cost less than a queue that would order them. */
  boolean isShort() {
    return k <= SHORT;
  }

  /** Returns the distance past which no row can get on the list: the k-th's, once there are k. */
  public double reach() {
    return reach;
  }

  /** Takes a row within reach. Returns false if it came too late in the order to be looked at. */
  boolean offer(Row row, @Nullable Shape shape, double distance) {
    int place = nearestFirst.size();
    int low = place > 0 && precedes(row, distance, nearestFirst.get(place - 1)) ? 0 : place;
    while (low < place) {
      int middle = (low + place) >>> 1;
      if (precedes(row, distance, nearestFirst.get(middle))) {
        place = middle;
      } else {
        low = middle + 1;
      }
    }
    if (place == k) {
      return false;
    }
    if (matching.test(row)) {
      nearestFirst.add(place, new Neighbor(seen(row, shape), distance, 1));
      if (nearestFirst.size() > k) {
        nearestFirst.remove(k);
      }
      if (nearestFirst.size() == k) {
        reach = nearestFirst.get(k - 1).distance();
      }
    }
    return true;
  }

  /** A neighbour's own copy of a shape's row knows where it was seen from. */
  private Row seen(Row row, @Nullable Shape shape) {
    return shape != null && row.values() instanceof ShapeValues values
        ? new Row(row.position(), row.columns(), values.seenFrom(origin, shape))
        : row;
  }

  private static boolean precedes(Row row, double distance, Neighbor other) {
    return distance < other.distance()
        || (distance == other.distance() && TIES.compare(row, other.row()) < 0);
  }

  private static long leadingNumber(Row row) {
    List<?> values = row.values();
    return !values.isEmpty() && values.get(0) instanceof Number key ? key.longValue() : 0;
  }

  /**
   * Returns the list, each row with its confidence (definition 5.1 of the paper).
   *
   * @param room no row that was not offered is nearer than this; negative on unknown ground
   */
  public List<Neighbor> neighbors(double room) {
    if (reach <= room) {
      return nearestFirst;
    }
    List<Neighbor> neighbors = new ArrayList<>(nearestFirst.size());
    for (Neighbor next : nearestFirst) {
      double confidence = next.distance() <= room ? 1 : Math.max(0, room / next.distance());
      neighbors.add(new Neighbor(next.row(), next.distance(), confidence));
    }
    return neighbors;
  }
}

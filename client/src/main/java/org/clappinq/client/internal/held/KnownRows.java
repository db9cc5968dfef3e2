package org.clappinq.client.internal.held;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.client.Answer;
import org.clappinq.client.Neighbor;
import org.clappinq.client.ProviderException;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/** An answer, checked and indexed, so that n rows give their k nearest in O(k log n). Immutable. */
public final class KnownRows {
  /** The first column is the key of a loaded table, so ties fall as they do in {@code KNN}. */
  private static final Comparator<Neighbor> NEAREST_FIRST =
      Comparator.comparingDouble(Neighbor::distance).thenComparingLong(KnownRows::leadingNumber);

  private final Answer answer;
  private final KnownRegion region;

  /** Holds each position once, or a pile of rows at one address would be walked at every fix. */
  private final PointIndex index;

  private final List<List<Row>> piles;

  /** For each pile its line or area, or null for a point. */
  private final List<@Nullable Shape> shapes = new ArrayList<>();

  /**
   * Indexes an answer.
   *
   * @throws ProviderException if the answer visibly breaks the guarantee
   */
  public KnownRows(Metric metric, Request request, Answer answer) {
    this.answer = answer;
    this.region = new KnownRegion(metric, request.cloak().centre(), answer.radius());
    Map<Object, List<Row>> byPosition = new LinkedHashMap<>(2 * answer.rows().size());
    for (Row row : answer.rows()) {
      Object place = row.shape().isPresent() ? new Object() : row.position();
      byPosition.computeIfAbsent(place, unused -> new ArrayList<>(1)).add(row);
    }
    this.piles = byPosition.values().stream().map(List::copyOf).toList();
    List<Position> positions = new ArrayList<>(piles.size());
    for (List<Row> pile : piles) {
      positions.add(pile.get(0).position());
      shapes.add(pile.get(0).shape().map(geometry -> Shape.of(metric, geometry)).orElse(null));
    }
    this.index = PointIndex.of(metric, positions, shapes);
    if (answer.radius() < Double.POSITIVE_INFINITY) {
      check(request, positions);
    }
  }

  public Answer answer() {
    return answer;
  }

  public KnownRegion region() {
    return region;
  }

  /** Returns the k nearest rows, or all if there are fewer. */
  List<Neighbor> nearest(Position position, int k) {
    List<Neighbor> found = new ArrayList<>(k);
    NearestFirst<Integer> cursor = index.nearestFirst(position);
    double room = region.room(position);
    double last = -1;
    boolean tied = false;
    while (cursor.nextWithin(found.size() < k ? Double.POSITIVE_INFINITY : last)) {
      tied |= cursor.distance() == last;
      last = cursor.distance();
      double confidence = last <= room ? 1 : region.confidence(position, last);
      List<Row> pile = piles.get(cursor.row());
      for (int i = 0; i < Math.min(k, pile.size()); i++) {
        found.add(
            new Neighbor(seen(pile.get(i), shapes.get(cursor.row()), position), last, confidence));
      }
    }
    if (tied) {
      found.sort(NEAREST_FIRST);
    }
    return found.size() > k ? found.subList(0, k) : found;
  }

  private static Row seen(Row row, @Nullable Shape shape, Position from) {
    return shape != null && row.values() instanceof ShapeValues values
        ? new Row(row.position(), row.columns(), values.seenFrom(from, shape))
        : row;
  }

  /** Returns the distance of the k-th of these neighbours, or infinity if there are fewer. */
  static double kthDistance(List<Neighbor> neighbors, int k) {
    return neighbors.size() < k ? Double.POSITIVE_INFINITY : neighbors.get(k - 1).distance();
  }

  private static long leadingNumber(Neighbor neighbor) {
    List<?> values = neighbor.row().values();
    return !values.isEmpty() && values.get(0) instanceof Number key ? key.longValue() : 0;
  }

  /** Looks at the cloak and never at the user, so that a rejection says nothing about her. */
  private void check(Request request, List<Position> positions) {
    // The provider's machine may round a sine differently.
    double allowance = Space.of(region.metric()).roundingError(region.radius());
    if (region.radius() < request.minRadius()) {
      throw broken("its radius is less than the min_radius asked");
    }
    for (Shape shape : shapes) {
      allowance = Math.max(allowance, shape == null ? 0 : shape.roundingError());
    }
    for (int i = 0; i < positions.size(); i++) {
      Shape shape = shapes.get(i);
      Position position = shape == null ? positions.get(i) : shape.nearest(region.centre());
      if (region.room(position) < -allowance) {
        throw broken("a row lies outside its radius");
      }
    }
    Cloak cloak = request.cloak();
    for (double x : new double[] {cloak.minX(), cloak.maxX()}) {
      for (double y : new double[] {cloak.minY(), cloak.maxY()}) {
        Position corner = new Position(x, y);
        double kth = kthDistance(nearest(corner, request.k()), request.k());
        if (request.confidence() * kth > region.room(corner) + allowance) {
          throw broken("it does not prove the k nearest at a corner of the cloak");
        }
      }
    }
  }

  public static ProviderException broken(String how) {
    return new ProviderException(
        "The provider's answer breaks the guarantee: "
            + how
            + ". It must pass on all that CLAPPINQ returns",
        null);
  }
}

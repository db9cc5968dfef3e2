package org.clappinq.client.internal.held;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.client.Row;
import org.clappinq.client.internal.shape.LargeShapes;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Rows with an index, so that n of them give their k nearest in O(k log n). All that the client
 * knows of a row's geometry is here. Immutable.
 */
final class Ranking {
  private final Metric metric;
  private final List<Row> rows;

  /** For each row its line or area, or null for a point. */
  private final @Nullable Shape[] shapes;

  /** Holds each position once, or a pile of rows at one address would be walked at every fix. */
  private final PointIndex index;

  /** The rows pile by pile, each pile in the order of ties. A shape is a pile of its own. */
  private final Row[] piled;

  private final List<@Nullable Shape> pileShapes;

  private final int[] pileStarts;
  private final double[] box = Boxes.empty();

  private double shapeRounding;

  Ranking(Metric metric, List<Row> rows) {
    this(metric, rows, new Shape[rows.size()]);
  }

  /** Takes the shapes that are made already, and makes the rest. */
  private Ranking(Metric metric, List<Row> rows, @Nullable Shape[] shapes) {
    this.metric = metric;
    this.rows = rows;
    this.shapes = shapes;
    Map<Position, Integer> pileAt = new HashMap<>(2 * rows.size());
    List<Position> positions = new ArrayList<>(rows.size());
    pileShapes = new ArrayList<>(rows.size());
    int[] pileOf = new int[rows.size()];
    for (int i = 0; i < pileOf.length; i++) {
      Row row = rows.get(i);
      if (shapes[i] == null && row.values() instanceof ShapeValues values) {
        shapes[i] = LargeShapes.measure(metric, values.geometry());
      }
      measure(row.position(), shapes[i]);
      Integer earlier =
          shapes[i] == null ? pileAt.putIfAbsent(row.position(), positions.size()) : null;
      pileOf[i] = earlier == null ? positions.size() : earlier;
      if (earlier == null) {
        positions.add(row.position());
        pileShapes.add(shapes[i]);
      }
    }
    index = PointIndex.of(metric, positions, pileShapes);
    piled = new Row[pileOf.length];
    pileStarts = new int[positions.size() + 1];
    stack(pileOf);
  }

  private void measure(Position position, @Nullable Shape shape) {
    if (shape == null) {
      Boxes.include(box, position.x(), position.y());
    } else {
      shapeRounding = Math.max(shapeRounding, shape.roundingError());
      Cloak extent = shape.box();
      Boxes.include(box, extent.minX(), extent.minY());
      Boxes.include(box, extent.maxX(), extent.maxY());
    }
  }

  /** A counting sort: each pile is filled from its end, which leaves its start behind. */
  private void stack(int[] pileOf) {
    for (int pile : pileOf) {
      pileStarts[pile]++;
    }
    for (int pile = 1; pile < pileStarts.length; pile++) {
      pileStarts[pile] += pileStarts[pile - 1];
    }
    for (int i = pileOf.length - 1; i >= 0; i--) {
      piled[--pileStarts[pileOf[i]]] = rows.get(i);
    }
    for (int pile = 0; pile + 1 < pileStarts.length; pile++) {
      Arrays.sort(piled, pileStarts[pile], pileStarts[pile + 1], Shortlist.TIES);
    }
  }

  List<Row> rows() {
    return rows;
  }

  /** Returns how far two machines can differ on a distance of about this length to a row. */
  double rounding(double distance) {
    return Space.of(metric).roundingError(distance) + shapeRounding;
  }

  /** Returns a box around all the rows, as {@link Boxes} has it. */
  double[] box() {
    return box;
  }

  /** Tests whether a row, given by its place in the list, touches a closed rectangle. */
  boolean touches(int row, Cloak cell) {
    Shape shape = shapes[row];
    return shape == null
        ? Space.of(metric).contains(cell, rows.get(row).position())
        : shape.touches(cell);
  }

  /** Returns the distance to a row, given by its place in the list. */
  double distance(int row, Position from) {
    Shape shape = shapes[row];
    return shape == null ? metric.distance(from, rows.get(row).position()) : shape.distance(from);
  }

  /** Returns the rows at the places that pass a test. */
  Ranking keep(IntPredicate test) {
    int[] kept = IntStream.range(0, rows.size()).filter(test).toArray();
    if (kept.length == rows.size()) {
      return this;
    }
    @Nullable Shape[] keptShapes = new Shape[kept.length];
    Arrays.setAll(keptShapes, i -> shapes[kept[i]]);
    return new Ranking(
        metric, Arrays.stream(kept).mapToObj(rows::get).collect(Collectors.toList()), keptShapes);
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
      offer(cursor.row(), pileShapes.get(cursor.row()), cursor.distance(), shortlist);
    }
  }

  private void offer(int pile, @Nullable Shape shape, double distance, Shortlist shortlist) {
    int at = pileStarts[pile];
    while (at < pileStarts[pile + 1] && shortlist.offer(piled[at], shape, distance)) {
      at++;
    }
  }
}

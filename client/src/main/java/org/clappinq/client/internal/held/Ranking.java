package org.clappinq.client.internal.held;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.clappinq.client.Row;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Some of an answer's rows, ready to be searched. A row is given by its number in the answer. It
 * serves one thread at a time.
 */
final class Ranking {
  /**
   * Many a cell is fetched in vain, so an index waits for its first search, unless that is slow.
   */
  private static final int INDEXED_AT_ONCE = 20_000;

  private final Metric metric;
  private final HeldRows rows;
  private final int[] members;
  private final double[] box = Boxes.empty();
  private double shapeRounding;
  private @Nullable PileIndex index;

  private Ranking(Metric metric, HeldRows rows, int[] members) {
    this.metric = metric;
    this.rows = rows;
    this.members = members;
    for (int row : members) {
      measure(rows.position(row), rows.shape(row));
    }
  }

  /** Takes all the rows. */
  static Ranking of(Metric metric, HeldRows rows) {
    int[] all = new int[rows.size()];
    Arrays.setAll(all, row -> row);
    Ranking ranking = new Ranking(metric, rows, all);
    if (all.length >= INDEXED_AT_ONCE) {
      ranking.index();
    }
    return ranking;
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

  /** Returns all of the answer's rows, also those that are not ranked here. */
  HeldRows rows() {
    return rows;
  }

  int size() {
    return members.length;
  }

  /** Returns how far two machines can differ on a distance of about this length to a row. */
  double rounding(double distance) {
    return Space.of(metric).roundingError(distance) + shapeRounding;
  }

  /** Returns a box around all the rows, as {@link Boxes} has it. */
  double[] box() {
    return box;
  }

  /** Tests whether a row touches a closed rectangle. */
  boolean touches(int row, Cloak cell) {
    Shape shape = rows.shape(row);
    return shape == null
        ? Space.of(metric).contains(cell, rows.position(row))
        : shape.touches(cell);
  }

  double distance(int row, Position from) {
    Shape shape = rows.shape(row);
    return shape == null ? metric.distance(from, rows.position(row)) : shape.distance(from);
  }

  /** Returns the rows that pass a test. */
  Ranking keep(IntPredicate test) {
    int[] kept = new int[members.length];
    int count = 0;
    for (int row : members) {
      if (test.test(row)) {
        kept[count++] = row;
      }
    }
    return count == members.length ? this : new Ranking(metric, rows, Arrays.copyOf(kept, count));
  }

  /** Returns the rows that pass a test, as if the answer had no others. */
  Ranking keepOnly(IntPredicate test) {
    int[] kept = keep(test).members;
    if (kept.length == rows.size()) {
      return this;
    }
    Row[] own = Arrays.stream(kept).mapToObj(rows.list()::get).toArray(Row[]::new);
    return of(metric, new HeldRows(metric, List.of(own)));
  }

  PileIndex index() {
    if (index == null) {
      index = new PileIndex(metric, rows, members);
    }
    return index;
  }
}

package org.clappinq.core.shared.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.core.shared.math.Limits;

/**
 * The rows that a search has taken from its cursor, nearest first.
 *
 * @param <R> what identifies a row to the caller
 */
public final class Candidates<R> {
  private static final int FIELDS = 3;

  private final List<R> rows = new ArrayList<>(64);
  private double[] fields = new double[64 * FIELDS];

  /** Adds the cursor's current row, unless that would pass {@link Limits#MAX_ROWS}. */
  public void add(NearestFirst<R> cursor) {
    Limits.checkRows(rows.size() + 1);
    int at = rows.size() * FIELDS;
    if (at == fields.length) {
      fields = Arrays.copyOf(fields, 2 * at);
    }
    fields[at] = cursor.x();
    fields[at + 1] = cursor.y();
    fields[at + 2] = cursor.distance();
    rows.add(cursor.row());
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  /** Returns a row by its place in the order. */
  public R row(int index) {
    return rows.get(index);
  }

  /** Returns a row's x. */
  public double x(int index) {
    return fields[index * FIELDS];
  }

  /** Returns a row's y. */
  public double y(int index) {
    return fields[index * FIELDS + 1];
  }

  /** Returns a row's distance from the search's origin. */
  public double distance(int index) {
    return fields[index * FIELDS + 2];
  }
}

package org.clappinq.client;

import org.jspecify.annotations.Nullable;

/**
 * A row near the user. A few of these locate her, so the text of one hides all it holds.
 *
 * @param row the table's row
 * @param distance from the fix
 * @param confidence from 0 to 1: no row that the client does not know is nearer than this share of
 *     the distance. At 1 the row's rank is exact
 */
public record Neighbor(Row row, double distance, double confidence) {
  /** Returns a column's value, as {@link Row#get} does. */
  public @Nullable Object get(String column) {
    return row.get(column);
  }

  @Override
  public String toString() {
    return "Neighbor[hidden]";
  }
}

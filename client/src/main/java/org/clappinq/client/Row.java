package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;

/**
 * One row of the provider's table.
 *
 * @param position its point, in the table's SRID
 * @param columns the table's column names; rows can share one list made by {@link List#of}
 * @param values one for each column, null for SQL's NULL
 */
public record Row(
    Position position, List<String> columns, List<? extends @Nullable Object> values) {
  /** Refuses lists of different lengths. */
  public Row {
    requireNonNull(position, "position");
    if (columns.size() != values.size()) {
      throw new IllegalArgumentException(
          "A row has " + columns.size() + " columns but " + values.size() + " values");
    }
    columns = List.copyOf(columns);
    values = Collections.unmodifiableList(Arrays.asList(values.toArray()));
  }

  /** Returns a column's value. Case is ignored, unless a name matches exactly. */
  public @Nullable Object get(String column) {
    int exact = columns.indexOf(column);
    if (exact >= 0) {
      return values.get(exact);
    }
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).equalsIgnoreCase(column)) {
        return values.get(i);
      }
    }
    throw new IllegalArgumentException("No column is named " + column + "; use one of " + columns);
  }
}

package org.clappinq.core.shared.packed;

import java.util.List;

/**
 * What all the rows of one answer have in common.
 *
 * @param srid that of the rows' positions
 * @param columns the names
 * @param geometryColumn the index of the column that was searched, or {@link #NO_COLUMN}
 * @param keyColumns the indexes of the columns that tell a row from all others; none if not known
 */
public record RowLayout(
    int srid, List<String> columns, int geometryColumn, List<Integer> keyColumns) {
  /** For rows that have a position but no geometry. */
  public static final int NO_COLUMN = -1;

  /** Refuses an index that no column has. */
  public RowLayout {
    columns = List.copyOf(columns);
    keyColumns = List.copyOf(keyColumns);
    if (geometryColumn != NO_COLUMN) {
      checkIndex(geometryColumn, columns);
    }
    for (int key : keyColumns) {
      checkIndex(key, columns);
    }
  }

  private static void checkIndex(int index, List<String> columns) {
    if (index < 0 || index >= columns.size()) {
      throw new IllegalArgumentException(
          "There is no column " + index + " among " + columns.size());
    }
  }
}

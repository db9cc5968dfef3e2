package org.clappinq.loader.shared;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a {@link CellTable}.
 *
 * @param number the line on which it starts, or its number from 1
 * @param cells an empty one is null, and those at the end may be left out
 */
public record CellRow(long number, List<@Nullable String> cells) {
  /** Returns a cell, or null if the row has none in that column. */
  public @Nullable String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : null;
  }

  /** Returns how many cells there are. */
  public int width() {
    return cells.size();
  }

  /** Returns the width without the empty cells at the end. */
  public int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1) == null) {
      width--;
    }
    return width;
  }
}

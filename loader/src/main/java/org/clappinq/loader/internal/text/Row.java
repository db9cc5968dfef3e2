package org.clappinq.loader.internal.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One record of delimited text, with the line on which it starts. An empty cell is null. */
record Row(long line, List<@Nullable String> cells) {
  @Nullable String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : null;
  }

  int width() {
    return cells.size();
  }

  /** Returns the width without the empty cells at the end. */
  int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1) == null) {
      width--;
    }
    return width;
  }
}

package org.clappinq.loader.shared;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of an input.
 *
 * @param number its line in a text file, or its number from 1 in a binary one
 * @param site null if the row has no position
 * @param cells its values as text, in the order of the columns; those at the end may be left out
 */
public record Feature(long number, @Nullable Site site, List<@Nullable String> cells) {
  /** Returns a cell, or null if the row has none in that column. */
  public @Nullable String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : null;
  }
}

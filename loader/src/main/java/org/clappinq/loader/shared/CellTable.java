package org.clappinq.loader.shared;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rows of cells that do not say where their position is: delimited text, a sheet, an attribute
 * table. The loader reads them once, and finds the header and the position by itself.
 */
public interface CellTable {
  /** Returns the next row, or null after the last and from then on. Blank rows may be left out. */
  @Nullable CellRow next() throws IOException;

  /** Names the format for the detection line, as in "XLSX, sheet Shops". */
  String description();

  /**
   * Returns the names of the columns met so far if the format has names, or nothing if a header may
   * be among the rows.
   */
  default Optional<List<String>> names() {
    return Optional.empty();
  }

  /** Returns whether the format marks a column's values as text, so that digits are no number. */
  default boolean isText(int column) {
    return false;
  }

  /**
   * Returns whether the format stores a date as its midnight, so that times may share its column.
   */
  default boolean datesAreMidnights() {
    return false;
  }

  /** Returns what a row's number counts, for messages such as "row 3". */
  default String rowNoun() {
    return "row";
  }

  /**
   * Returns what separates the cells of delimited text, where they can shift and numbers have the
   * writer's decimal mark. In other formats there is none, and numbers have a point.
   */
  default Optional<Character> separator() {
    return Optional.empty();
  }
}

package org.clappinq.loader.shared;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one input, in its order. Each format implements this. */
public interface Features {
  /**
   * Returns the next row, or null after the last.
   *
   * @throws BadRowException if this row is wrong; the next call moves on
   */
  @Nullable Feature next() throws IOException;

  /** Returns the file's own names of the columns met so far; an unnamed one is empty. */
  List<String> columns();

  /** Returns whether the format marks a column's values as text, so that digits are no number. */
  boolean isText(int column);

  /** Returns {@link CellTable#datesAreMidnights}. */
  default boolean datesAreMidnights() {
    return false;
  }

  /** Returns what the file says or shows about its SRID, whatever the caller says. */
  Reference reference();

  /** Says what was detected, apart from the SRID. */
  String description();

  /** Returns what was assumed on weak evidence, for the user to hear after the description. */
  default List<String> assumptions() {
    return List.of();
  }

  /** Names a row's place for a message, such as "line 3". */
  String locate(Feature feature);

  /** Names the place of one of a row's coordinates. */
  default String locate(Feature feature, Axis axis) {
    return locate(feature);
  }

  /** Returns a coordinate as the file spells it, if that is known. */
  default @Nullable String spelling(Feature feature, Axis axis) {
    return null;
  }

  /** Returns whether the caller's choice of the position's columns is followed. */
  default boolean followsNamedColumns() {
    return false;
  }

  /** Returns whether the last column is one that tables made by release 1.0.0 do not have. */
  default boolean endsInNewColumn() {
    return false;
  }

  /** Returns the decimal mark of the numbers in the cells. */
  default char decimalMark() {
    return '.';
  }

  /** Returns whether the format itself makes a column called "time" the time of a fix. */
  default boolean definesTime() {
    return false;
  }
}

package org.clappinq.loader.internal.text;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.internal.Printable;
import org.clappinq.loader.internal.Reading;
import org.clappinq.loader.internal.shape.ShapeText;
import org.jspecify.annotations.Nullable;

/** A sample divided into a header, if it has one, and the rows of data below it. */
record Table(@Nullable Row header, List<Row> data, Reading reading) {
  private static final int PROBES = 20;
  private static final Pattern HEMISPHERE_HEADER =
      Pattern.compile("(?i)[(\\[°]\\s*°?(w|west|s|south)\\s*[)\\]]?$");

  /** Returns a column's name, which is empty if it has none. */
  String name(int column) {
    return header == null ? "" : Objects.toString(header.cell(column), "").strip();
  }

  /** Returns what a message, and a flag, calls a column. */
  String label(int column) {
    return name(column).isEmpty() ? Integer.toString(column + 1) : Printable.brief(name(column));
  }

  int width() {
    return header != null ? header.width() : data.stream().mapToInt(Row::width).max().orElse(0);
  }

  Stream<String> values(int column) {
    return data.stream().map(row -> row.cell(column)).filter(Objects::nonNull);
  }

  boolean holdsShapes(int column) {
    return values(column).limit(PROBES).anyMatch(ShapeText::resembles);
  }

  /** Returns the column's first pairs of coordinates, if most of its first values are such. */
  List<OrdinatePair> pairs(int column) {
    List<OrdinatePair> pairs =
        values(column).limit(PROBES).map(OrdinatePair::parse).filter(Objects::nonNull).toList();
    return 2L * pairs.size() >= values(column).limit(PROBES).count() ? pairs : List.of();
  }

  /** Returns the column's first coordinates, if most of its first values are such. */
  List<Ordinate> ordinates(int column) {
    List<Ordinate> ordinates =
        values(column)
            .limit(PROBES)
            .map(cell -> Ordinate.parse(cell, Ordinate.NO_GROUPING))
            .filter(Objects::nonNull)
            .toList();
    return 2L * ordinates.size() >= values(column).limit(PROBES).count() ? ordinates : List.of();
  }

  /**
   * Returns two columns as a position.
   *
   * @param degrees whether they are known to be degrees, in which 1,234 cannot mean thousands
   */
  PositionColumns separate(int x, int y, boolean degrees) {
    char grouping = degrees ? Ordinate.NO_GROUPING : decimalMark(x, y) == ',' ? '.' : ',';
    return new PositionColumns.Separate(axisColumn(x), axisColumn(y), grouping);
  }

  private PositionColumns.AxisColumn axisColumn(int column) {
    boolean bare =
        values(column)
            .limit(PROBES)
            .allMatch(cell -> Character.isDigit(cell.charAt(cell.length() - 1)));
    boolean named =
        header == null
            || name(column + 1).matches("(?i)|[ns]\\W?[ns]|[ew]\\W?[ew]|.*(hem|ref|dir|lat|lon).*");
    boolean sides =
        bare && named && (holdsOnly(column + 1, "[NS]") || holdsOnly(column + 1, "[EW]"));
    boolean negated =
        HEMISPHERE_HEADER.matcher(name(column)).find()
            && values(column).noneMatch(cell -> cell.startsWith("-"));
    return new PositionColumns.AxisColumn(column, sides ? column + 1 : -1, negated);
  }

  private boolean holdsOnly(int column, String pattern) {
    return values(column).findAny().isPresent()
        && values(column).allMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** Returns the decimal mark that the caller gives or that the coordinates' columns show. */
  char decimalMark(int x, int y) {
    Character given = reading.hints().decimalMark();
    if (given != null) {
      return given;
    }
    if (x == y) {
      return '.';
    }
    List<String> cells = Stream.concat(values(x).limit(200), values(y).limit(200)).toList();
    int commas = 0;
    for (String cell : cells) {
      char mark = Numbers.provenMark(cell);
      commas += mark == ',' ? 1 : mark == '.' ? -1 : 0;
    }
    // Where nothing is proven, the mark that occurs is taken for the decimal one, and reported.
    boolean comma = commas == 0 ? cells.stream().anyMatch(cell -> cell.contains(",")) : commas > 0;
    return comma ? ',' : '.';
  }
}

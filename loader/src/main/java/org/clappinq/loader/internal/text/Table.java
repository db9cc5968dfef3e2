package org.clappinq.loader.internal.text;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.internal.shape.ShapeText;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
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

  /** Returns whether most rows are wider than the header, as under a title or a wrong separator. */
  boolean overflowsHeader() {
    int width = width();
    return 2 * data.stream().filter(row -> row.filledWidth() > width).count() > data.size();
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
      boolean fractions = pairs(x).stream().anyMatch(pair -> pair.first().value() % 1 != 0);
      return fractions
              && values(x).limit(PROBES).allMatch(cell -> cell.contains(",") && !cell.contains("."))
          ? ','
          : '.';
    }
    // Where nothing is proven, the mark that occurs is taken for the decimal one.
    int commas = provenCommas(x, y);
    return commas > 0 || (commas == 0 && numbers(x, y).anyMatch(cell -> cell.contains(",")))
        ? ','
        : '.';
  }

  /** Returns by how many cells of two columns a decimal comma is better proven than a point. */
  int provenCommas(int x, int y) {
    return numbers(x, y)
        .map(Numbers::provenMark)
        .mapToInt(mark -> mark == ',' ? 1 : mark == '.' ? -1 : 0)
        .sum();
  }

  private Stream<String> numbers(int x, int y) {
    return Stream.concat(values(x).limit(10L * PROBES), values(y).limit(10L * PROBES));
  }
}

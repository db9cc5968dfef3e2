package org.clappinq.loader.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.internal.position.PositionColumns;
import org.clappinq.loader.internal.position.SampledSites;
import org.clappinq.loader.internal.position.TableSample;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a row of delimited text fits its table. There a stray separator shifts cells, and a
 * stray quote swallows lines.
 */
final class RowFit {
  private final Reading reading;
  private final char separator;
  private final PositionColumns position;
  private final int width;
  private final int namedWidth;
  private long shortRows;

  RowFit(TableSample table, PositionColumns position, char separator, Reading reading) {
    this.reading = reading;
    this.separator = separator;
    this.position = position;
    CellRow header = table.header();
    namedWidth = header == null ? 0 : header.filledWidth();
    // Without a header, rows may differ only after a position that comes first.
    int last = Math.max(position.column(Axis.X), position.column(Axis.Y));
    width =
        header != null || (last <= 1 && separator != ' ')
            ? table.width()
            : Math.max(last + 1, HeaderSearch.commonWidth(table.data()));
  }

  /** Returns how many cells a row may have. */
  int width() {
    return width;
  }

  /**
   * Drops empty cells at the end. After numbers and white space, the rest of a line is one name.
   */
  CellRow narrowed(CellRow row) throws BadRowException {
    if (row.width() <= width) {
      return row;
    }
    List<@Nullable String> cells = new ArrayList<>(row.cells().subList(0, width));
    if (row.filledWidth() > width) {
      if (separator != ' '
          || !IntStream.range(0, width).allMatch(i -> isNumber(row.cell(i)) == (i < width - 1))) {
        throw reading.badRow(
            "line " + row.number(),
            null,
            "the row has %s cells, but the table has %s. Put quotes around a value that holds the separator"
                .formatted(row.filledWidth(), Printable.count(width, "column")));
      }
      cells.set(
          width - 1,
          row.cells().stream()
              .skip(width - 1L)
              .filter(Objects::nonNull)
              .collect(Collectors.joining(" ")));
    }
    return new CellRow(row.number(), cells);
  }

  private static boolean isNumber(@Nullable String cell) {
    return cell != null && Ordinate.parse(cell, Ordinate.NO_GROUPING) != null;
  }

  /** Refuses a row that is several, as shows when its lines are split with no regard for quotes. */
  void requireSingle(CellRow row) throws InputException {
    Optional<String> doubt = strayQuotes(row);
    if (doubt.isPresent()) {
      throw reading.fault("line " + row.number(), doubt.get());
    }
  }

  /** Returns the question to ask, if the row may be several. */
  Optional<String> strayQuotes(CellRow row) {
    if (!spansLines(row) || reading.hints().quote() != null) {
      return Optional.empty();
    }
    String mark = String.valueOf(separator);
    List<CellRow> lines =
        row.cells().stream()
            .map(cell -> Objects.toString(cell, ""))
            .collect(Collectors.joining(mark))
            .lines()
            .map(
                line ->
                    new CellRow(row.number(), Arrays.asList(line.split(Pattern.quote(mark), -1))))
            .toList();
    // Stray quotes in two different columns shift the cells of the first line and the last.
    List<Integer> whole =
        IntStream.range(0, lines.size())
            .filter(
                i ->
                    lines.get(i).filledWidth() <= width
                        && lines.get(i).width() >= Math.min(row.width(), width))
            .filter(i -> new SampledSites(position, List.of(lines.get(i))).holdsPositions())
            .boxed()
            .toList();
    if (whole.size() >= 2 || whole.stream().anyMatch(i -> i > 0 && i < lines.size() - 1)) {
      return Optional.of(
          "a quote makes one row of %s that look like rows of their own. Give --quote none if quotes are plain text here, or else --quote double"
              .formatted(Printable.count(lines.size(), "line")));
    }
    return Optional.empty();
  }

  private static boolean spansLines(CellRow row) {
    for (String cell : row.cells()) {
      if (cell != null && cell.indexOf('\n') >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Notes a row that is loaded. */
  void count(CellRow row) {
    shortRows += row.width() < namedWidth ? 1 : 0;
  }

  /** Tells of short rows, once. */
  void conclude() {
    if (shortRows > 0) {
      reading.notice(
          "Found "
              + Printable.count(shortRows, "row")
              + " with fewer cells than the header; the last columns are NULL there.");
    }
    shortRows = 0;
  }
}

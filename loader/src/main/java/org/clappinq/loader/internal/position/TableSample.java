package org.clappinq.loader.internal.position;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.internal.notation.OrdinatePair;
import org.clappinq.loader.internal.shape.ShapeText;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, divided into a header, if it has one, and the data below it. */
public final class TableSample {
  /** How many of a column's first values show what it holds. */
  private static final int PROBES = 20;

  private static final Pattern PLAIN_ARGUMENT = Pattern.compile("\\p{L}[\\p{L}\\w.-]{0,40}");

  private final @Nullable CellRow header;
  private final List<CellRow> data;
  private final Reading reading;
  private final int width;
  private final List<ColumnRole> roles;

  /** Takes the rows as they are divided. */
  public TableSample(@Nullable CellRow header, List<CellRow> data, Reading reading) {
    this.header = header;
    this.data = data;
    this.reading = reading;
    width =
        header != null ? header.width() : data.stream().mapToInt(CellRow::width).max().orElse(0);
    roles = columns().mapToObj(i -> ColumnRole.of(name(i))).toList();
  }

  /** Returns the row that names the columns, if one does. */
  public @Nullable CellRow header() {
    return header;
  }

  /** Returns the rows below the header. */
  public List<CellRow> data() {
    return data;
  }

  Reading reading() {
    return reading;
  }

  /** Returns how many columns there are. */
  public int width() {
    return width;
  }

  /** Returns the columns' indexes. */
  public IntStream columns() {
    return IntStream.range(0, width);
  }

  /** Returns a column's name, which is empty if it has none. */
  public String name(int column) {
    return header == null ? "" : Objects.toString(header.cell(column), "").strip();
  }

  /** Returns the names of all columns. */
  public List<String> names() {
    return columns().mapToObj(this::name).toList();
  }

  ColumnRole role(int column) {
    return column < width ? roles.get(column) : ColumnRole.of("");
  }

  /** Returns what a message calls a column after the word "column". */
  public String label(int column) {
    return name(column).isEmpty() ? Integer.toString(column + 1) : Printable.brief(name(column));
  }

  /** Returns what the detection line calls a column. */
  String title(int column) {
    return (name(column).isEmpty() ? "column " : "") + label(column);
  }

  /** Returns what a flag calls a column: its position, if the name is shared or needs quotes. */
  String argument(int column) {
    String name = name(column);
    boolean unique = columns().filter(i -> name(i).equals(name)).count() == 1;
    return unique && PLAIN_ARGUMENT.matcher(name).matches() ? name : Integer.toString(column + 1);
  }

  Stream<String> values(int column) {
    return data.stream().map(row -> row.cell(column)).filter(Objects::nonNull);
  }

  boolean hasMinus(int column) {
    return values(column).anyMatch(cell -> cell.startsWith("-") && !Numbers.isMissing(cell));
  }

  boolean holdsShapes(int column) {
    return probes(column).stream().anyMatch(ShapeText::resembles);
  }

  /** Returns the column's first pairs of coordinates, if most of its first values are such. */
  List<OrdinatePair> pairs(int column) {
    return mostly(column, OrdinatePair::parse);
  }

  /** Returns the column's first coordinates, if most of its first values are such. */
  List<Ordinate> ordinates(int column) {
    return mostly(column, cell -> Ordinate.parse(cell, Ordinate.NO_GROUPING));
  }

  private <T> List<T> mostly(int column, Function<String, @Nullable T> parser) {
    List<String> cells = probes(column);
    List<T> parsed = new ArrayList<>();
    for (String cell : cells) {
      T value = parser.apply(cell);
      if (value != null) {
        parsed.add(value);
      }
    }
    return 2 * parsed.size() >= cells.size() ? parsed : List.of();
  }

  /** Returns the column's first values. */
  List<String> probes(int column) {
    return values(column).filter(cell -> !Numbers.isMissing(cell)).limit(PROBES).toList();
  }

  /** Returns the decimal mark that the caller gives or that the coordinates' columns show. */
  char decimalMark(int x, int y) {
    Character given = reading.hints().decimalMark();
    if (given != null) {
      return given;
    }
    if (x == y) {
      boolean fractions = pairs(x).stream().anyMatch(pair -> pair.first().value() % 1 != 0);
      boolean commas =
          probes(x).stream().allMatch(cell -> cell.contains(",") && !cell.contains("."));
      return fractions && commas ? ',' : '.';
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

package org.clappinq.loader.internal.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Where rows have a date or a time: in one column, or in a column for each of its parts.
 *
 * @param columns the one column, or those of the parts, the largest unit first
 * @param names of those columns
 * @param separator what stands between the parts when they are written as one
 */
record TimeCells(List<Integer> columns, List<String> names, String separator) {
  private static final Pattern YEAR = part("year|yr|yy|yyyy|jahr|annee|ann?o|jaar|vuosi|年");
  private static final Pattern MONTH = part("month|mon?|mm|monat|mois|mese?|maand|kuukausi|月");
  private static final Pattern DAY = part("day|dy|dd|tag|jour|dia|giorno|dag|paiva|日");
  private static final Pattern HOUR = part("hours?|hr|hh?|stunde|heure|h?ora|uur|tunti|時|时");
  private static final Pattern MINUTE = part("minut[eo]s?|min|mn|mm?|minuut|minuutti|分");
  private static final Pattern SECOND =
      part("seconde?s?|sec|ss?|sekunde|segundos?|secondo|sekunti|秒");

  private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,4}([.,]\\d+)?");
  private static final Pattern NO_FRACTION = Pattern.compile("[.,]0+$");

  private static Pattern part(String words) {
    return Pattern.compile("(utc|gps|gmt|local)?(" + words + ")(utc|gmt)?");
  }

  static TimeCells of(int column, String name) {
    return new TimeCells(List.of(column), List.of(name), "");
  }

  /** Returns the columns of a year, a month and a day, if these rows have all three. */
  static Optional<TimeCells> dateInParts(List<String> names, List<Feature> rows) {
    // An mm is the month before the hour, and the minute after it.
    int hour = find(HOUR, 0, names, rows);
    int month = find(MONTH, 0, names, rows);
    boolean isMinute = hour >= 0 && month == find(MINUTE, hour, names, rows);
    return inParts(
        List.of(find(YEAR, 0, names, rows), isMinute ? -1 : month, find(DAY, 0, names, rows)),
        names,
        "-");
  }

  /** Returns the columns of an hour, a minute after it, and perhaps a second after that. */
  static Optional<TimeCells> clockInParts(List<String> names, List<Feature> rows) {
    int hour = find(HOUR, 0, names, rows);
    int minute = find(MINUTE, hour + 1, names, rows);
    int second = find(SECOND, minute + 1, names, rows);
    return inParts(second < 0 ? List.of(hour, minute) : List.of(hour, minute, second), names, ":");
  }

  private static Optional<TimeCells> inParts(
      List<Integer> columns, List<String> names, String separator) {
    return columns.contains(-1)
        ? Optional.empty()
        : Optional.of(new TimeCells(columns, columns.stream().map(names::get).toList(), separator));
  }

  private static int find(Pattern part, int from, List<String> names, List<Feature> rows) {
    return IntStream.range(from, names.size())
        .filter(i -> part.matcher(String.join("", TimeName.words(names.get(i)))).matches())
        .filter(
            i -> {
              List<String> values = of(i, "").values(rows);
              return !values.isEmpty() && values.stream().allMatch(SMALL_NUMBER.asMatchPredicate());
            })
        .findFirst()
        .orElse(-1);
  }

  boolean isInParts() {
    return columns.size() > 1;
  }

  int index() {
    return columns.get(0);
  }

  /** Returns the first column's name. */
  String name() {
    return names.get(0);
  }

  /** Returns a row's cell, or its parts as ISO 8601 joins them; null if any is missing. */
  @Nullable String in(Feature row) {
    List<String> parts = new ArrayList<>(columns.size());
    for (int column : columns) {
      String cell = Objects.toString(row.cell(column), "").strip();
      if (cell.isEmpty() || Numbers.isMissing(cell)) {
        return null;
      }
      parts.add(cell);
    }
    return isInParts() ? joined(parts) : parts.get(0);
  }

  private String joined(List<String> parts) {
    StringJoiner whole = new StringJoiner(separator);
    for (String part : parts) {
      String number = NO_FRACTION.matcher(part).replaceFirst("").replace(',', '.');
      whole.add(number.length() == 1 || number.indexOf('.') == 1 ? "0" + number : number);
    }
    boolean shortYear = separator.equals("-") && whole.toString().indexOf('-') == 2;
    return (shortYear ? "20" : "") + whole;
  }

  /** Returns what those rows have that have anything. */
  List<String> values(List<Feature> rows) {
    return rows.stream().map(this::in).filter(Objects::nonNull).toList();
  }

  /** Names the columns for the detection line. */
  String title() {
    return IntStream.range(0, columns.size())
        .mapToObj(
            i ->
                names.get(i).isEmpty()
                    ? "column " + (columns.get(i) + 1)
                    : Printable.brief(names.get(i)))
        .collect(Collectors.joining(separator));
  }
}

package org.clappinq.loader.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Hints;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of delimited text, as one dialect splits them.
 *
 * @param failure why the rows end early, if they do
 */
record Sample(Dialect dialect, List<Row> rows, @Nullable InputException failure) {
  private static final int ROWS = 2_000;
  private static final int CHARS = 1_000_000;

  /** A separator is likelier to be meant the more seldom it occurs in ordinary text. */
  private static final String SEPARATORS = "\t;|, ";

  private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=([^\"'\\r\\n])");

  /** A text that can be read again from its start. */
  interface Text {
    Reader open() throws IOException;
  }

  /** Returns a sample for each dialect that is worth trying, the likeliest first. */
  static List<Sample> candidates(Text text, Reading reading) throws IOException {
    char[] buffer = new char[1 << 16];
    String head = new String(buffer, 0, readFully(text.open(), buffer));
    Character given = reading.hints().separator();
    Matcher excel = EXCEL_SEPARATOR.matcher(head);
    String separators =
        given != null ? given.toString() : excel.lookingAt() ? excel.group(1) : SEPARATORS;
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      if (separator == ',' || separators.length() == 1 || head.indexOf(separator) >= 0) {
        samples.add(withBestQuoting(text, separator, reading));
      }
    }
    if (samples.size() > 1) {
      samples.removeIf(Sample::splitsExtendedWkt);
    }
    samples.sort(Comparator.comparingDouble(sample -> -sample.likelihood()));
    return samples;
  }

  private static int readFully(Reader reader, char[] buffer) throws IOException {
    int length = 0;
    for (int count = 0; count >= 0 && length < buffer.length; ) {
      count = reader.read(buffer, length, buffer.length - length);
      length += Math.max(count, 0);
    }
    return length;
  }

  private static Sample withBestQuoting(Text text, char separator, Reading reading)
      throws IOException {
    Character given = reading.hints().quote();
    Sample usual = read(text, new Dialect(separator, given == null ? '"' : given, false), reading);
    if (given != null) {
      return usual;
    }
    if (usual.failure == null) {
      boolean single = 2 * usual.rowsWithCellIn("'") > usual.rows.size();
      return single
          ? read(text, new Dialect(separator, '\'', false), reading).orElse(usual)
          : usual;
    }
    Sample escaped = read(text, new Dialect(separator, '"', true), reading);
    if (escaped.failure == null) {
      return escaped;
    }
    Sample bare = read(text, new Dialect(separator, Hints.NO_QUOTE, false), reading);
    return bare.rowsWithCellIn("\"") == 0 && bare.regularity() == 1 ? bare.orElse(usual) : usual;
  }

  private static Sample read(Text text, Dialect dialect, Reading reading) throws IOException {
    Rows source = new Rows(text.open(), dialect, reading);
    List<Row> rows = new ArrayList<>();
    long chars = 0;
    try {
      // A few rows of long outlines must not leave the sample without data.
      while (rows.size() < ROWS && chars < (rows.size() < 5 ? 20L : 1L) * CHARS) {
        Row row = source.next();
        if (row == null) {
          break;
        }
        rows.add(row);
        for (String cell : row.cells()) {
          chars += cell == null ? 1 : cell.length();
        }
      }
      return new Sample(dialect, rows, null);
    } catch (InputException e) {
      return new Sample(dialect, rows, e);
    }
  }

  /** The semicolon of SRID=3067;POINT(...) separates no cells. */
  private boolean splitsExtendedWkt() {
    return dialect.separator() == ';'
        && rows.stream()
            .anyMatch(row -> Objects.toString(row.cell(0)).matches("(?is).{0,1000}SRID=\\d+"));
  }

  private Sample orElse(Sample other) {
    return failure == null ? this : other;
  }

  private long rowsWithCellIn(String quote) {
    return rows.stream()
        .filter(
            row ->
                row.cells().stream()
                    .filter(Objects::nonNull)
                    .anyMatch(
                        cell ->
                            cell.length() > 1 && cell.startsWith(quote) && cell.endsWith(quote)))
        .count();
  }

  /** Returns the commonest width; titles and notes, which are not split, count only if all is. */
  int width() {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.stream()
        .filter(row -> row.width() > 1)
        .forEach(row -> counts.merge(row.width(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** Returns the share of rows with the commonest width, from the first of them on. */
  private double regularity() {
    int width = width();
    List<Row> table = rows.stream().dropWhile(row -> row.width() != width).toList();
    long regular = table.stream().filter(row -> row.width() == width).count();
    return (double) regular / Math.max(table.size(), 1);
  }

  private double likelihood() {
    long split = rows.stream().filter(row -> row.width() > 1).count();
    double share = Math.min(1, 2.0 * split / Math.max(rows.size(), 1));
    return regularity() * share * (dialect.isWhitespace() ? 0.4 : 1);
  }
}

package org.clappinq.loader.internal.delimited;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.table.HeaderSearch;
import org.clappinq.loader.internal.table.SampledRows;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Hints;
import org.clappinq.loader.shared.Reading;

/**
 * The first rows of delimited text, as one dialect splits them.
 *
 * @param sound whether they end without a fault
 */
record DialectSample(Dialect dialect, List<CellRow> rows, boolean sound) {
  /** A separator is likelier to be meant the more seldom it occurs in ordinary text. */
  private static final String SEPARATORS = "\t;|, ";

  private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=([^\"'\\r\\n])");

  /** A text that can be read again from its start. */
  interface Text {
    Reader open() throws IOException;
  }

  /** Returns a sample for each dialect that is worth trying, the likeliest first. */
  static List<DialectSample> candidates(Text text, Reading reading) throws IOException {
    char[] buffer = new char[1 << 16];
    String head = new String(buffer, 0, readFully(text.open(), buffer));
    Character given = reading.hints().separator();
    Matcher excel = EXCEL_SEPARATOR.matcher(head);
    String separators =
        given != null ? given.toString() : excel.lookingAt() ? excel.group(1) : SEPARATORS;
    List<DialectSample> samples = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      if (separator == ',' || separators.length() == 1 || head.indexOf(separator) >= 0) {
        samples.add(withBestQuoting(text, separator, reading));
      }
    }
    if (samples.size() > 1) {
      samples.removeIf(DialectSample::splitsExtendedWkt);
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

  private static DialectSample withBestQuoting(Text text, char separator, Reading reading)
      throws IOException {
    Character given = reading.hints().quote();
    DialectSample usual =
        read(text, new Dialect(separator, given == null ? '"' : given, false), reading);
    if (given != null) {
      return usual;
    }
    if (usual.sound) {
      boolean single = 2 * usual.rowsWithCellIn("'") > usual.rows.size();
      return single
          ? read(text, new Dialect(separator, '\'', false), reading).orElse(usual)
          : usual;
    }
    DialectSample escaped = read(text, new Dialect(separator, '"', true), reading);
    if (escaped.sound) {
      return escaped;
    }
    DialectSample bare = read(text, new Dialect(separator, Hints.NO_QUOTE, false), reading);
    return bare.rowsWithCellIn("\"") == 0 && bare.regularity() == 1 ? bare.orElse(usual) : usual;
  }

  private static DialectSample read(Text text, Dialect dialect, Reading reading)
      throws IOException {
    SampledRows rows = new SampledRows(new RowSplitter(text.open(), dialect, "", reading));
    try {
      rows.readAhead();
      return new DialectSample(dialect, rows.sample(), true);
    } catch (InputException broken) {
      return new DialectSample(dialect, rows.sample(), false);
    }
  }

  /** The semicolon of SRID=3067;POINT(...) separates no cells. */
  private boolean splitsExtendedWkt() {
    return dialect.separator() == ';'
        && rows.stream()
            .anyMatch(row -> Objects.toString(row.cell(0)).matches("(?is).{0,1000}SRID=\\d+"));
  }

  private DialectSample orElse(DialectSample other) {
    return sound ? this : other;
  }

  private long rowsWithCellIn(String quote) {
    return rows.stream().filter(row -> hasCellIn(row, quote)).count();
  }

  private static boolean hasCellIn(CellRow row, String quote) {
    for (String cell : row.cells()) {
      if (cell != null && cell.length() > 1 && cell.startsWith(quote) && cell.endsWith(quote)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the share of rows with the commonest width, from the first of them on. */
  private double regularity() {
    int width = HeaderSearch.commonWidth(rows);
    List<CellRow> table = rows.stream().dropWhile(row -> row.width() != width).toList();
    long regular = table.stream().filter(row -> row.width() == width).count();
    return (double) regular / Math.max(table.size(), 1);
  }

  private double likelihood() {
    long split = rows.stream().filter(row -> row.width() > 1).count();
    double share = Math.min(1, 2.0 * split / Math.max(rows.size(), 1));
    return regularity() * share * (dialect.isWhitespace() ? 0.4 : 1);
  }
}

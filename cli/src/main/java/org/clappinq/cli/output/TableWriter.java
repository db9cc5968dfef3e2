package org.clappinq.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.cli.terminal.ControlCharacters;
import org.clappinq.http.shared.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * An aligned table for people. Rows are held back in batches to measure the columns, and a column
 * widens if a later batch needs it.
 */
final class TableWriter implements ResultWriter {
  private static final int BATCH_ROWS = 1000;

  /** Enough for centimetres in degrees or in a national grid. */
  private static final MathContext DIGITS = new MathContext(10);

  /** One long value, such as a polygon, overruns its column rather than widening every row. */
  private static final int WIDEST_COLUMN = 60;

  private final Writer out;
  private final List<String> header;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<List<String>> held = new ArrayList<>();
  private boolean headerWritten;

  TableWriter(Writer out, List<String> columns) {
    this.out = out;
    this.header = columns.stream().map(ControlCharacters::escape).toList();
    this.widths = header.stream().mapToInt(TableWriter::width).toArray();
    this.numeric = new boolean[widths.length];
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      Object value = row.get(i);
      String cell = value == null ? "" : ControlCharacters.escape(ValueText.of(rounded(value)));
      cells.add(cell);
      numeric[i] |= value instanceof Number;
      widths[i] = Math.max(widths[i], Math.min(width(cell), WIDEST_COLUMN));
    }
    held.add(cells);
    if (held.size() == BATCH_ROWS) {
      flush();
    }
  }

  @Override
  public boolean isForPeople() {
    return true;
  }

  private static Object rounded(Object value) {
    return value instanceof Double number && Math.abs(number) < 1e9
        ? new BigDecimal(number, DIGITS).doubleValue()
        : value;
  }

  @Override
  public void flush() throws IOException {
    if (!headerWritten) {
      line(header);
      line(Arrays.stream(widths).mapToObj("-"::repeat).toList());
      headerWritten = true;
    }
    for (List<String> row : held) {
      line(row);
    }
    held.clear();
    out.flush();
  }

  private void line(List<String> cells) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - width(cell)));
      line.append(numeric[i] ? padding + cell : cell + padding).append("  ");
    }
    out.write(line.toString().stripTrailing() + "\n");
  }

  /** Counts terminal cells: none for an accent, two for East Asian characters and emoji. */
  private static int width(String text) {
    return text.codePoints().map(TableWriter::width).sum();
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        (c >= 0x1100 && c <= 0x115f)
            || (c >= 0x2e80 && c <= 0xa4cf)
            || (c >= 0xac00 && c <= 0xd7a3)
            || (c >= 0xf900 && c <= 0xfaff)
            || (c >= 0xff00 && c <= 0xff60)
            || (c >= 0x1f300 && c <= 0x3fffd);
    return wide ? 2 : 1;
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}

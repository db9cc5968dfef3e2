package org.clappinq.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.clappinq.http.shared.ValueText;
import org.jspecify.annotations.Nullable;

/** CSV with a header. NULL is an empty cell, and empty text a quoted one. */
final class CsvWriter implements ResultWriter {
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*+[=+@-]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?");

  // Also the separators that some spreadsheets prefer, after which a formula could begin.
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n;\t]|^ | $|^$");

  private final Writer out;
  private final boolean raw;

  CsvWriter(Writer out, List<String> columns, boolean raw) throws IOException {
    this.out = out;
    this.raw = raw;
    write(columns);
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    String separator = "";
    for (Object value : row) {
      out.write(separator);
      separator = ",";
      if (value != null) {
        String text = ValueText.of(value);
        out.write(value instanceof Number ? text : quoted(raw ? text : disarmed(text)));
      }
    }
    out.write('\n');
  }

  private static String disarmed(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  private static String quoted(String text) {
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}

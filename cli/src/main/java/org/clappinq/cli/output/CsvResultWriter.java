package org.clappinq.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.clappinq.http.shared.ValueText;
import org.jspecify.annotations.Nullable;

/** CSV with a header. NULL is an empty cell, and empty text a quoted one. */
final class CsvResultWriter implements ResultWriter {
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*+[=+@-]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?");

  // The separators that some spreadsheets prefer, after which a formula could begin.
  private static final Pattern ALSO_QUOTED = Pattern.compile("[;\t]|^ | $");

  /** No text has it, so that a first cell which starts with # is not quoted as a comment. */
  private static final char NO_COMMENTS = '\uFFFF';

  private static final QuoteStrategy QUOTING =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int column) {
          return true;
        }

        @Override
        public boolean quoteValue(int line, int column, String text) {
          return ALSO_QUOTED.matcher(text).find();
        }
      };

  private final CsvWriter csv;
  private final boolean raw;

  CsvResultWriter(Writer out, List<String> columns, boolean raw) throws IOException {
    csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .commentCharacter(NO_COMMENTS)
            .quoteStrategy(QUOTING)
            .bufferSize(0)
            .build(out);
    this.raw = raw;
    write(columns);
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    try {
      CsvWriter.CsvWriterRecord line = csv.writeRecord();
      for (Object value : row) {
        line.writeField(value == null ? null : text(value));
      }
      line.endRecord();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private String text(Object value) {
    String text = ValueText.of(value);
    return raw || value instanceof Number ? text : disarmed(text);
  }

  private static String disarmed(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}

package org.clappinq.loader.internal.delimited;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.text.BoundedReader;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Splits delimited text into rows. It never waits for more text than the row it returns. */
final class RowSplitter implements CellTable {
  private final Reading reading;
  private final Dialect dialect;
  private final String encoding;
  private final BoundedReader text;
  private final Cells cells = new Cells();
  private final Iterator<CellRow> rows;

  RowSplitter(Reader source, Dialect dialect, String encoding, Reading reading) {
    this.encoding = encoding;
    this.reading = reading;
    this.dialect = dialect;
    text =
        new BoundedReader(
            dialect.backslashes() ? new DoubledQuotes(source) : source,
            InputLimits.FEATURE_SIZE,
            dialect.isWhitespace() ? '\t' : ' ',
            () -> pastLimit("row", InputLimits.FEATURE_SIZE, "character"));
    rows =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .quoteCharacter(dialect.quote())
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(InputLimits.FIELD_CHARS)
            .build(cells, text)
            .iterator();
  }

  @Override
  public String description() {
    return "CSV, " + encoding + ", " + dialect.description();
  }

  @Override
  public String rowNoun() {
    return "line";
  }

  @Override
  public Optional<Character> separator() {
    return Optional.of(dialect.separator());
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    try {
      while (rows.hasNext()) {
        CellRow row = rows.next();
        text.nextItem();
        if (text.isExhausted()) {
          throw brokenQuote("a quote is never closed");
        }
        if (row.filledWidth() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    }
  }

  /** The parser wraps whatever is thrown, and tells its own faults apart by their text only. */
  private IOException explain(Throwable cause) {
    if (cause instanceof UncheckedIOException unchecked) {
      return Objects.requireNonNull(unchecked.getCause());
    }
    if (cause instanceof Error error) {
      throw error;
    }
    return String.valueOf(cause.getMessage()).contains("buffer size")
        ? pastLimit("cell", InputLimits.FIELD_CHARS, "character")
        : brokenQuote("text follows a closing quote");
  }

  private InputException pastLimit(String thing, int limit, String unit) {
    return reading.pastLimit("the " + thing + " on line " + cells.line, limit, unit);
  }

  private InputException brokenQuote(String problem) {
    return reading.fault(
        "line " + cells.line,
        problem + ". Double each quote inside a quoted cell, or give --quote none");
  }

  private final class Cells extends AbstractBaseCsvCallbackHandler<CellRow> {
    private List<@Nullable String> row = new ArrayList<>();
    private long line;

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      row = new ArrayList<>(row.size());
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      String cell = quoted ? quoted(chars, offset, length) : trimmed(chars, offset, length);
      boolean gap = cell == null || (row.isEmpty() && cell.equals("#"));
      if (gap && !quoted && dialect.isWhitespace()) {
        return;
      }
      if (row.size() < InputLimits.COLUMNS) {
        // Database dumps write NULL as \N.
        row.add(!quoted && "\\N".equals(cell) ? null : cell);
      } else if (cell != null) {
        throw new UncheckedIOException(pastLimit("row", InputLimits.COLUMNS, "column"));
      }
    }

    @Override
    protected CellRow buildRecord() {
      return new CellRow(line, row);
    }

    private static @Nullable String quoted(char[] chars, int offset, int length) {
      String cell = new String(chars, offset, length);
      if (cell.isBlank()) {
        return null;
      }
      return cell.indexOf('\r') < 0 ? cell : cell.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static @Nullable String trimmed(char[] chars, int offset, int length) {
      int start = offset;
      int end = offset + length;
      while (start < end && isPadding(chars[start])) {
        start++;
      }
      while (start < end && isPadding(chars[end - 1])) {
        end--;
      }
      return start == end ? null : new String(chars, start, end - start);
    }

    /** Ctrl-Z ends old DOS files, and a byte-order mark is left inside files that were joined. */
    private static boolean isPadding(char c) {
      return c <= ' '
          ? c == ' ' || c == '\t' || c == 0 || c == 0x1A
          : c >= 128 && (Character.isSpaceChar(c) || c == '\uFEFF');
    }
  }

  /** Rewrites \" as "", the only escape that the parser knows. */
  private static final class DoubledQuotes extends Reader {
    private final BufferedReader source;
    private int pending = -1;

    DoubledQuotes(Reader source) {
      this.source = new BufferedReader(source);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int c = pending >= 0 ? pending : source.read();
      boolean escape = pending < 0 && c == '\\';
      pending = escape ? source.read() : -1;
      buffer[offset] = escape && pending == '"' ? '"' : (char) c;
      return c < 0 ? -1 : 1;
    }

    @Override
    public void close() {}
  }
}

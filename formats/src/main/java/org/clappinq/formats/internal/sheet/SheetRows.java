package org.clappinq.formats.internal.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. */
final class SheetRows implements CellTable, Closeable {
  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String name;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final Reading reading;
  private final NumberFormats formats = new NumberFormats();
  private long uncomputed;
  private int number;

  SheetRows(String name, Stream<Row> stream, Reading reading) {
    this.name = name;
    this.stream = stream;
    this.reading = reading;
    rows = stream.iterator();
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        List<@Nullable String> cells = cells(row);
        if (!cells.isEmpty()) {
          number = row.getRowNum();
          return new CellRow(number, cells);
        }
      }
    } catch (RuntimeException e) {
      throw String.valueOf(e.getMessage()).endsWith("cell type : d")
          ? Workbook.strict(reading)
          : reading.damaged("workbook");
    }
    if (uncomputed > 0) {
      reading.notice(
          "Found "
              + Printable.count(uncomputed, "formula")
              + " with no saved value, which is NULL here; formulas are never run. Saving the file in a spreadsheet fills them in.");
      uncomputed = 0;
    }
    return null;
  }

  /** Returns the number of the latest row. */
  int number() {
    return number;
  }

  private List<@Nullable String> cells(Row row) throws InputException {
    List<@Nullable String> cells = new ArrayList<>();
    for (Cell cell : row) {
      String text = cell == null ? "" : text(cell);
      if (text.length() > InputLimits.FIELD_CHARS) {
        throw reading.pastLimit(
            "a cell in row " + row.getRowNum(), InputLimits.FIELD_CHARS, "character");
      }
      if (!text.isEmpty()) {
        cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), null));
        cells.add(text);
      }
    }
    if (cells.size() > InputLimits.COLUMNS) {
      throw reading.pastLimit("the table", InputLimits.COLUMNS, "column");
    }
    return cells;
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return formats.text(cell, number.doubleValue());
    }
    uncomputed += value == null && cell.getFormula() != null ? 1 : 0;
    String text = cell.getText();
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    return text.strip().replace("\r\n", "\n");
  }

  @Override
  public boolean datesAreMidnights() {
    return true;
  }

  @Override
  public String description() {
    return "XLSX, sheet " + Printable.brief(name);
  }

  @Override
  public void close() {
    stream.close();
  }
}

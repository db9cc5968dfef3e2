package org.clappinq.loader.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.CellTable;
import org.jspecify.annotations.Nullable;

/** A table's rows, of which the first are read ahead to be looked at, and then given again. */
public final class SampledRows {
  private static final int ROWS = 2_000;
  private static final int CHARS = 1_000_000;

  /** How many rows are taken from where an empty column begins to fill, and how often. */
  private static final int LATE_ROWS = 50;

  private static final int LATE_LOOKS = 20;

  private final CellTable table;
  private final List<CellRow> sample = new ArrayList<>();
  private int looks;
  private long passedOver;
  private int given;

  /** Reads nothing yet. */
  public SampledRows(CellTable table) {
    this.table = table;
  }

  /** Returns the rows that have been read ahead. */
  public List<CellRow> sample() {
    return sample;
  }

  /** Reads the usual sample. */
  public void readAhead() throws IOException {
    readAhead(ROWS);
  }

  /** Reads up to so many more rows. A few long outlines must not leave the sample without data. */
  void readAhead(int rows) throws IOException {
    long chars = 0;
    for (int i = 0; i < rows && chars < (i < 5 ? 20L : 1L) * CHARS; i++) {
      CellRow row = table.next();
      if (row == null) {
        return;
      }
      sample.add(row);
      for (String cell : row.cells()) {
        chars += cell == null ? 1 : cell.length();
      }
    }
  }

  /**
   * Reads on to a row that fills a column which has been empty, and samples again from there. This
   * is for a sample without positions, so the rows between have none either and are only counted.
   *
   * @return whether there was such a row
   */
  boolean readOnToEmptyColumn() throws IOException {
    BitSet filled = new BitSet();
    // The first half may have titles and the header.
    sample.subList(sample.size() / 2, sample.size()).forEach(row -> filled.or(filledIn(row)));
    if (looks++ == LATE_LOOKS) {
      return false;
    }
    for (CellRow row = table.next(); row != null; row = table.next()) {
      BitSet fresh = filledIn(row);
      fresh.andNot(filled);
      if (!fresh.isEmpty()) {
        sample.add(row);
        readAhead(LATE_ROWS);
        return true;
      }
      passedOver++;
    }
    return false;
  }

  private static BitSet filledIn(CellRow row) {
    BitSet filled = new BitSet();
    for (int i = 0; i < row.width(); i++) {
      filled.set(i, !Numbers.isMissing(row.cell(i)));
    }
    return filled;
  }

  /** Returns the next row, with an empty one for each that was only counted. */
  @Nullable CellRow next() throws IOException {
    if (given < sample.size()) {
      return sample.get(given++);
    }
    if (passedOver > 0) {
      passedOver--;
      return new CellRow(sample.get(given - 1).number(), List.of());
    }
    return table.next();
  }
}

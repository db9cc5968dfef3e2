package org.clappinq.loader.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.position.BadCell;
import org.clappinq.loader.internal.position.PositionChoice;
import org.clappinq.loader.internal.position.TableSample;
import org.clappinq.loader.internal.table.HeaderSearch.Finding;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** The rows of a table of cells, each with the position that was found among its columns. */
public final class TableFeatures implements Features {
  /** The number that the format's own names get as a row above all others. */
  private static final long NAMES = -1;

  private final CellTable source;
  private final SampledRows rows;
  private final Reading reading;
  private final TableSample table;
  private final PositionChoice position;
  private final @Nullable RowFit fit;
  private final Decorations decorations;
  private final long firstRow;
  private int width;

  private TableFeatures(CellTable source, SampledRows rows, Finding finding, Reading reading)
      throws InputException {
    this.source = source;
    this.rows = rows;
    this.reading = reading;
    table = finding.table();
    position =
        PositionChoice.among(
            finding.claims(), table, source, new SampleQuestions(source, table, reading));
    fit =
        source
            .separator()
            .map(mark -> new RowFit(table, position.columns(), mark, reading))
            .orElse(null);
    width = fit == null ? table.width() : fit.width();
    CellRow header = table.header();
    decorations =
        new Decorations(header, position.columns(), width, source.separator().isPresent());
    firstRow = header != null ? header.number() + 1 : table.data().get(0).number();
  }

  /**
   * Finds a table's header and position, and starts reading it.
   *
   * @throws InputException if it shows no position, or one that can be read in several ways
   */
  public static Features open(CellTable source, Reading reading) throws IOException {
    SampledRows rows = new SampledRows(source);
    rows.readAhead();
    Optional<Finding> found = search(source, rows, reading).find();
    while (found.filter(Finding::hasValues).isEmpty() && rows.readOnToEmptyColumn()) {
      found = search(source, rows, reading).find();
    }
    return start(source, rows, found, reading);
  }

  /** Opens a table that is still being written, judging it by the rows that have arrived. */
  public static Features follow(CellTable source, int arrived, Reading reading) throws IOException {
    SampledRows rows = new SampledRows(source);
    rows.readAhead(arrived);
    return start(source, rows, search(source, rows, reading).find(), reading);
  }

  private static Features start(
      CellTable source, SampledRows rows, Optional<Finding> found, Reading reading)
      throws InputException {
    Finding finding = found.orElseThrow(() -> search(source, rows, reading).nothingFound());
    return new TableFeatures(source, rows, finding, reading);
  }

  private static HeaderSearch search(CellTable source, SampledRows rows, Reading reading) {
    if (source.names().isEmpty()) {
      return HeaderSearch.among(rows.sample(), true, reading);
    }
    List<CellRow> named = new ArrayList<>(rows.sample());
    named.add(0, new CellRow(NAMES, new ArrayList<>(source.names().get())));
    return new HeaderSearch(named, NAMES, true, reading);
  }

  @Override
  public @Nullable Feature next() throws IOException {
    for (CellRow row = rows.next(); row != null; row = rows.next()) {
      try {
        Feature feature = row.number() < firstRow ? null : feature(row);
        if (feature != null) {
          return feature;
        }
      } catch (BadRowException e) {
        if (!decorations.explain(row)) {
          throw e;
        }
      }
    }
    if (fit != null) {
      fit.conclude();
    }
    return null;
  }

  /** Returns null for a row of totals. */
  private @Nullable Feature feature(CellRow read) throws InputException {
    CellRow row = read;
    if (fit != null) {
      fit.requireSingle(read);
      row = fit.narrowed(read);
    }
    Site site = site(row);
    if (site != null && decorations.isTotals(row, site)) {
      reading.notice("Skipped the row of totals on " + locate(row.number()) + ".");
      return null;
    }
    if (site != null && fit != null) {
      fit.count(row);
    }
    width = Math.max(width, row.width());
    return new Feature(row.number(), site, row.cells());
  }

  private @Nullable Site site(CellRow row) throws BadRowException {
    try {
      return position.read(row);
    } catch (BadCell e) {
      throw reading.badRow(
          locate(row.number(), e.column),
          Objects.toString(row.cell(e.column), ""),
          String.valueOf(e.getMessage()));
    }
  }

  @Override
  public List<String> columns() {
    return source.names().orElseGet(() -> IntStream.range(0, width).mapToObj(table::name).toList());
  }

  @Override
  public boolean datesAreMidnights() {
    return source.datesAreMidnights();
  }

  @Override
  public boolean isText(int column) {
    return source.isText(column);
  }

  @Override
  public boolean followsNamedColumns() {
    return true;
  }

  @Override
  public Reference reference() {
    return position.reference();
  }

  @Override
  public String description() {
    String header =
        table.header() == null
            ? ", no header" + (firstRow > 1 ? ", data from " + locate(firstRow) : "")
            : firstRow > 2 ? ", header on " + locate(firstRow - 1) : "";
    return source.description()
        + (decimalMark() == ',' ? ", decimal comma" : "")
        + header
        + ", "
        + position.description();
  }

  @Override
  public List<String> assumptions() {
    return position.notices();
  }

  @Override
  public String locate(Feature feature) {
    return locate(feature.number());
  }

  @Override
  public String locate(Feature feature, Axis axis) {
    return locate(feature.number(), position.column(axis));
  }

  private String locate(long row) {
    return source.rowNoun() + " " + row;
  }

  private String locate(long row, int column) {
    return locate(row) + ", column " + table.label(column);
  }

  @Override
  public @Nullable String spelling(Feature feature, Axis axis) {
    return position.columns().isSingle() ? null : feature.cell(position.column(axis));
  }

  @Override
  public char decimalMark() {
    return source.separator().isPresent() ? position.decimalMark() : '.';
  }
}

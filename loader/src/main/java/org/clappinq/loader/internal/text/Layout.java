package org.clappinq.loader.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;

/** All that is needed to read delimited text: its dialect, its header and its position. */
record Layout(Dialect dialect, Table table, PositionChoice position) {
  /** Names are surer than values, so each kind of search tries every dialect before the next. */
  private static final List<Function<HeaderSearch, Optional<HeaderSearch.Finding>>> SEARCHES =
      List.of(HeaderSearch::byNames, HeaderSearch::byNamesAlone, HeaderSearch::byValues);

  /** Detects the layout of a whole text. */
  static Layout detect(Sample.Text text, Reading reading) throws IOException {
    List<Sample> samples = Sample.candidates(text, reading);
    return find(samples, reading)
        .orElseThrow(() -> new HeaderSearch(telling(samples), true, reading).nothingFound());
  }

  /** A first row that is past a limit says more than what another separator makes of it. */
  private static Sample telling(List<Sample> samples) {
    return samples.stream()
        .filter(sample -> sample.rows().isEmpty() && !sample.dialect().isWhitespace())
        .findFirst()
        .orElse(samples.get(0));
  }

  /**
   * Returns the layout, or nothing if the samples show no position.
   *
   * @throws InputException if they show one that can be read in more than one way
   */
  static Optional<Layout> find(List<Sample> samples, Reading reading) throws InputException {
    for (Function<HeaderSearch, Optional<HeaderSearch.Finding>> search : SEARCHES) {
      for (int i = 0; i < samples.size(); i++) {
        Sample sample = samples.get(i);
        Optional<HeaderSearch.Finding> found =
            search.apply(new HeaderSearch(sample, i == 0, reading));
        if (found.isPresent()) {
          Table table = found.get().table();
          Layout layout =
              new Layout(
                  sample.dialect(), table, PositionChoice.among(found.get().candidates(), table));
          layout.requireClearCommas();
          return Optional.of(layout);
        }
      }
    }
    return Optional.empty();
  }

  /** Semicolons go with decimal commas, and degrees have no thousands; elsewhere it is open. */
  private void requireClearCommas() throws InputException {
    boolean open =
        position.columns() instanceof PositionColumns.Separate
            && dialect.separator() != ';'
            && reference().srid() == 0
            && table.reading().hints().decimalMark() == null;
    if (open && decimalMark() == ',' && table.provenCommas(column(Axis.X), column(Axis.Y)) == 0) {
      throw table
          .reading()
          .fault(
              "the commas in column "
                  + table.label(column(Axis.X))
                  + " could mark decimals or thousands. Give --decimal comma or --decimal point");
    }
  }

  /** Returns the first line that may hold data. */
  long firstLine() {
    return table.header() != null ? table.header().line() + 1 : table.data().get(0).line();
  }

  /**
   * Returns how many cells a row may have. Without a header, rows may differ only after a position
   * that comes first: anywhere else an extra cell may have shifted it.
   */
  int width() {
    int last = Math.max(column(Axis.X), column(Axis.Y));
    return table.header() != null || (last <= 1 && !dialect.isWhitespace())
        ? table.width()
        : Math.max(last + 1, new Sample(dialect, table.data(), null).width());
  }

  int column(Axis axis) {
    return position.columns().column(axis);
  }

  char decimalMark() {
    return table.decimalMark(column(Axis.X), column(Axis.Y));
  }

  Reference reference() {
    return position.reference();
  }

  String description() {
    String header =
        table.header() == null
            ? ", no header" + (firstLine() > 1 ? ", data from line " + firstLine() : "")
            : table.header().line() > 1 ? ", header on line " + table.header().line() : "";
    String where =
        position.columns() instanceof PositionColumns.Separate
            ? "x = " + name(Axis.X) + ", y = " + name(Axis.Y)
            : "position = " + name(Axis.X);
    if (position.columns() instanceof PositionColumns.Paired paired) {
      where += paired.latitudeFirst() ? " (latitude first)" : " (longitude first)";
    }
    return dialect.description()
        + (decimalMark() == ',' ? ", decimal comma" : "")
        + header
        + ", "
        + where;
  }

  private String name(Axis axis) {
    String name = table.name(column(axis));
    return name.isEmpty() ? "column " + (column(axis) + 1) : Printable.brief(name);
  }
}

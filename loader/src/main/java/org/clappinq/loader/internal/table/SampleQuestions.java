package org.clappinq.loader.internal.table;

import java.util.List;
import java.util.Optional;
import org.clappinq.loader.internal.position.PositionChoice;
import org.clappinq.loader.internal.position.PositionColumns;
import org.clappinq.loader.internal.position.TableSample;
import org.clappinq.loader.internal.track.TimeChoice;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Reading;

/** The flags besides the position's that a table's first rows already call for. */
record SampleQuestions(CellTable source, TableSample table, Reading reading)
    implements PositionChoice.OtherQuestions {
  @Override
  public Optional<String> ofRows(PositionColumns position) {
    return source
        .separator()
        .map(mark -> new RowFit(table, position, mark, reading))
        .flatMap(
            fit ->
                table.data().stream()
                    .flatMap(
                        row ->
                            fit
                                .strayQuotes(row)
                                .map(doubt -> "on line " + row.number() + ", " + doubt)
                                .stream())
                    .findFirst());
  }

  @Override
  public Optional<String> ofTimes() {
    if (!reading.isTrack() || reading.hints().time() != null) {
      return Optional.empty();
    }
    List<Feature> rows =
        table.data().stream().map(row -> new Feature(row.number(), null, row.cells())).toList();
    return TimeChoice.question(table.names(), rows);
  }
}

package org.clappinq.client.shared;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.client.Row;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/** Lets others measure an answer's rows as the client does. */
public final class RowIndexes {
  private RowIndexes() {}

  /** Indexes rows, lines and areas as such; the cursors name them by their place in the list. */
  public static PointIndex of(Metric metric, List<Row> rows) {
    List<Position> positions = new ArrayList<>(rows.size());
    List<@Nullable Shape> shapes = new ArrayList<>(rows.size());
    for (Row row : rows) {
      positions.add(row.position());
      shapes.add(row.shape().map(geometry -> Shape.of(metric, geometry)).orElse(null));
    }
    return PointIndex.of(metric, positions, shapes);
  }
}

package org.clappinq.client.internal.held;

import java.util.List;
import org.clappinq.client.Row;
import org.clappinq.client.internal.shape.LargeShapes;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.client.shared.PointRows;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/** One answer's rows by their numbers. Of those that came packed, it makes no {@link Row}. */
final class HeldRows {
  private final List<Row> rows;
  private final @Nullable PointRows packed;

  /** For each row its line or area, or null for a point; empty if the rows came packed. */
  private final @Nullable Shape[] shapes;

  HeldRows(Metric metric, List<Row> rows) {
    this.rows = rows;
    packed = rows instanceof PointRows points ? points : null;
    shapes = new Shape[packed == null ? rows.size() : 0];
    for (int row = 0; row < shapes.length; row++) {
      if (rows.get(row).values() instanceof ShapeValues values) {
        shapes[row] = LargeShapes.measure(metric, values.geometry());
      }
    }
  }

  List<Row> list() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  Position position(int row) {
    return packed == null
        ? rows.get(row).position()
        : new Position(packed.unpacked().x(row), packed.unpacked().y(row));
  }

  @Nullable Shape shape(int row) {
    return packed == null ? shapes[row] : null;
  }

  List<String> columns(int row) {
    return packed == null ? rows.get(row).columns() : packed.columns();
  }

  @Nullable Object value(int row, int column) {
    return packed == null
        ? rows.get(row).values().get(column)
        : packed.unpacked().value(row, column);
  }
}

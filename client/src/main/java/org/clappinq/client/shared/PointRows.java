package org.clappinq.client.shared;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.clappinq.client.Row;
import org.clappinq.core.Position;
import org.clappinq.core.shared.packed.UnpackedRows;

/** Rows that came packed and are all points. Each is made when it is asked for. Immutable. */
public final class PointRows extends AbstractList<Row> implements RandomAccess {
  private final List<String> columns;
  private final UnpackedRows rows;

  PointRows(List<String> columns, UnpackedRows rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** Returns the columns, which all the rows share. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the positions and values, for a reader that needs no {@link Row}. */
  public UnpackedRows unpacked() {
    return rows;
  }

  @Override
  public Row get(int index) {
    return new Row(new Position(rows.x(index), rows.y(index)), columns, rows.values(index));
  }

  @Override
  public int size() {
    return rows.size();
  }
}

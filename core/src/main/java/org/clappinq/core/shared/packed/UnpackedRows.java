package org.clappinq.core.shared.packed;

import java.util.Arrays;
import java.util.List;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/**
 * Packed rows that have all been read and checked, held in a few arrays. A client looks at few of
 * the rows that it holds, and as objects they would take several times the memory. Immutable.
 */
public final class UnpackedRows {
  private final GeometryFactory geometries;
  private final double[] xs;
  private final double[] ys;
  private final ColumnValues[] columns;

  UnpackedRows(RowLayout layout, int size, ByteSource in) {
    RowPoint ownPoint = new RowPoint(layout.srid());
    geometries = ownPoint.factory();
    xs = new double[size];
    ys = new double[size];
    readPositions(in.openBlock());
    columns = new ColumnValues[layout.columns().size()];
    Arrays.setAll(columns, i -> new ColumnReader(in.openBlock(), ownPoint).readAll(xs, ys));
    in.requireEnd();
  }

  private void readPositions(ByteSource in) {
    DoubleSeries alongX = new DoubleSeries();
    DoubleSeries alongY = new DoubleSeries();
    for (int row = 0; row < xs.length; row++) {
      Position finite = new Position(alongX.read(in), alongY.read(in));
      xs[row] = finite.x();
      ys[row] = finite.y();
    }
    in.requireEnd();
  }

  /** Returns the number of rows. */
  public int size() {
    return xs.length;
  }

  /** Returns a row's x. */
  public double x(int row) {
    return xs[row];
  }

  /** Returns a row's y. */
  public double y(int row) {
    return ys[row];
  }

  Point point(int row) {
    return GeometrySeries.point(xs[row], ys[row], geometries);
  }

  /** Returns one value, which may be made anew at each call. */
  public @Nullable Object value(int row, int column) {
    return columns[column].get(row, this);
  }

  /** Returns a row's values, as {@link UnpackedValues}. */
  public List<@Nullable Object> values(int row) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, i);
    }
    return new UnpackedValues(values);
  }

  /** Returns false if a column has no geometry but the rows' own points. */
  public boolean mayHoldShapes(int column) {
    return columns[column].hasObjects();
  }
}

package org.clappinq.core.shared.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.locationtech.jts.geom.Geometry;

/**
 * Packs the rows of one answer. It serves one thread, and is of no more use once it has thrown.
 * Past its cap it throws {@link Limits.ExceededException}.
 */
public final class RowPacker {
  private static final int FIRST_CAPACITY = 128;

  private final RowLayout layout;
  private final AnswerCap cap;
  private final ByteSink positions = new ByteSink(FIRST_CAPACITY);
  private final DoubleSeries xs = new DoubleSeries();
  private final DoubleSeries ys = new DoubleSeries();
  private final RowPoint ownPoint;
  private final ColumnPacker[] columns;
  private int rows;
  private boolean standIns;

  /** Starts with no rows. */
  public RowPacker(RowLayout layout) {
    this(layout, AnswerCap.LARGEST);
  }

  /** Starts with no rows, and a lower cap. */
  public RowPacker(RowLayout layout, AnswerCap cap) {
    this.cap = cap;
    this.layout = layout;
    columns = new ColumnPacker[layout.columns().size()];
    ownPoint = new RowPoint(layout.srid());
    Arrays.setAll(columns, i -> new ColumnPacker(ownPoint, FIRST_CAPACITY));
  }

  /**
   * Adds a row.
   *
   * @param values one for each column, of the classes that {@link ColumnPacker#add} takes
   */
  public void add(Position position, List<?> values) {
    if (values.size() != columns.length) {
      throw new IllegalArgumentException(
          "A row has " + values.size() + " values for the columns " + layout.columns());
    }
    beginRow(position.x(), position.y());
    for (int i = 0; i < columns.length; i++) {
      Object value = values.get(i);
      if (value instanceof Geometry geometry
          && GeometrySeries.isPoint(geometry, position.x(), position.y(), layout.srid())) {
        columns[i].addOwnPoint();
        continue;
      }
      try {
        columns[i].add(value);
      } catch (Limits.ExceededException tooLarge) {
        throw tooLarge;
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "The column " + layout.columns().get(i) + " cannot be packed: " + e.getMessage(), e);
      }
    }
  }

  /** Begins a row. The caller then adds exactly one value to each {@link #column}. */
  public void beginRow(double x, double y) {
    Limits.checkRows(++rows, cap.rows());
    Limits.checkPackedBytes(bytesSoFar(), cap.bytes());
    ownPoint.moveTo(x, y);
    xs.write(positions, x);
    ys.write(positions, y);
  }

  /** Returns a column by its index. */
  public ColumnPacker column(int index) {
    return columns[index];
  }

  /** Notes that a value is given in another class than the database's driver would give it in. */
  public void noteStandIn() {
    standIns = true;
  }

  private long bytesSoFar() {
    long sum = positions.size();
    for (ColumnPacker column : columns) {
      sum += column.bytes().size();
    }
    return sum;
  }

  /**
   * Returns the bytes.
   *
   * @param radius the answer's known radius, or 0 for rows that have none, such as a cell's
   */
  public byte[] finish(double radius) {
    ByteSink out =
        new ByteSink(Limits.checkPackedBytes(bytesSoFar(), cap.bytes()) + FIRST_CAPACITY);
    out.writeFixed(PackedRows.MAGIC, PackedRows.MAGIC_BYTES);
    out.writeByte(PackedRows.VERSION);
    out.writeFixed(Double.doubleToLongBits(radius), Double.BYTES);
    out.writeByte(standIns ? 1 : 0);
    out.writeSigned(layout.srid());
    out.writeUnsigned(columns.length);
    layout.columns().forEach(name -> out.writeBlock(name.getBytes(UTF_8)));
    out.writeSigned(layout.geometryColumn());
    out.writeUnsigned(layout.keyColumns().size());
    layout.keyColumns().forEach(out::writeSigned);
    out.writeUnsigned(rows);
    out.writeBlock(positions.array(), 0, positions.size());
    for (ColumnPacker column : columns) {
      out.writeBlock(column.bytes().array(), 0, column.bytes().size());
    }
    out.writeFixed(PackedRows.checksum(out.array(), out.size()), Integer.BYTES);
    return Arrays.copyOf(out.array(), Limits.checkPackedBytes(out.size(), cap.bytes()));
  }
}

package org.clappinq.loader.internal.text;

import java.util.regex.Pattern;
import org.clappinq.loader.internal.shape.ShapeException;
import org.clappinq.loader.internal.shape.ShapeText;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** The column or columns of delimited text that hold the position, and how to read them. */
sealed interface PositionColumns {
  /** What people and programs write where they have no value. */
  Pattern NO_VALUE =
      Pattern.compile(
          "(?i)\\s*(#?n/?a|n\\.a\\.|nan|null|none|nil|unknown|\\?|\\.|[-–—:]+|\\(?\\s*,\\s*\\)?)\\s*");

  /** Returns the row's site, or null if it has none. */
  @Nullable Site read(Row row) throws BadCell;

  /** Returns the index of the column that holds a coordinate. */
  int column(Axis axis);

  /** Returns the same columns with the axes the other way round. */
  PositionColumns swapped();

  private static boolean isMissing(@Nullable String cell) {
    return cell == null || (cell.length() < 20 && NO_VALUE.matcher(cell).matches());
  }

  /** A cell that should hold a position does not. The message is worded to follow its value. */
  final class BadCell extends Exception {
    private static final long serialVersionUID = 1;
    final int column;
    final boolean onOtherAxis;

    BadCell(int column, String problem, boolean onOtherAxis) {
      super(problem, null, false, false);
      this.column = column;
      this.onOtherAxis = onOtherAxis;
    }
  }

  /**
   * One coordinate's column.
   *
   * @param hemispheres the column that holds its N, S, E or W, as GPS loggers write it; else -1
   * @param negated whether the header says that the values count to the west or the south
   */
  record AxisColumn(int index, int hemispheres, boolean negated) {
    private @Nullable Ordinate read(Row row, Axis axis, char grouping) throws BadCell {
      String cell = row.cell(index);
      if (cell == null) {
        return null;
      }
      String side = row.cell(hemispheres);
      Ordinate ordinate = Ordinate.parse(side == null ? cell : cell + side, grouping);
      if (ordinate == null && !isMissing(cell)) {
        throw new BadCell(index, "is not a coordinate", false);
      }
      if (ordinate == null) {
        return null;
      }
      if (ordinate.axis() != null && ordinate.axis() != axis) {
        throw new BadCell(index, "has a hemisphere of the other axis", true);
      }
      return negated && ordinate.axis() == null
          ? new Ordinate(-ordinate.value(), axis, true)
          : ordinate;
    }
  }

  /** A column for each coordinate. */
  record Separate(AxisColumn x, AxisColumn y, char grouping) implements PositionColumns {
    @Override
    public @Nullable Site read(Row row) throws BadCell {
      Ordinate east = x.read(row, Axis.X, grouping);
      Ordinate north = y.read(row, Axis.Y, grouping);
      if (east != null && north != null) {
        return new Site(east.value(), north.value());
      }
      if (east == null && north == null) {
        return null;
      }
      throw new BadCell(
          (east == null ? x : y).index,
          "gives no coordinate, though the row has the other one",
          false);
    }

    @Override
    public int column(Axis axis) {
      return (axis == Axis.X ? x : y).index;
    }

    @Override
    public PositionColumns swapped() {
      return new Separate(y, x, grouping);
    }
  }

  /** Both coordinates in one column. Hemispheres and labels in a cell outrank the order. */
  record Paired(int index, boolean latitudeFirst) implements PositionColumns {
    @Override
    public @Nullable Site read(Row row) throws BadCell {
      String cell = row.cell(index);
      if (cell == null || isMissing(cell)) {
        return null;
      }
      OrdinatePair pair = OrdinatePair.parse(cell);
      if (pair == null) {
        throw new BadCell(index, "is not a pair of coordinates", false);
      }
      double first = pair.first().value();
      double second = pair.second().value();
      boolean flip = pair.first().axis() == null ? latitudeFirst : pair.first().axis() == Axis.Y;
      return flip ? new Site(second, first) : new Site(first, second);
    }

    @Override
    public int column(Axis axis) {
      return index;
    }

    @Override
    public PositionColumns swapped() {
      return new Paired(index, !latitudeFirst);
    }
  }

  /** A column of WKT, hexadecimal WKB or GeoJSON. */
  record Shaped(int index, boolean latitudeFirst) implements PositionColumns {
    @Override
    public @Nullable Site read(Row row) throws BadCell {
      String cell = row.cell(index);
      try {
        return cell == null || isMissing(cell)
            ? null
            : Site.of(ShapeText.parse(cell), latitudeFirst);
      } catch (ShapeException e) {
        throw new BadCell(index, "is not a geometry: " + e.getMessage(), false);
      }
    }

    @Override
    public int column(Axis axis) {
      return index;
    }

    @Override
    public PositionColumns swapped() {
      return new Shaped(index, !latitudeFirst);
    }
  }
}

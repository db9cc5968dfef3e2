package org.clappinq.loader.internal.position;

import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.internal.notation.OrdinatePair;
import org.clappinq.loader.internal.shape.ShapeException;
import org.clappinq.loader.internal.shape.ShapeText;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** The column or columns that hold the position, and how to read them. */
public sealed interface PositionColumns {
  /** Returns the row's site, or null if it has none. */
  @Nullable Site read(CellRow row) throws BadCell;

  /** Returns the index of the column that holds a coordinate. */
  int column(Axis axis);

  /** Returns the same columns with the axes the other way round. */
  PositionColumns swapped();

  /** Names the columns for the detection line, with all that changes their values. */
  String description(TableSample table);

  /** Returns whether one column holds both coordinates. */
  default boolean isSingle() {
    return column(Axis.X) == column(Axis.Y);
  }

  /** Returns the flags that choose these columns. */
  default String flags(TableSample table) {
    String x = table.argument(column(Axis.X));
    return isSingle() ? "--geometry " + x : "--x " + x + " --y " + table.argument(column(Axis.Y));
  }

  /**
   * A column for each coordinate.
   *
   * @param grouping the mark of thousands, for a number such as 1,234 that can be read both ways
   */
  record Separate(AxisColumn x, AxisColumn y, char grouping) implements PositionColumns {
    @Override
    public @Nullable Site read(CellRow row) throws BadCell {
      double east = x.read(row, Axis.X, grouping);
      double north = y.read(row, Axis.Y, grouping);
      if (Double.isNaN(east) != Double.isNaN(north)) {
        throw new BadCell(
            (Double.isNaN(east) ? x : y).index(),
            "gives no coordinate, though the row has the other one",
            false);
      }
      return Double.isNaN(east) ? null : new Site(east, north);
    }

    @Override
    public int column(Axis axis) {
      return (axis == Axis.X ? x : y).index();
    }

    @Override
    public PositionColumns swapped() {
      return new Separate(y, x, grouping);
    }

    @Override
    public String description(TableSample table) {
      return "x = " + x.description(table) + ", y = " + y.description(table);
    }
  }

  /** Both coordinates in one column. Hemispheres and labels in a cell outrank the order. */
  record Paired(int index, boolean latitudeFirst) implements PositionColumns {
    @Override
    public @Nullable Site read(CellRow row) throws BadCell {
      String cell = row.cell(index);
      if (cell == null || Numbers.isMissing(cell)) {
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

    @Override
    public String description(TableSample table) {
      return "position = "
          + table.title(index)
          + (latitudeFirst ? " (latitude first)" : " (longitude first)");
    }
  }

  /** A column of WKT, hexadecimal WKB or GeoJSON. */
  record Shaped(int index, boolean latitudeFirst) implements PositionColumns {
    @Override
    public @Nullable Site read(CellRow row) throws BadCell {
      String cell = row.cell(index);
      try {
        return cell == null || Numbers.isMissing(cell)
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

    @Override
    public String description(TableSample table) {
      return "position = " + table.title(index) + (latitudeFirst ? " (latitude first)" : "");
    }
  }
}

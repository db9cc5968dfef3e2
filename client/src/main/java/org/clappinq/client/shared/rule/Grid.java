package org.clappinq.client.shared.rule;

import java.util.function.LongToDoubleFunction;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * The fixed, public grid for a side. On the plane its cells are squares from the origin. On the
 * sphere they are equal bands of latitude, each cut into equal cells from the antimeridian, at
 * least a side high and a side wide; each pole has one round cap.
 *
 * <p>Edges are worked out from a cell's number alone, in strict arithmetic. They are the same bits
 * for every position in the cell and on every machine, so rounding gives nothing away.
 */
public final class Grid {
  private Grid() {}

  /** Returns the cell that holds a position. A cell owns its western and southern edges. */
  public static Cloak cell(Metric metric, double side, Position position) {
    if (metric == Metric.SPHERE) {
      return sphereCell(side, position);
    }
    Cloaks.checkResolution(side, position);
    LongToDoubleFunction edge = i -> i * side;
    long column = interval(position.x(), position.x() / side, edge);
    long row = interval(position.y(), position.y() / side, edge);
    return cell(edge, column, edge, row);
  }

  private static Cloak sphereCell(double side, Position position) {
    long bands = (long) (180 * GreatCircle.METRES_PER_DEGREE / side);
    LongToDoubleFunction parallel = i -> 180.0 * i / bands - 90;
    double latitude = position.y();
    long band = Math.min(bands - 1, interval(latitude, (latitude + 90) / 180 * bands, parallel));

    // A band is narrowest at its polar edge.
    double fromPole = Math.PI * Math.min(band, bands - 1 - band) / bands;
    double girth = 360 * GreatCircle.METRES_PER_DEGREE * StrictMath.sin(fromPole);
    long columns = Math.max(1, (long) (girth / side));
    LongToDoubleFunction meridian = i -> 360.0 * i / columns - 180;
    double longitude = GreatCircle.wrap(position.x());
    long column = interval(longitude, (longitude + 180) / 360 * columns, meridian) % columns;
    return cell(meridian, column, parallel, band);
  }

  /** Returns i with edge(i) &le; value &lt; edge(i + 1); rounding can put the estimate one off. */
  private static long interval(double value, double estimate, LongToDoubleFunction edge) {
    long i = (long) Math.floor(estimate);
    if (value < edge.applyAsDouble(i)) {
      return i - 1;
    }
    return value < edge.applyAsDouble(i + 1) ? i : i + 1;
  }

  private static Cloak cell(LongToDoubleFunction x, long column, LongToDoubleFunction y, long row) {
    return new Cloak(
        x.applyAsDouble(column),
        y.applyAsDouble(row),
        x.applyAsDouble(column + 1),
        y.applyAsDouble(row + 1));
  }
}

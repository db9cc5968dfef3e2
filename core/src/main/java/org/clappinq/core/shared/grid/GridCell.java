package org.clappinq.core.shared.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * A cell of the public grid. The cell of level 0 is the whole space, and a cell's children tile it.
 * Every edge is a binary fraction of the whole, so it is exact.
 *
 * <p>On the plane, level 0 runs from -2^127 to 2^127 and a cell has four square children. On the
 * sphere, level n has 2^n equal bands of latitude. A band that touches a pole is one round cap. Any
 * other is cut from the antimeridian into the greatest power of two of cells that are each at least
 * five sixths as wide as high. So cells stay nearly square up to the poles, and have from 2 to 6
 * children.
 *
 * <p>Cells compare in the grid's order: by southern edge, then western edge, then level.
 */
public record GridCell(Metric metric, int level, double minX, double minY, double maxX, double maxY)
    implements Comparable<GridCell> {
  private static final double PLANE_EDGE = 0x1p127;
  private static final double PLANE_LIMIT = 1e38;
  private static final double LEAST_ASPECT = 5.0 / 6;

  /** A cell is at least this share of its coordinates, so that halving it never rounds. */
  private static final double RESOLUTION = 0x1p-44;

  /** Ends the halving beside the origin, where coordinates would allow a thousand levels. */
  private static final int MAX_LEVEL = 192;

  private static final Comparator<GridCell> ORDER =
      Comparator.comparingDouble(GridCell::minY)
          .thenComparingDouble(GridCell::minX)
          .thenComparingInt(GridCell::level);

  /** Returns the cell that is the whole space. */
  public static GridCell world(Metric metric) {
    return metric == Metric.PLANE
        ? new GridCell(metric, 0, -PLANE_EDGE, -PLANE_EDGE, PLANE_EDGE, PLANE_EDGE)
        : new GridCell(metric, 0, -180, -90, 180, 90);
  }

  /** Returns the cell whose {@link #cloak} this is, if the grid has one. */
  public static Optional<GridCell> of(Metric metric, Cloak cloak) {
    GridCell cell = world(metric);
    while (!cell.cloak().equals(cloak)) {
      if (!cell.hasChildren() || cell.maxY - cell.minY < cloak.height()) {
        return Optional.empty();
      }
      cell = cell.childAt(cloak.centre());
    }
    return Optional.of(cell);
  }

  /** Returns the rectangle, less what lies past the largest coordinate that a table can have. */
  public Cloak cloak() {
    return new Cloak(limited(minX), limited(minY), limited(maxX), limited(maxY));
  }

  private static double limited(double coordinate) {
    return Math.max(-PLANE_LIMIT, Math.min(PLANE_LIMIT, coordinate));
  }

  /** Returns the lesser of height and width; of a polar cap, its radius. Metres on the sphere. */
  public double side() {
    double height = maxY - minY;
    if (metric == Metric.PLANE) {
      return height;
    }
    double shrink = polarCosine(minY, maxY);
    double width = shrink == 0 ? height : (maxX - minX) * shrink;
    return GreatCircle.METRES_PER_DEGREE * Math.min(height, width);
  }

  /** Returns the least {@link #side} among the children; zero if there are none. */
  public double childSide() {
    if (!hasChildren()) {
      return 0;
    }
    return metric == Metric.PLANE
        ? side() / 2
        : children().stream().mapToDouble(GridCell::side).min().orElse(0);
  }

  /** Tests whether the grid goes on below this cell. */
  public boolean hasChildren() {
    double farthest =
        metric == Metric.PLANE ? Math.max(Math.max(-minX, maxX), Math.max(-minY, maxY)) : 180;
    return level < MAX_LEVEL && maxY - minY >= RESOLUTION * farthest;
  }

  /** Returns the cells of the next level that tile this one, in the grid's order. */
  public List<GridCell> children() {
    List<GridCell> children = new ArrayList<>(6);
    double middle = (minY + maxY) / 2;
    addBand(minY, middle, children);
    addBand(middle, maxY, children);
    return children;
  }

  private void addBand(double south, double north, List<GridCell> children) {
    double width =
        metric == Metric.PLANE ? north - south : Math.min(maxX - minX, sphereWidth(south, north));
    for (double west = minX; west < maxX; west += width) {
      children.add(new GridCell(metric, level + 1, west, south, west + width, north));
    }
  }

  private static double sphereWidth(double south, double north) {
    double fit = 360 * polarCosine(south, north) / (LEAST_ASPECT * (north - south));
    return 360.0 / Math.max(1, Long.highestOneBit((long) fit));
  }

  /** A band is narrowest at its polar edge. Strict, so that every machine cuts it alike. */
  private static double polarCosine(double south, double north) {
    return StrictMath.sin((90 - Math.max(-south, north)) * (Math.PI / 180));
  }

  /** Returns the child that owns a position of this cell: a cell owns its west and south edges. */
  public GridCell childAt(Position position) {
    List<GridCell> children = children();
    return children.get(indexAt(position, children.size(), children::get));
  }

  /** Returns the place among this cell's children of the one that owns a position. */
  int indexAt(Position position, int children, IntFunction<GridCell> child) {
    double x = longitude(metric, position.x());
    int index = children - 1;
    while (index > 0 && (position.y() < child.apply(index).minY || x < child.apply(index).minX)) {
      index--;
    }
    return index;
  }

  /** Returns an x as the grid counts it: on the sphere from -180, and less than 180. */
  static double longitude(Metric metric, double x) {
    if (metric == Metric.PLANE) {
      return x;
    }
    double wrapped = GreatCircle.wrap(x);
    return wrapped == 180 ? -180 : wrapped;
  }

  /** Tests whether another cell is this one or lies within it. */
  public boolean holds(GridCell other) {
    return minX <= other.minX && other.maxX <= maxX && minY <= other.minY && other.maxY <= maxY;
  }

  @Override
  public int compareTo(GridCell other) {
    return ORDER.compare(this, other);
  }
}

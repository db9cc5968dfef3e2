package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.Frame.Box;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.core.shared.search.PointIndex;

/**
 * The land of one trip, as the rows that were sent show it. It stands in for a street map: people
 * are seldom far from all places. The sphere is laid out azimuthally about the middle of the rows,
 * so the poles and the antimeridian are nothing special.
 */
final class Terrain implements Flattening {
  /** So many rows nearby tell whether a position is in a settlement. */
  private static final int NEIGHBOURS = 8;

  private static final int SAMPLE = 500;
  private static final double EMPTY_LAND = 0.02;
  private static final int MESH = 8;

  /** In cloak sides: the least that the rows are taken to spread. */
  private static final double LEAST_REACH = 8;

  private final Metric metric;
  private final PointIndex places;
  private final int neighbours;
  private final double loneliness;
  private final double reach;
  private Position origin;

  /**
   * Surveys the land.
   *
   * @param rows without repeats
   * @param anchor the origin if there are no rows
   * @param side the cloak's
   */
  Terrain(Metric metric, List<Position> rows, Position anchor, double side) {
    this.metric = metric;
    places = new PointIndex(metric, rows);
    neighbours = Math.min(NEIGHBOURS, rows.size());
    int count = Math.min(SAMPLE, rows.size());
    List<Position> sample =
        IntStream.range(0, count)
            .mapToObj(i -> rows.get((int) ((long) i * rows.size() / count)))
            .toList();
    origin = count == 0 ? anchor : sample.get(0);
    origin =
        position(
            quantile(sample.stream().mapToDouble(this::x).toArray(), 0.5),
            quantile(sample.stream().mapToDouble(this::y).toArray(), 0.5));
    double[] spreads = sample.stream().mapToDouble(row -> metric.distance(origin, row)).toArray();
    reach = Math.max(LEAST_REACH * side, 1.25 * quantile(spreads, 0.99));
    double[] gaps =
        sample.stream().mapToDouble(row -> places.kthDistance(row, neighbours)).toArray();
    loneliness = 2.5 * quantile(gaps, 0.9);
  }

  private static double quantile(double[] values, double share) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[(int) (share * values.length)];
  }

  /**
   * Returns how readily people are at a position: 1 in a settlement, and little in empty land.
   *
   * @param grain what lies within this distance counts as near, however thick the rows are
   */
  double liveliness(Position position, double grain) {
    if (neighbours == 0) {
      return 1;
    }
    double remoteness = places.kthDistance(position, neighbours) / Math.max(grain, loneliness);
    return EMPTY_LAND + (1 - EMPTY_LAND) / (1 + Math.pow(remoteness, 4));
  }

  /** Returns a box around a cloak; of one that dwarfs the land, around its part nearest to it. */
  Box box(Cloak cloak) {
    Position centre = cloak.centre();
    double east =
        metric == Metric.SPHERE
            ? centre.x() + GreatCircle.wrap(origin.x() - centre.x())
            : origin.x();
    Position nearest =
        new Position(
            Math.max(cloak.minX(), Math.min(cloak.maxX(), east)),
            Math.max(cloak.minY(), Math.min(cloak.maxY(), origin.y())));
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    xs.accept(x(nearest));
    ys.accept(y(nearest));
    for (int i = 0; i <= MESH; i++) {
      for (int j = 0; j <= MESH; j++) {
        Position knot =
            new Position(
                cloak.minX() + cloak.width() * i / MESH, cloak.minY() + cloak.height() * j / MESH);
        xs.accept(x(knot));
        ys.accept(y(knot));
      }
    }
    double half = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()) / 2;
    double kept = half > 4 * reach ? reach : Double.POSITIVE_INFINITY;
    double minX = Math.max(xs.getMin(), x(nearest) - kept);
    double minY = Math.max(ys.getMin(), y(nearest) - kept);
    return new Box(
        minX,
        minY,
        Math.min(xs.getMax(), x(nearest) + kept) - minX,
        Math.min(ys.getMax(), y(nearest) + kept) - minY);
  }

  /** Returns a cloak's area, as far as it lies in its {@link #box}. */
  double area(Cloak cloak) {
    return Math.min(Space.of(metric).area(cloak), box(cloak).area());
  }

  boolean contains(Cloak cloak, double x, double y) {
    return Space.of(metric).contains(cloak, position(x, y));
  }

  @Override
  public double x(Position position) {
    return metric == Metric.PLANE
        ? position.x() - origin.x()
        : metric.distance(origin, position) * Math.sin(bearing(position));
  }

  @Override
  public double y(Position position) {
    return metric == Metric.PLANE
        ? position.y() - origin.y()
        : metric.distance(origin, position) * Math.cos(bearing(position));
  }

  private double bearing(Position to) {
    double gap = Math.toRadians(to.x() - origin.x());
    double start = Math.toRadians(origin.y());
    double end = Math.toRadians(to.y());
    return Math.atan2(
        Math.cos(end) * Math.sin(gap),
        Math.cos(start) * Math.sin(end) - Math.sin(start) * Math.cos(end) * Math.cos(gap));
  }

  @Override
  public Position position(double x, double y) {
    if (metric == Metric.PLANE) {
      return new Position(origin.x() + x, origin.y() + y);
    }
    Position at = Space.of(metric).move(origin, Math.atan2(x, y), Math.hypot(x, y));
    return new Position(GreatCircle.wrap(at.x()), at.y());
  }
}

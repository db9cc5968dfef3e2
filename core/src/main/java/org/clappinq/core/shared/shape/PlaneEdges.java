package org.clappinq.core.shared.shape;

import static org.locationtech.jts.algorithm.CGAlgorithmsDD.orientationIndex;

import java.util.BitSet;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;

/** Straight edges. */
record PlaneEdges(Paths paths) implements Edges {
  @Override
  public Approach approachFrom(Position origin) {
    return new PlaneApproach(paths, origin);
  }

  @Override
  public boolean crossesNorthOf(int edge, Position position) {
    boolean endsEast = paths.x(edge + 1) > position.x();
    return endsEast != (paths.x(edge) > position.x())
        && endsEast == (side(edge, edge + 1, position.x(), position.y()) < 0);
  }

  @Override
  public BitSet ringsRoundTheNorth() {
    return new BitSet();
  }

  /** Two convex figures meet unless a side of one parts them: of the cell, or the edge itself. */
  @Override
  public boolean touches(int from, int to, Cloak cell) {
    if (Math.max(paths.x(from), paths.x(to)) < cell.minX()
        || Math.min(paths.x(from), paths.x(to)) > cell.maxX()
        || Math.max(paths.y(from), paths.y(to)) < cell.minY()
        || Math.min(paths.y(from), paths.y(to)) > cell.maxY()) {
      return false;
    }
    int sides =
        side(from, to, cell.minX(), cell.minY())
            + side(from, to, cell.maxX(), cell.minY())
            + side(from, to, cell.maxX(), cell.maxY())
            + side(from, to, cell.minX(), cell.maxY());
    return Math.abs(sides) < 4;
  }

  /** Returns 1 for a point to the left of an edge, -1 to the right, and 0 in line with it. */
  private int side(int from, int to, double x, double y) {
    return orientationIndex(paths.x(from), paths.y(from), paths.x(to), paths.y(to), x, y);
  }

  private static final class PlaneApproach implements Approach {
    private final Paths paths;
    private final double originX;
    private final double originY;
    private double leastSquare = Double.POSITIVE_INFINITY;
    private double nearestX;
    private double nearestY;

    PlaneApproach(Paths paths, Position origin) {
      this.paths = paths;
      this.originX = origin.x();
      this.originY = origin.y();
    }

    @Override
    public void consider(int first, int last) {
      offer(paths.x(first), paths.y(first));
      for (int to = first + 1; to <= last; to++) {
        offer(paths.x(to), paths.y(to));
        boolean backwards = paths.runsBackwards(to - 1, to);
        offerFoot(backwards ? to : to - 1, backwards ? to - 1 : to);
      }
    }

    /**
     * The foot is reached from the origin, so an origin on the edge is its own foot. It is kept in
     * the edge's box, so no rounding takes it below a bound.
     */
    private void offerFoot(int west, int east) {
      double alongX = paths.x(east) - paths.x(west);
      double alongY = paths.y(east) - paths.y(west);
      double x = originX - paths.x(west);
      double y = originY - paths.y(west);
      double ahead = x * alongX + y * alongY;
      double square = alongX * alongX + alongY * alongY;
      if (ahead > 0 && ahead < square) {
        double aside = (y * alongX - x * alongY) / square;
        offer(
            between(originX + aside * alongY, paths.x(west), paths.x(east)),
            between(originY - aside * alongX, paths.y(west), paths.y(east)));
      }
    }

    private static double between(double value, double one, double other) {
      return Math.max(Math.min(one, other), Math.min(value, Math.max(one, other)));
    }

    private void offer(double x, double y) {
      double square = (x - originX) * (x - originX) + (y - originY) * (y - originY);
      if (square < leastSquare) {
        leastSquare = square;
        nearestX = x;
        nearestY = y;
      }
    }

    @Override
    public double distance() {
      return Math.sqrt(leastSquare);
    }

    @Override
    public Position point() {
      return new Position(nearestX, nearestY);
    }
  }
}

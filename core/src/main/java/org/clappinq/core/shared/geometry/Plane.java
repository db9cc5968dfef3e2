package org.clappinq.core.shared.geometry;

import org.clappinq.core.Cloak;
import org.clappinq.core.Position;

/** Euclidean geometry. */
public final class Plane implements Space {
  static final Plane INSTANCE = new Plane();

  /** Index keys are 32-bit floats, which end here; squares of such numbers still fit a double. */
  private static final double MAX_COORDINATE = 1e38;

  private Plane() {}

  @Override
  public double distance(double x1, double y1, double x2, double y2) {
    return length(x2 - x1, y2 - y1);
  }

  private static double length(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }

  @Override
  public Ruler rulerAt(Position origin) {
    return new PlaneRuler(origin.x(), origin.y());
  }

  @Override
  public Position move(Position from, double bearing, double distance) {
    return new Position(
        from.x() + distance * Math.sin(bearing), from.y() + distance * Math.cos(bearing));
  }

  @Override
  public boolean contains(Cloak cloak, Position position) {
    return position.x() >= cloak.minX()
        && position.x() <= cloak.maxX()
        && position.y() >= cloak.minY()
        && position.y() <= cloak.maxY();
  }

  @Override
  public Cloak hull(Cloak vertices) {
    return vertices;
  }

  @Override
  public boolean mayTouch(Cloak cell, double minX, double minY, double maxX, double maxY) {
    return minX <= cell.maxX() && maxX >= cell.minX() && minY <= cell.maxY() && maxY >= cell.minY();
  }

  @Override
  public double area(Cloak cloak) {
    return cloak.width() * cloak.height();
  }

  @Override
  public double reach(Cloak cloak) {
    Position centre = cloak.centre();
    return length(
        Math.max(centre.x() - cloak.minX(), cloak.maxX() - centre.x()),
        Math.max(centre.y() - cloak.minY(), cloak.maxY() - centre.y()));
  }

  @Override
  public double edgeBow(Cloak cloak) {
    return 0;
  }

  @Override
  public double convexRadius() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double roundingError(double total) {
    // The difference of two doubles is off by half an ulp of the result, however large they are.
    return 16 * Math.ulp(total);
  }

  @Override
  public void check(double x, double y) {
    if (!(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE)) {
      throw new IllegalArgumentException("A coordinate must be a number from -1e38 to 1e38");
    }
  }

  @Override
  public void check(Cloak cloak) {
    check(cloak.minX(), cloak.minY());
    check(cloak.maxX(), cloak.maxY());
  }

  private record PlaneRuler(double originX, double originY) implements Ruler {
    @Override
    public double to(double x, double y) {
      return length(x - originX, y - originY);
    }

    /** The same operations as {@link #to} on the box's nearest point; rounding keeps order. */
    @Override
    public double toBox(double minX, double minY, double maxX, double maxY) {
      return length(gap(originX, minX, maxX), gap(originY, minY, maxY));
    }

    @Override
    public double toShapesIn(double minX, double minY, double maxX, double maxY) {
      return toBox(minX, minY, maxX, maxY);
    }
  }

  /** Returns the distance from a value to an interval. */
  static double gap(double value, double min, double max) {
    return value < min ? min - value : value > max ? value - max : 0;
  }
}

package org.clappinq.audit.attack;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * Flat coordinates about a cloak's centre, in which every cloak is a rectangle. On the sphere they
 * are longitude and latitude scaled to metres there. That bends the motion model close to a pole,
 * but never the evidence, which is worked out at true positions.
 */
final class Frame implements Flattening {
  /** A rectangle in flat coordinates. Its own coordinates u and v run from 0 to 1. */
  record Box(double minX, double minY, double width, double height) {
    double x(double u) {
      return minX + u * width;
    }

    double y(double v) {
      return minY + v * height;
    }

    double u(double x) {
      return (x - minX) / width;
    }

    double v(double y) {
      return (y - minY) / height;
    }

    double area() {
      return width * height;
    }

    /** Returns the side of a square with this area. */
    double side() {
      return Math.sqrt(area());
    }

    Box widened(double margin) {
      return new Box(minX - margin, minY - margin, width + 2 * margin, height + 2 * margin);
    }

    Box joined(Box other) {
      double west = Math.min(minX, other.minX);
      double south = Math.min(minY, other.minY);
      return new Box(
          west, south, Math.max(x(1), other.x(1)) - west, Math.max(y(1), other.y(1)) - south);
    }

    boolean contains(double x, double y) {
      return x >= minX && x <= minX + width && y >= minY && y <= minY + height;
    }
  }

  private final boolean sphere;
  private final Position origin;
  private final double scaleX;
  private final double scaleY;

  Frame(Metric metric, Cloak around) {
    sphere = metric == Metric.SPHERE;
    origin = around.centre();
    scaleY = sphere ? GreatCircle.METRES_PER_DEGREE : 1;
    scaleX = sphere ? scaleY * Math.cos(Math.toRadians(origin.y())) : 1;
  }

  @Override
  public double x(Position position) {
    double gap = position.x() - origin.x();
    return scaleX * (sphere ? GreatCircle.wrap(gap) : gap);
  }

  @Override
  public double y(Position position) {
    return scaleY * (position.y() - origin.y());
  }

  @Override
  public Position position(double x, double y) {
    double east = origin.x() + x / scaleX;
    double north = origin.y() + y / scaleY;
    return sphere
        ? new Position(GreatCircle.wrap(east), Math.max(-90, Math.min(90, north)))
        : new Position(east, north);
  }

  Box box(Cloak cloak) {
    double width = scaleX * cloak.width();
    double height = scaleY * cloak.height();
    return new Box(x(cloak.centre()) - width / 2, y(cloak.centre()) - height / 2, width, height);
  }
}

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
final class Frame {
  /** A cloak in a frame. Its own coordinates u and v run from 0 to 1. */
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

  double x(Position position) {
    double gap = position.x() - origin.x();
    return scaleX * (sphere ? GreatCircle.wrap(gap) : gap);
  }

  double y(Position position) {
    return scaleY * (position.y() - origin.y());
  }

  Position position(double x, double y) {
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

package org.clappinq.core.shared.packed;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** The position of the row that is being written or read, which its values may refer to. */
final class RowPoint {
  private final GeometryFactory factory;
  private double x;
  private double y;
  private @Nullable Point point;

  RowPoint(int srid) {
    factory = GeometrySeries.factoryFor(srid);
  }

  void moveTo(double newX, double newY) {
    x = newX;
    y = newY;
    point = null;
  }

  double x() {
    return x;
  }

  double y() {
    return y;
  }

  GeometryFactory factory() {
    return factory;
  }

  /** A byte can ask for it eight times: made anew each time, a short answer could fill the heap. */
  Point get() {
    if (point == null) {
      point = GeometrySeries.point(x, y, factory);
    }
    return point;
  }
}

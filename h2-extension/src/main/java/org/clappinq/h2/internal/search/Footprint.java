package org.clappinq.h2.internal.search;

import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.shape.Shape;
import org.h2.mvstore.rtree.Spatial;
import org.jspecify.annotations.Nullable;

/**
 * Where a row lies.
 *
 * @param x with y, its point, or its shape's first vertex
 * @param shape null if the row lies at one position, whatever its geometry's type
 */
record Footprint(double x, double y, @Nullable Shape shape) {
  static Footprint of(Shape shape) {
    Cloak box = shape.vertexBox();
    Position first = shape.first();
    return new Footprint(first.x(), first.y(), box.width() > 0 || box.height() > 0 ? shape : null);
  }

  Position position() {
    return new Position(x, y);
  }

  Position nearestTo(Position origin) {
    return shape == null ? position() : shape.nearest(origin);
  }

  /** Tests whether an entry of the R-tree is for this, and not for where others see the row. */
  boolean isListedAs(Spatial entry) {
    if (shape == null) {
      return hasBox(entry, x, y, x, y);
    }
    Cloak box = shape.vertexBox();
    return hasBox(entry, box.minX(), box.minY(), box.maxX(), box.maxY());
  }

  private static boolean hasBox(Spatial entry, double minX, double minY, double maxX, double maxY) {
    return entry.min(0) == (float) minX
        && entry.min(1) == (float) minY
        && entry.max(0) == (float) maxX
        && entry.max(1) == (float) maxY;
  }
}

package org.clappinq.h2.internal.search;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;
import org.h2.mvstore.rtree.Spatial;

/**
 * Says what lies in a cell. A cell is a rectangle with its western and southern edges and without
 * the other two, so that cells which tile the map hold each point once. An edge of the map itself
 * belongs to the cell that reaches it. A line or an area is in every cell that it touches, on any
 * of the four edges too.
 */
final class CellArea {
  private static final double PLANE_EDGE = 1e38;

  /** More than rounding to a float can move a longitude of up to 720 degrees. */
  private static final double LONGITUDE_SLACK = 1e-4;

  private final Cloak cell;
  private final boolean onlyPoints;
  private final boolean wraps;
  private final double west;
  private final double south;
  private final double east;
  private final double north;

  CellArea(Metric metric, Cloak cell, boolean onlyPoints) {
    Space.of(metric).check(cell);
    this.cell = cell;
    this.onlyPoints = onlyPoints;
    wraps = metric == Metric.SPHERE;
    west = wraps ? fromAntimeridian(cell.minX()) : cell.minX();
    south = cell.minY();
    east = end(west, cell.maxX() + (west - cell.minX()), PLANE_EDGE);
    north = end(south, cell.maxY(), wraps ? 90 : PLANE_EDGE);
  }

  private static double end(double min, double max, double edgeOfMap) {
    return max == edgeOfMap && min < max ? Math.nextUp(max) : max;
  }

  private static double fromAntimeridian(double longitude) {
    double wrapped = GreatCircle.wrap(longitude);
    return wrapped == 180 ? -180 : wrapped;
  }

  boolean holds(Footprint row) {
    if (row.shape() != null) {
      return row.shape().touches(cell);
    }
    double x = wraps ? fromAntimeridian(row.x()) : row.x();
    return row.y() >= south && row.y() < north && (x >= west ? x < east : wraps && x < east - 360);
  }

  /** Tests roughly whether a box of the R-tree lies in the cell. */
  boolean surrounds(Spatial box) {
    return box.min(0) >= west && box.max(0) <= east && box.min(1) >= south && box.max(1) <= north;
  }

  /** Tests whether a row under a box of the R-tree may lie in the cell. */
  boolean mayHold(Spatial box) {
    if (wraps && !onlyPoints) {
      return Space.of(Metric.SPHERE)
          .mayTouch(
              cell,
              OpenPage.below(box.min(0)),
              OpenPage.below(box.min(1)),
              OpenPage.above(box.max(0)),
              OpenPage.above(box.max(1)));
    }
    // Rounding to floats keeps order, so the rounded cell meets every box that the true one does.
    if (box.max(1) < (float) south || box.min(1) > (float) north) {
      return false;
    }
    if (!wraps || (box.min(0) > -180 && box.max(0) < 180 && east <= 180)) {
      return !(box.max(0) < (float) west || box.min(0) > (float) east);
    }
    double turns = Math.ceil((west - LONGITUDE_SLACK - box.max(0)) / 360);
    return !(box.min(0) + 360 * turns > east + LONGITUDE_SLACK);
  }
}

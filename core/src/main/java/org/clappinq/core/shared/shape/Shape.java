package org.clappinq.core.shared.shape;

import java.util.BitSet;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.shape.Paths.Role;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A geometry that is not empty, ready to be measured under one metric. Making one takes time in
 * proportion to its vertices; a question then looks only at those nearby. Immutable, so any number
 * of threads may ask.
 */
public final class Shape {
  /** North of every coordinate of either metric. */
  private static final double FAR_NORTH = 1e39;

  /** Never changed. */
  private static final BitSet NO_RINGS = new BitSet();

  private final Space space;
  private final Cloak vertexBox;
  private final Edges edges;
  private final Paths paths;
  private final Runs runs;

  private Shape(Metric metric, Paths given) {
    space = Space.of(metric);
    for (int i = 0; i < given.vertices(); i++) {
      space.check(given.x(i), given.y(i));
    }
    vertexBox = given.box();
    edges = metric == Metric.PLANE ? new PlaneEdges(given) : new SphereEdges(given, vertexBox);
    paths = edges.paths();
    runs = Runs.of(space, paths);
  }

  /**
   * Returns the shape of a geometry, or null if that is empty.
   *
   * @throws IllegalArgumentException for a coordinate that the metric does not have
   */
  public static @Nullable Shape of(Metric metric, Geometry geometry) {
    return of(metric, JtsPaths.read(geometry));
  }

  /** Does the same for extended well-known binary, and refuses bytes that are not that. */
  public static @Nullable Shape fromEwkb(Metric metric, byte[] ewkb) {
    return of(metric, EwkbPaths.read(ewkb));
  }

  private static @Nullable Shape of(Metric metric, Paths paths) {
    return paths.count() == 0 ? null : new Shape(metric, paths);
  }

  /** Returns the first vertex, which is a point of the shape. */
  public Position first() {
    return new Position(paths.x(0), paths.y(0));
  }

  /** Returns the number of vertices, as a measure of size. */
  public int vertices() {
    return paths.vertices();
  }

  /** Returns the box of the vertices, those of holes apart: the one that an R-tree holds. */
  public Cloak vertexBox() {
    return vertexBox;
  }

  /** Returns a box that holds the whole shape. One across the antimeridian goes right round. */
  public Cloak box() {
    return space.hull(vertexBox);
  }

  /** Returns how far a nearest point can lie off the shape, beyond {@link Space#roundingError}. */
  public double roundingError() {
    double largestX = Math.max(-vertexBox.minX(), vertexBox.maxX());
    double largestY = Math.max(-vertexBox.minY(), vertexBox.maxY());
    return 16 * Math.ulp(Math.max(largestX, largestY));
  }

  /** Returns exactly the metric's distance to the {@link #nearest} point: 0 inside an area. */
  public double distance(Position from) {
    Position nearest = nearest(from);
    return space.distance(from.x(), from.y(), nearest.x(), nearest.y());
  }

  /** Returns the shape's point nearest to a position, which inside an area is that position. */
  public Position nearest(Position from) {
    BitSet around = ringsAround(from);
    if (isInsideAPolygon(around)) {
      return from;
    }
    Edges.Approach approach = edges.approachFrom(from);
    runs.approach(from, approach, path -> counts(path, around));
    return approach.point();
  }

  /** Tests whether the shape has a point in a cell or on its border. */
  public boolean touches(Cloak cell) {
    if (!mayTouch(cell)) {
      return false;
    }
    // If no edge touches the cell, all of it is on the same side of each ring as its corner.
    BitSet around = ringsAround(new Position(cell.minX(), cell.minY()));
    return isInsideAPolygon(around)
        || runs.anyNear(
            cell, (path, first, last) -> counts(path, around) && touches(first, last, cell));
  }

  private boolean touches(int first, int last, Cloak cell) {
    int edge = first;
    do {
      if (edges.touches(edge, Math.min(edge + 1, last), cell)) {
        return true;
      }
    } while (++edge < last);
    return false;
  }

  private boolean mayTouch(Cloak cell) {
    return space.mayTouch(
        cell, vertexBox.minX(), vertexBox.minY(), vertexBox.maxX(), vertexBox.maxY());
  }

  /** From outside a shell, the way to anything inside it leads over the shell: its holes can go. */
  private boolean counts(int path, BitSet around) {
    return paths.role(path) != Role.HOLE || around.get(paths.shell(path));
  }

  /** Each edge that crosses the ray from a position to the north changes its ring's side. */
  private BitSet ringsAround(Position at) {
    if (!paths.hasRings() || !mayTouch(new Cloak(at.x(), at.y(), at.x(), at.y()))) {
      return NO_RINGS;
    }
    BitSet around = edges.ringsRoundTheNorth();
    runs.anyNear(
        new Cloak(at.x(), at.y(), at.x(), FAR_NORTH),
        (path, first, last) -> {
          for (int edge = first; edge < last && paths.role(path) != Role.LINE; edge++) {
            if (edges.crossesNorthOf(edge, at)) {
              around.flip(path);
            }
          }
          return false;
        });
    return around;
  }

  /** A polygon's holes follow its shell, so the next ring around says whether one of them is. */
  private boolean isInsideAPolygon(BitSet around) {
    for (int ring = around.nextSetBit(0); ring >= 0; ) {
      int next = around.nextSetBit(ring + 1);
      if (paths.role(ring) == Role.SHELL && (next < 0 || paths.shell(next) != ring)) {
        return true;
      }
      ring = next;
    }
    return false;
  }
}

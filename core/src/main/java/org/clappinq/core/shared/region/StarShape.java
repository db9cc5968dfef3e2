package org.clappinq.core.shared.region;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.locationtech.jts.geom.Geometry;

/**
 * The positions at which a function, the excess, is at most zero. The excess must cross zero just
 * once along each ray from the centre, and change at most twice as fast as the position does.
 *
 * <p>Each corner of the polygon is the root on one ray. An edge is split until the excess is proven
 * to stay within the tolerance all along it, so no spike or notch between two rays is overlooked.
 */
final class StarShape {
  /** The most that the excess differs from zero on an edge, as a share of the reach. */
  static final double TOLERANCE = 1e-3;

  /** How far an edge's midpoint may be off the border, as a share of its way from the centre. */
  private static final double BEND = 2e-4;

  private static final double MAX_SLOPE = 2;
  private static final int FIRST_RAYS = 16;
  private static final double LEAST_ANGLE = 1e-12;
  private static final int MAX_ROOT_STEPS = 200;

  private record Corner(double bearing, Position position) {}

  private final Metric metric;
  private final Space space;
  private final Chart chart;
  private final Position centre;
  private final double reach;
  private final ToDoubleFunction<Position> excess;
  private final double centreExcess;

  /** An excess this small cannot be told from zero. */
  private final double noise;

  /**
   * Describes a shape.
   *
   * @param reach at least the distance from the centre to the border, and finite
   */
  StarShape(Metric metric, Position centre, double reach, ToDoubleFunction<Position> excess) {
    this.metric = metric;
    this.space = Space.of(metric);
    this.chart = Chart.of(metric);
    this.centre = centre;
    this.reach = metric == Metric.SPHERE ? Math.min(reach, chart.diameter()) : reach;
    this.excess = excess;
    this.centreExcess = excess.applyAsDouble(centre);
    this.noise = noise(metric, centre, reach);
  }

  private static double noise(Metric metric, Position centre, double reach) {
    return Space.of(metric).roundingError(Math.abs(centre.x()) + Math.abs(centre.y()) + reach);
  }

  /** Returns the least depth of excess at which a shape or a hole stands clear of rounding. */
  static double hairline(Metric metric, Position centre, double reach) {
    return 1e-8 * reach + 100 * noise(metric, centre, reach);
  }

  /**
   * Returns the polygon, which is empty if the shape has no inside.
   *
   * @param landmarks positions through which a ray must pass
   */
  Geometry polygon(List<Position> landmarks) {
    double hairline = hairline(metric, centre, reach);
    if (centreExcess >= -hairline) {
      return Polygons.empty();
    }
    // On the sphere every ray ends at the antipode.
    if (metric == Metric.SPHERE && reach == chart.diameter() && excessAt(0, reach) <= hairline) {
      return chart.everywhere();
    }
    NavigableSet<Double> bearings = new TreeSet<>();
    for (int i = 0; i < FIRST_RAYS; i++) {
      bearings.add(2 * Math.PI * i / FIRST_RAYS);
    }
    for (Position landmark : landmarks) {
      bearings.add((chart.bearing(centre, landmark) + 2 * Math.PI) % (2 * Math.PI));
    }
    Corner first = corner(bearings.pollFirst());
    List<Position> ring = new ArrayList<>();
    Corner previous = first;
    for (double bearing : bearings) {
      Corner next = corner(bearing);
      trace(previous, next, ring);
      previous = next;
    }
    trace(previous, new Corner(2 * Math.PI, first.position()), ring);
    return chart.fill(ring);
  }

  /** Adds the corners from one up to, but without, the other. */
  private void trace(Corner from, Corner to, List<Position> ring) {
    if (to.bearing() - from.bearing() < LEAST_ANGLE
        || (hugsBorder(chart.midpoint(from.position(), to.position()))
            && staysInTolerance(from.position(), noise, to.position(), noise))) {
      ring.add(from.position());
      return;
    }
    Corner middle = corner((from.bearing() + to.bearing()) / 2);
    trace(from, middle, ring);
    trace(middle, to, ring);
  }

  /** Keeps a shape true to its form even when all of it is thinner than the tolerance. */
  private boolean hugsBorder(Position position) {
    double bearing = chart.bearing(centre, position);
    double distance = metric.distance(centre, position);
    return excessAt(bearing, distance * (1 - BEND)) <= 2 * noise
        && excessAt(bearing, Math.min(reach, distance * (1 + BEND))) >= -2 * noise;
  }

  /** Between two points the excess is bounded by the cones of steepest slope from both. */
  private boolean staysInTolerance(Position from, double fromError, Position to, double toError) {
    double allowed = TOLERANCE * reach + 8 * noise;
    if (fromError + toError + MAX_SLOPE * chart.edgeLength(from, to) <= 2 * allowed) {
      return true;
    }
    Position middle = chart.midpoint(from, to);
    double error = Math.abs(excess.applyAsDouble(middle));
    return error <= allowed / 2
        && staysInTolerance(from, fromError, middle, error)
        && staysInTolerance(middle, error, to, toError);
  }

  private Corner corner(double bearing) {
    return new Corner(bearing, space.move(centre, bearing, extent(bearing)));
  }

  /**
   * Returns the distance from the centre to the border. It finds the root on that ray by false
   * position, in the Illinois variant. Every third step bisects, since along a needle the excess is
   * all but flat and false position would crawl.
   */
  double extent(double bearing) {
    if (centreExcess >= 0) {
      return 0;
    }
    double older = 0;
    double olderExcess = centreExcess;
    double latest = reach;
    double latestExcess = Math.max(0, excessAt(bearing, reach));
    for (int step = 0; step < MAX_ROOT_STEPS && Math.abs(latestExcess) > noise; step++) {
      double share = step % 3 == 2 ? 0.5 : latestExcess / (latestExcess - olderExcess);
      double next = latest + share * (older - latest);
      double nextExcess = excessAt(bearing, next);
      if ((nextExcess > 0) == (latestExcess > 0)) {
        olderExcess /= 2;
      } else {
        older = latest;
        olderExcess = latestExcess;
      }
      latest = next;
      latestExcess = nextExcess;
    }
    return latest;
  }

  private double excessAt(double bearing, double distance) {
    return excess.applyAsDouble(space.move(centre, bearing, distance));
  }
}

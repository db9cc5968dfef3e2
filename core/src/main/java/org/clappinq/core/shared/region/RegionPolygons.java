package org.clappinq.core.shared.region;

import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.List;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.search.PointIndex;
import org.locationtech.jts.geom.Geometry;

/**
 * The paper's regions as polygons. Each lies between the exact regions for the radii r (1 - {@link
 * #TOLERANCE}) and r (1 + {@link #TOLERANCE}), rounding aside. A region without area is empty; an
 * infinite one is the whole map, which on the plane ends at 1e38.
 */
public final class RegionPolygons {
  /** The tolerance, as a share of the known region's radius. */
  public static final double TOLERANCE = StarShape.TOLERANCE;

  private RegionPolygons() {}

  /** Returns the disc in which every row is known. */
  public static Geometry knownRegion(KnownRegion known) {
    Chart chart = Chart.of(known.metric());
    if (known.radius() >= chart.diameter()) {
      return chart.everywhere();
    }
    return new StarShape(known.metric(), known.centre(), known.radius(), q -> -known.room(q))
        .polygon(List.of());
  }

  /** Returns where one row has at least the given confidence (definition 6.1). */
  public static Geometry guaranteedRegion(KnownRegion known, Position row, double confidence) {
    return gcr(known, List.of(row), 1, confidence, () -> {});
  }

  /**
   * Returns where {@link KnownRegion#proves} holds (definition 6.2). A step along a ray from the
   * centre costs all its length in room and gains at most as much in confidence times distance, so
   * the region is star-shaped.
   *
   * @param checkpoint is run often, and may throw to stop the work
   */
  public static Geometry gcr(
      KnownRegion known, List<Position> rows, int k, double confidence, Runnable checkpoint) {
    Limits.checkK(k);
    Limits.checkConfidence(confidence);
    Chart chart = Chart.of(known.metric());
    if (Double.isInfinite(known.radius())) {
      return chart.everywhere();
    }
    List<Position> useful = withGuaranteedArea(known, rows, confidence);
    if (useful.size() < k) {
      return Polygons.empty();
    }
    if (known.radius() >= 2 * chart.diameter()) {
      return chart.everywhere();
    }
    PointIndex index = new PointIndex(known.metric(), useful);
    return gcrShape(known, index, k, confidence, checkpoint).polygon(needleTips(known, useful));
  }

  /**
   * Returns the exact distances from the centre to a finite GCR's border, along evenly spaced rays
   * clockwise from north: a sketch of fixed size and cost, with no promise between the rays.
   */
  public static double[] gcrExtents(
      KnownRegion known, PointIndex rows, int k, double confidence, int rays) {
    StarShape shape = gcrShape(known, rows, k, confidence, () -> {});
    double[] extents = new double[rays];
    Arrays.setAll(extents, ray -> shape.extent(2 * Math.PI * ray / rays));
    return extents;
  }

  private static StarShape gcrShape(
      KnownRegion known, PointIndex index, int k, double confidence, Runnable checkpoint) {
    return new StarShape(
        known.metric(),
        known.centre(),
        known.radius(),
        position -> {
          checkpoint.run();
          return confidence * index.kthDistance(position, k) - known.room(position);
        });
  }

  /** Leaves out the rows whose guaranteed region is empty, or a line but for rounding. */
  private static List<Position> withGuaranteedArea(
      KnownRegion known, List<Position> rows, double confidence) {
    Metric metric = known.metric();
    double limit = known.radius() - StarShape.hairline(metric, known.centre(), known.radius());
    return rows.stream()
        .filter(row -> confidence * metric.distance(known.centre(), row) < limit)
        .collect(toList());
  }

  /**
   * The guaranteed region of a row just inside the border is a needle from the centre to that row.
   * The tolerance would allow leaving it out, but a user expects the row to lie in its own region.
   */
  private static List<Position> needleTips(KnownRegion known, List<Position> rows) {
    return rows.stream()
        .filter(row -> known.room(row) >= 0 && known.room(row) <= TOLERANCE * known.radius())
        .collect(toList());
  }
}

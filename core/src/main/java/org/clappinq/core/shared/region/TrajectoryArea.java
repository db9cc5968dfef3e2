package org.clappinq.core.shared.region;

import java.util.ArrayDeque;
import java.util.Deque;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The area to which a provider can confine a trip (definition 8.1): the union of the requests'
 * known regions. With a top speed, each but the last is first cut down to its movement bound, the
 * positions that can be reached from its cloak before the next request.
 *
 * <p>Add the requests in the order they were sent. The result is within 0.1% of the exact area. An
 * instance serves one thread.
 */
public final class TrajectoryArea {
  private record Request(Cloak cloak, KnownRegion known, double seconds) {}

  private final Metric metric;
  private final Chart chart;
  private final double maxSpeed;

  /** Unions of 1, 2, 4 ... requests, merged like the digits of a binary counter. */
  private final Deque<Geometry> unions = new ArrayDeque<>();

  private long merged;
  private boolean unbounded;
  private @Nullable Request last;

  /** Starts a trip whose top speed the provider does not know. */
  public TrajectoryArea(Metric metric) {
    this(metric, Double.POSITIVE_INFINITY);
  }

  /**
   * Starts a trip.
   *
   * @param maxSpeed in metres, or planar units, per second; infinite if unknown
   */
  public TrajectoryArea(Metric metric, double maxSpeed) {
    this.metric = metric;
    this.chart = Chart.of(metric);
    this.maxSpeed = Limits.checkDistance("max_speed", maxSpeed);
  }

  /**
   * Adds the next request.
   *
   * @param seconds when it was sent, on any clock; not looked at without a top speed
   */
  public TrajectoryArea add(Cloak cloak, double knownRadius, double seconds) {
    Space.of(metric).check(cloak);
    Request next =
        new Request(cloak, new KnownRegion(metric, cloak.centre(), knownRadius), seconds);
    if (last != null) {
      double travel = travel(last.seconds(), seconds);
      unbounded |= isUnbounded(Math.min(travel, last.known().radius()));
      merge(whereabouts(last, travel));
    }
    last = next;
    return this;
  }

  /** Adds a rectangle whose rows were all fetched. No top speed cuts it down. */
  public TrajectoryArea addCell(Cloak cell) {
    Space.of(metric).check(cell);
    merge(
        Chart.FACTORY.toGeometry(new Envelope(cell.minX(), cell.maxX(), cell.minY(), cell.maxY())));
    return this;
  }

  /**
   * Returns the area so far, in square metres or square planar units. It is zero without requests.
   * An infinite known region that no movement bound cuts gives infinity, or the globe's area.
   */
  public double area() {
    if (last == null) {
      return chart.area(unions.stream().reduce(Polygons.empty(), Polygons::union));
    }
    if (unbounded || isUnbounded(last.known().radius())) {
      return metric == Metric.PLANE ? Double.POSITIVE_INFINITY : chart.area(chart.everywhere());
    }
    return chart.area(
        unions.stream().reduce(RegionPolygons.knownRegion(last.known()), Polygons::union));
  }

  private boolean isUnbounded(double radius) {
    return radius >= chart.diameter();
  }

  private double travel(double from, double to) {
    if (Double.isInfinite(maxSpeed)) {
      return maxSpeed;
    }
    if (!(to >= from)) {
      throw new IllegalArgumentException(
          "With a top speed, every request needs a time, and none earlier than the one before");
    }
    return maxSpeed * (to - from);
  }

  private Geometry whereabouts(Request request, double travel) {
    KnownRegion known = request.known();
    if (unbounded) {
      return Polygons.empty();
    }
    if (travel >= known.radius()) {
      return RegionPolygons.knownRegion(known);
    }
    Geometry bound = chart.surroundings(request.cloak(), travel);
    return travel + Space.of(metric).reach(request.cloak()) <= known.radius()
        ? bound
        : Polygons.intersection(bound, RegionPolygons.knownRegion(known));
  }

  /** Joins neighbours of like size, which keeps the work near linear in the number of requests. */
  private void merge(Geometry region) {
    Geometry union = region;
    for (int carries = Long.numberOfTrailingZeros(++merged); carries > 0; carries--) {
      union = Polygons.union(unions.pop(), union);
    }
    unions.push(union);
  }
}

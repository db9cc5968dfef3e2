package org.clappinq.core.shared.search;

import java.util.Arrays;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.KthSmallest;
import org.clappinq.core.shared.math.KthSmallestOrFloor;
import org.clappinq.core.shared.math.Limits;

/**
 * Answers a cloak in one nearest-first pass from its centre o: the three steps of section 7 of the
 * paper, in O(n log n) for n rows answered.
 *
 * <p>Write need(q, p) = d(o, q) + confidence &middot; d(q, p) for the radius at which row p has
 * enough confidence at q. It never falls along a ray from o, where a step of t adds t to the first
 * term and takes at most t from the second. So a radius that serves the cloak's border serves all
 * of it, and the border is eight half-edges, each from a corner to the midpoint of an edge.
 *
 * <p>A line or an area stands here for its witness, its point nearest to o. That is as far from o
 * as the shape is, so the same rows lie within a radius. It is no nearer to any q than the shape
 * is, so a radius that is sufficient for the witnesses is sufficient for the shapes.
 *
 * @param <R> what identifies a row to the caller
 */
public final class Clappinq<R> {
  private static final int CORNERS = 4;

  /**
   * All the rows of a known region, nearest first.
   *
   * @param <R> what identifies a row to the caller
   */
  public record Result<R>(KnownRegion region, Candidates<R> rows) {}

  /** What is asked, checked when built. */
  public record Query(Metric metric, Cloak cloak, int k, double confidence, double minRadius) {
    /** Refuses values outside {@link Limits}, and a cloak that the metric does not have. */
    public Query {
      Space.of(metric).check(cloak);
      Limits.checkK(k);
      Limits.checkConfidence(confidence);
      Limits.checkDistance("min_radius", minRadius);
    }
  }

  /** A point on the cloak's border. */
  private record Post(Ruler ruler, double fromCentre) {}

  private final Query query;
  private final Space space;
  private final NearestFirst<R> cursor;
  private final Candidates<R> rows = new Candidates<>();

  /** In order round the cloak; midpoint i lies between corners i and i + 1. */
  private final Post[] corners;

  private final Post[] midpoints;

  private Clappinq(Query query, NearestFirst<R> cursor) {
    this.query = query;
    this.space = Space.of(query.metric());
    this.cursor = cursor;
    Cloak cloak = query.cloak();
    Position centre = cloak.centre();
    corners =
        new Post[] {
          post(centre, cloak.minX(), cloak.minY()), post(centre, cloak.maxX(), cloak.minY()),
          post(centre, cloak.maxX(), cloak.maxY()), post(centre, cloak.minX(), cloak.maxY())
        };
    midpoints =
        new Post[] {
          post(centre, centre.x(), cloak.minY()), post(centre, cloak.maxX(), centre.y()),
          post(centre, centre.x(), cloak.maxY()), post(centre, cloak.minX(), centre.y())
        };
  }

  private Post post(Position centre, double x, double y) {
    return new Post(
        space.rulerAt(new Position(x, y)), space.distance(centre.x(), centre.y(), x, y));
  }

  /**
   * Returns a complete and sufficient answer, which depends on the rows alone and not on how the
   * cursor orders ties. If no row lies outside it, its radius is infinite.
   *
   * @param cursor an unused cursor whose origin is the cloak's centre
   */
  public static <R> Result<R> answer(Query query, NearestFirst<R> cursor) {
    return new Clappinq<>(query, cursor).search();
  }

  private Result<R> search() {
    double radius = growUntilCornersAreServed();
    if (radius < Double.POSITIVE_INFINITY) {
      radius = Math.max(Math.max(radius, radiusForBorder(radius)), query.minRadius());
      growTo(radius);
    }
    if (!cursor.anyLeft()) {
      radius = Double.POSITIVE_INFINITY;
    }
    return new Result<>(new KnownRegion(query.metric(), query.cloak().centre(), radius), rows);
  }

  /**
   * Step 1. Returns the distance of the first row at which each corner has k rows with enough
   * confidence, or infinity if the rows run out. A corner's k nearest rows are the first to have
   * it, so only its k-th distance is kept and nothing is counted twice.
   */
  private double growUntilCornersAreServed() {
    KthSmallest[] kthDistance = new KthSmallest[CORNERS];
    for (int i = 0; i < CORNERS; i++) {
      kthDistance[i] = new KthSmallest(query.k());
    }
    while (cursor.nextWithin(Double.POSITIVE_INFINITY)) {
      rows.add(cursor);
      double need = 0;
      for (int i = 0; i < CORNERS; i++) {
        kthDistance[i].offer(corners[i].ruler().to(cursor.x(), cursor.y()));
        need = Math.max(need, need(corners[i], kthDistance[i].value()));
      }
      double radius = cursor.distance();
      if (need <= radius) {
        growTo(radius); // Step 2 must see every row tied here, not just those that came first.
        return radius;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Step 2. Each half-edge takes, of the rows that serve its corner, the k nearest to its midpoint.
   * need(q, p) is convex in q, so once those rows serve the midpoint too they serve all between.
   *
   * <p>On the sphere that holds along the geodesic, and only within the convex radius of o and p.
   * The half-edge strays from the geodesic by at most the bow, which adds at most (1 + confidence)
   * times as much to the need.
   */
  private double radiusForBorder(double cornerRadius) {
    Cloak cloak = query.cloak();
    if (cloak.width() == 0 && cloak.height() == 0) {
      return cornerRadius;
    }
    double reach = space.reach(cloak);
    double bow = space.edgeBow(cloak);
    double radius;
    if (cornerRadius + reach + bow < space.convexRadius()) {
      radius = Math.max(cornerRadius, radiusForMidpoints(cornerRadius));
      radius += (1 + query.confidence()) * bow;
    } else {
      // By the triangle inequality alone: the centre's k nearest rows serve every q in reach.
      radius = reach + query.confidence() * (reach + rows.distance(query.k() - 1));
    }
    return radius + space.roundingError(radius);
  }

  private double radiusForMidpoints(double cornerRadius) {
    double farthestMidpoint = 0;
    double farthestRow = 0;
    for (int i = 0; i < CORNERS; i++) {
      int[] serving = rowsServing(corners[i], cornerRadius);
      Post after = midpoints[i];
      Post before = midpoints[(i + CORNERS - 1) % CORNERS];
      farthestRow = kthDistanceOrFloor(after, serving, farthestRow);
      farthestRow = kthDistanceOrFloor(before, serving, farthestRow);
      farthestMidpoint = Math.max(farthestMidpoint, after.fromCentre());
    }
    return farthestMidpoint + query.confidence() * farthestRow;
  }

  /** Lists the rows that have enough confidence at a corner, given this radius: k or more. */
  private int[] rowsServing(Post corner, double radius) {
    int[] serving = new int[rows.size()];
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      // Written before it is counted: a branch here would be mispredicted half the time.
      serving[count] = row;
      count += need(corner, distance(corner, row)) <= radius ? 1 : 0;
    }
    return Arrays.copyOf(serving, count);
  }

  private double kthDistanceOrFloor(Post post, int[] listed, double floor) {
    KthSmallestOrFloor kth = new KthSmallestOrFloor(query.k(), listed.length, floor);
    for (int row : listed) {
      kth.offer(distance(post, row));
    }
    return kth.value();
  }

  private double distance(Post post, int row) {
    return post.ruler().to(rows.x(row), rows.y(row));
  }

  /** Step 3. Takes every row up to the radius, ties included. */
  private void growTo(double radius) {
    while (cursor.nextWithin(radius)) {
      rows.add(cursor);
    }
  }

  private double need(Post post, double distanceToRow) {
    return post.fromCentre() + query.confidence() * distanceToRow;
  }
}

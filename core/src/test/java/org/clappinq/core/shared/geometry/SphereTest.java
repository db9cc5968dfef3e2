package org.clappinq.core.shared.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.testing.BruteForce.SPHERE;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;

/** Each bound that the search leans on, from millimetres to the whole globe. */
class SphereTest {
  private final Space sphere = Space.of(Metric.SPHERE);

  @Property(tries = 3000, seed = "1")
  void distancesAreExactUpToTheAntipode(@ForAll long seed) {
    Random random = new Random(seed);
    Position from = anywhere(random);
    double share = Math.pow(1e-10, random.nextDouble());
    double distance = Math.PI * GreatCircle.RADIUS * (random.nextBoolean() ? share : 1 - share);
    Position to = sphere.move(from, random.nextDouble(7), distance);
    assertThat(Metric.SPHERE.distance(from, to))
        .isCloseTo(SPHERE.distance(xy(from), xy(to)), within(SPHERE.rounding(distance)))
        .isCloseTo(distance, within(1e-7));
  }

  @Property(tries = 3000, seed = "2")
  void noPointOfABoxIsNearerThanItsBoundOrFartherThanItsReach(@ForAll long seed) {
    Random random = new Random(seed);
    Cloak box = box(random);
    Position near = sphere.move(box.centre(), random.nextDouble(7), 2e7 * size(random));
    Ruler ruler = sphere.rulerAt(new Position(GreatCircle.wrap(near.x()), near.y()));
    double bound = ruler.toBox(box.minX(), box.minY(), box.maxX(), box.maxY());
    for (int i = 0; i < 30; i++) {
      Position inside =
          new Position(
              between(box.minX(), box.maxX(), random), between(box.minY(), box.maxY(), random));
      assertThat(sphere.contains(box, inside)).isTrue();
      double distance = ruler.to(inside.x(), inside.y());
      assertThat(distance).isGreaterThanOrEqualTo(bound);
      assertThat(ruler.toWithin(inside.x(), inside.y(), distance)).isEqualTo(distance);
      assertThat(ruler.toWithin(inside.x(), inside.y(), distance / 2))
          .isGreaterThanOrEqualTo(distance);
      assertThat(Metric.SPHERE.distance(box.centre(), inside))
          .isLessThanOrEqualTo(sphere.reach(box) + 1e-7);
    }
  }

  @Property(tries = 500, seed = "3")
  void theBowReachesFromTheMiddleOfAHalfEdgeToItsGeodesic(@ForAll long seed) {
    Cloak box = box(new Random(seed));
    double latitude = box.maxY();
    double quarter = Math.toRadians(box.width() / 4);
    // The geodesic's midpoint is the direction of the sum of its ends' unit vectors.
    double z = Math.sin(Math.toRadians(latitude));
    double peak = Math.atan2(z, Math.cos(Math.toRadians(latitude)) * Math.cos(quarter));
    assertThat(SPHERE.distance(new double[] {0, latitude}, new double[] {0, Math.toDegrees(peak)}))
        .isLessThanOrEqualTo(sphere.edgeBow(box) + 1e-7);
  }

  @Property(tries = 100, seed = "4")
  void anIndexInMemoryAgreesWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> points =
        Stream.generate(() -> xy(anywhere(random))).limit(5 + random.nextInt(300)).toList();
    PointIndex index =
        new PointIndex(Metric.SPHERE, points.stream().map(p -> new Position(p[0], p[1])).toList());
    Position origin = anywhere(random);
    double[] expected = SPHERE.distances(xy(origin), points);
    NearestFirst<Integer> cursor = index.nearestFirst(origin);
    for (double distance : expected) {
      assertThat(cursor.nextWithin(Double.POSITIVE_INFINITY)).isTrue();
      assertThat(SPHERE.distance(xy(origin), points.get(cursor.row())))
          .isCloseTo(distance, within(1e-7));
    }
    assertThat(cursor.anyLeft()).isFalse();
    assertThat(index.kthDistance(origin, 5)).isCloseTo(expected[4], within(1e-7));
  }

  /** Favours the poles, where bounds tend to break. */
  private static Position anywhere(Random random) {
    double latitude = (random.nextBoolean() ? 90 : -90) * (1 - size(random));
    return new Position(
        random.nextDouble(-180, 180), random.nextBoolean() ? latitude : random.nextDouble(-90, 90));
  }

  private static Cloak box(Random random) {
    Position corner = anywhere(random);
    return new Cloak(
        corner.x(),
        corner.y(),
        corner.x() + 360 * size(random),
        Math.min(90, corner.y() + 180 * size(random)));
  }

  private static double size(Random random) {
    return random.nextBoolean() ? random.nextDouble() : Math.pow(1e-9, random.nextDouble());
  }

  /** Favours the ends. */
  private static double between(double min, double max, Random random) {
    return Math.max(min, Math.min(max, min + (max - min) * random.nextDouble(-0.5, 1.5)));
  }

  private static double[] xy(Position position) {
    return new double[] {position.x(), position.y()};
  }
}

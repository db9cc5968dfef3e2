package org.clappinq.core.shared.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.clappinq.testing.BruteForce.PLANE;
import static org.clappinq.testing.BruteForce.SPHERE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.testing.Points;
import org.clappinq.testing.SampleData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How large answers are. The whole guarantee is tested through SQL, in the extension. */
class ClappinqTest {
  private static final double SIDE = 70.71;

  @Property(tries = 200, seed = "1")
  void onThePlaneTheRadiusIsThePapers(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int k) {
    Random random = new Random(seed);
    List<double[]> points = Points.uniform(random, 400, 100);
    double confidence = random.nextBoolean() ? 1 : 1 - random.nextDouble();
    Cloak cloak = new Cloak(45, 45, 45 + random.nextDouble(15), 45 + random.nextDouble(15));
    assertThat(answer(index(Metric.PLANE, points), cloak, k, confidence).region().radius())
        .isCloseTo(papersRadius(points, cloak, k, confidence), withinPercentage(1e-10));
  }

  /** With so few rows the radius has no slack, and the bounds themselves are tested. */
  @Property(tries = 4000, seed = "2")
  void onTheSphereTheBorderIsServedByAHandfulOfRows(@ForAll long seed) {
    Random random = new Random(seed);
    double south = random.nextDouble(-20, 89);
    double north = Math.min(90, south + 40 * Math.pow(random.nextDouble(), 4));
    Cloak cloak = new Cloak(0, south, 360 * random.nextDouble(), north);
    List<double[]> points = new ArrayList<>(List.of(new double[] {0, -90}));
    for (int i = random.nextInt(40); i >= 0; i--) {
      points.add(new double[] {random.nextDouble(-180, 180), random.nextDouble(south - 20, 90)});
    }
    Position centre = cloak.centre();
    double radius =
        Clappinq.answer(
                new Clappinq.Query(Metric.SPHERE, cloak, 1, 1, 0),
                index(Metric.SPHERE, points).nearestFirst(centre))
            .region()
            .radius();
    for (int step = 0; step <= 16; step++) {
      double[] q = {cloak.maxX() * step / 16, step % 3 == 0 ? north : south};
      double need =
          SPHERE.distance(new double[] {centre.x(), centre.y()}, q)
              + SPHERE.kthDistance(q, points, 1);
      assertThat(need).isLessThanOrEqualTo(radius + SPHERE.rounding(radius));
    }
  }

  /**
   * Half of this cloak's southern edge bends nearly half round the pole. The user stands on it,
   * across the pole from the first row; the second row ends step 1 with nothing to spare.
   */
  @Test
  void onTheSphereTheRadiusAllowsForTheBowOfAParallel() {
    Cloak cloak = new Cloak(-171, 75, 171, 90);
    List<double[]> points =
        List.of(new double[] {-110, 66}, new double[] {0, 34.55}, new double[] {0, -90});
    double[] user = {107, 75};
    double need =
        SPHERE.distance(new double[] {0, 82.5}, user) + SPHERE.kthDistance(user, points, 1);
    Clappinq.Result<Integer> answer =
        Clappinq.answer(
            new Clappinq.Query(Metric.SPHERE, cloak, 1, 1, 0),
            index(Metric.SPHERE, points).nearestFirst(cloak.centre()));
    assertThat(answer.region().radius()).isFinite().isGreaterThanOrEqualTo(need);
  }

  /** Algorithms 2 and 3 of the paper, recounting at every row as they do. */
  private static double papersRadius(List<double[]> points, Cloak cloak, int k, double confidence) {
    double[] o = {cloak.centre().x(), cloak.centre().y()};
    double[][] corners = {
      {cloak.minX(), cloak.minY()}, {cloak.maxX(), cloak.minY()},
      {cloak.maxX(), cloak.maxY()}, {cloak.minX(), cloak.maxY()}
    };
    List<double[]> sorted =
        points.stream().sorted(Comparator.comparingDouble(p -> PLANE.distance(o, p))).toList();
    for (int found = 1; ; found++) {
      double r = PLANE.distance(o, sorted.get(found - 1));
      double farthest = 0;
      for (int i = 0; i < 4; i++) {
        double[] c = corners[i];
        List<double[]> confident =
            sorted.subList(0, found).stream()
                .filter(p -> (r - PLANE.distance(o, c)) / PLANE.distance(c, p) >= confidence)
                .toList();
        for (double[] next : List.of(corners[(i + 1) % 4], corners[(i + 3) % 4])) {
          double[] middle = {(c[0] + next[0]) / 2, (c[1] + next[1]) / 2};
          farthest = Math.max(farthest, PLANE.kthDistance(middle, confident, k));
        }
      }
      if (farthest < Double.POSITIVE_INFINITY) {
        double safe = r - Math.max(cloak.width(), cloak.height()) / 2;
        return confidence * farthest > safe ? r + confidence * farthest - safe : r;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 8.7",
    "1, 0.75, 6.5",
    "1, 0.5, 5.1",
    "20, 1, 39",
    "20, 0.75, 27",
    "20, 0.5, 20"
  })
  void uniformAnswersHaveTheReferenceSize(int k, double confidence, double rows) {
    assertThat(meanRows(Points.uniform(new Random(1), 20_000, 10_000), k, confidence))
        .isCloseTo(rows, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"1, 99", "0.75, 41", "0.5, 31"})
  void californianAnswersHaveTheReferenceSize(double confidence, double rows) {
    List<double[]> points = SampleData.california(SampleData.require(SampleData.CALIFORNIA));
    // The reference is a mean of only 400 cloaks, and a few in the cities hold most of the rows.
    assertThat(meanRows(points, 20, confidence)).isCloseTo(rows, withinPercentage(10));
  }

  private static double meanRows(List<double[]> points, int k, double confidence) {
    PointIndex index = index(Metric.PLANE, points);
    return Points.uniform(new Random(2), 3000, 10_000 - SIDE).stream()
        .map(p -> new Cloak(p[0], p[1], p[0] + SIDE, p[1] + SIDE))
        .mapToInt(cloak -> answer(index, cloak, k, confidence).rows().size())
        .average()
        .orElseThrow();
  }

  @Test
  void anAnswerPastTheLimitIsRefusedAndNotCut() {
    List<Position> crowd = Collections.nCopies(Limits.MAX_ROWS + 1, new Position(1, 1));
    PointIndex index = new PointIndex(Metric.PLANE, crowd);
    assertThatThrownBy(() -> answer(index, new Cloak(0, 0, 1, 1), 1, 1))
        .isInstanceOf(Limits.ExceededException.class)
        .hasMessageContaining("more than 1000000 rows");
  }

  private static PointIndex index(Metric metric, List<double[]> points) {
    return new PointIndex(metric, points.stream().map(p -> new Position(p[0], p[1])).toList());
  }

  private static Clappinq.Result<Integer> answer(
      PointIndex index, Cloak cloak, int k, double confidence) {
    return Clappinq.answer(
        new Clappinq.Query(Metric.PLANE, cloak, k, confidence, 0),
        index.nearestFirst(cloak.centre()));
  }
}

package org.clappinq.core.shared.region;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.clappinq.core.Metric.PLANE;
import static org.clappinq.core.Metric.SPHERE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrajectoryAreaTest {
  private static final Cloak SQUARE = new Cloak(-1, -1, 1, 1);
  private static final Cloak FAR_SQUARE = new Cloak(999, -1, 1001, 1);
  private static final int SAMPLES = 12_000;

  private record Request(Cloak cloak, double radius, double seconds) {}

  @Test
  void noRequestsCoverNothing() {
    assertThat(new TrajectoryArea(PLANE).area()).isZero();
  }

  @Test
  void overlapIsCountedOnce() {
    Cloak oneRadiusAway = new Cloak(9, -1, 11, 1);

    double area =
        new TrajectoryArea(PLANE)
            .add(SQUARE, 10, NaN)
            .add(oneRadiusAway, 10, NaN)
            .add(SQUARE, 10, NaN)
            .area();

    assertThat(area).isCloseTo(100 * (4 * Math.PI / 3 + Math.sqrt(3) / 2), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0, 50", "3, 50", "3, Infinity"})
  void movementBoundCutsEveryRegionButTheLast(double travel, double radius) {
    double area =
        new TrajectoryArea(PLANE, travel / 2).add(SQUARE, radius, 7).add(FAR_SQUARE, 2, 9).area();

    double roundedSquare = 4 + 8 * travel + Math.PI * travel * travel;
    assertThat(area).isCloseTo(roundedSquare + 4 * Math.PI, withinPercentage(0.1));
  }

  @Test
  void smallMovementBoundOnTheSphereIsARoundedRectangle() {
    Cloak cloak = new Cloak(179.999, 60, 180.003, 60.002);
    double side = 0.002 * GreatCircle.METRES_PER_DEGREE;

    double area = new TrajectoryArea(SPHERE, 10).add(cloak, 1e4, 0).add(cloak, 0, 30).area();

    assertThat(area)
        .isCloseTo(side * side + 4 * side * 300 + Math.PI * 300 * 300, withinPercentage(0.1));
  }

  @Test
  void infiniteKnownRegionCoversAllThereIs() {
    assertThat(new TrajectoryArea(PLANE).add(SQUARE, POSITIVE_INFINITY, 0).add(SQUARE, 1, 1).area())
        .isInfinite();
    assertThat(new TrajectoryArea(SPHERE).add(SQUARE, POSITIVE_INFINITY, 0).area())
        .isCloseTo(4 * Math.PI * GreatCircle.RADIUS * GreatCircle.RADIUS, withinPercentage(1e-9));
  }

  @Test
  void topSpeedNeedsTimesInOrder() {
    TrajectoryArea trip = new TrajectoryArea(PLANE, 1).add(SQUARE, 5, 10);

    assertThatIllegalArgumentException().isThrownBy(() -> trip.add(SQUARE, 5, 9));
    assertThatIllegalArgumentException().isThrownBy(() -> trip.add(SQUARE, 5, NaN));
  }

  /** Six cloaks wander in a window, and points are drawn evenly from a frame round them. */
  @ParameterizedTest
  @CsvSource({
    // metric, window's west, south, width, height, scale of radii, frame's margin in x and y
    "PLANE, 0, 0, 1000, 1000, 200, 400, 400",
    "SPHERE, 24.9, 60.1, 0.1, 0.05, 1000, 0.04, 0.02",
    "SPHERE, 179.95, -17, 0.1, 0.1, 2000, 0.04, 0.04",
    "SPHERE, -180, 89.9, 360, 0.1, 4000, 0, 0.08",
    "SPHERE, 0, -90, 360, 180, 3000000, 0, 0",
  })
  void agreesWithMonteCarloSampling(
      Metric metric,
      double west,
      double south,
      double width,
      double height,
      double scale,
      double marginX,
      double marginY) {
    Random random = new Random(5);
    List<Request> trip = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      double x = west + random.nextDouble(0.8 * width);
      double y = south + random.nextDouble(0.8 * height);
      Cloak cloak =
          new Cloak(x, y, x + random.nextDouble(width / 5), y + random.nextDouble(height / 5));
      trip.add(new Request(cloak, scale * random.nextDouble(1, 2), i + random.nextDouble()));
    }
    double top = south + height + marginY;
    Cloak frame =
        new Cloak(
            west - marginX,
            south - marginY,
            west + width + marginX,
            metric == SPHERE ? Math.min(90, top) : top);

    for (double maxSpeed : new double[] {POSITIVE_INFINITY, 0.7 * scale}) {
      TrajectoryArea area = new TrajectoryArea(metric, maxSpeed);
      trip.forEach(request -> area.add(request.cloak(), request.radius(), request.seconds()));
      assertAgreesWithSampling(
          area.area(), BruteForce.valueOf(metric.name()), trip, maxSpeed, frame);
    }
  }

  private static void assertAgreesWithSampling(
      double area, BruteForce brute, List<Request> trip, double maxSpeed, Cloak frame) {
    // Even on the sphere means even in longitude and in the sine of latitude.
    boolean flat = brute == BruteForce.PLANE;
    double low = flat ? frame.minY() : Math.sin(Math.toRadians(frame.minY()));
    double high = flat ? frame.maxY() : Math.sin(Math.toRadians(frame.maxY()));
    double unit = flat ? 1 : GreatCircle.RADIUS * GreatCircle.METRES_PER_DEGREE;
    Random random = new Random(6);
    int hits = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double y = random.nextDouble(low, high);
      double x = random.nextDouble(frame.minX(), frame.maxX());
      double[] point = {x, flat ? y : Math.toDegrees(Math.asin(y))};
      hits += couldBeAt(point, brute, trip, maxSpeed) ? 1 : 0;
    }
    double share = (double) hits / SAMPLES;
    assertThat(share).isBetween(0.05, 0.95);
    assertThat(area / (unit * frame.width() * (high - low)))
        .isCloseTo(share, within(3.5 * Math.sqrt(share * (1 - share) / SAMPLES)));
  }

  private static boolean couldBeAt(
      double[] point, BruteForce brute, List<Request> trip, double maxSpeed) {
    for (int i = 0; i < trip.size(); i++) {
      Request request = trip.get(i);
      Cloak cloak = request.cloak();
      double[] centre = {cloak.centre().x(), cloak.centre().y()};
      double seconds =
          i + 1 < trip.size() ? trip.get(i + 1).seconds() - request.seconds() : POSITIVE_INFINITY;
      if (brute.distance(point, centre) <= request.radius()
          && canReach(point, brute, cloak, maxSpeed * seconds)) {
        return true;
      }
    }
    return false;
  }

  /** Tries the cloak's points on 21 parallels: on each its two ends, and the point's longitude. */
  private static boolean canReach(double[] point, BruteForce brute, Cloak cloak, double travel) {
    double between = Math.max(cloak.minX(), Math.min(cloak.maxX(), point[0]));
    for (int step = 0; step <= 20; step++) {
      for (double x : new double[] {between, cloak.minX(), cloak.maxX()}) {
        double y = cloak.minY() + cloak.height() * step / 20;
        if (brute.distance(point, new double[] {x, y}) <= travel) {
          return true;
        }
      }
    }
    return false;
  }
}

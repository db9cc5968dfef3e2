package org.clappinq.bench.paper;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.clappinq.bench.support.DataSet;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.h2.shared.DirectSearch;
import org.clappinq.testing.Trips;

/**
 * Section 8.2: what a trip of 5,000 units discloses and costs under the paper's policy, as a mean
 * over the same 20 trips. As in the paper, the user always moves at the top speed.
 */
record TripExperiments(String data, DirectSearch table, int repeats, Results results) {
  /** In units a second. Its value cancels out, as travel is measured in units. */
  private static final double SPEED = 1;

  private static final double HEADING_NOISE = 0.1;
  private static final List<List<Fix>> TRIPS = trips();

  /** The paper's three ways to hide what is required. */
  enum Option {
    CONFIDENCE("hiding confidence", 0.75, 10),
    K("hiding k", 1, 20),
    BOTH("hiding both", 0.75, 20);

    private final String label;
    private final double confidence;
    private final int askedK;

    Option(String label, double confidence, int askedK) {
      this.label = label;
      this.confidence = confidence;
      this.askedK = askedK;
    }

    String under(Attack attack) {
      return label + " / " + attack.label;
    }
  }

  /** Under the combined attack the provider knows the top speed, and the client allows for that. */
  enum Attack {
    OVERLAP("overlap", Double.POSITIVE_INFINITY),
    COMBINED("combined", SPEED);

    private final String label;
    private final double maxSpeed;

    Attack(String label, double maxSpeed) {
      this.label = label;
      this.maxSpeed = maxSpeed;
    }
  }

  void run() {
    // Warms up; the loop below overwrites this result.
    measure(Sweep.TRIP_CLOAK_AREA, Sweep.DEFAULT_AREA, Option.CONFIDENCE, settings -> settings);
    for (Option option : Option.values()) {
      for (double area : Sweep.TRIP_CLOAK_AREA.steps()) {
        measure(Sweep.TRIP_CLOAK_AREA, area, option, s -> s.cloakSide(CloakExperiments.side(area)));
      }
    }
    for (double level : Sweep.REQUIRED_CONFIDENCE.steps()) {
      measure(Sweep.REQUIRED_CONFIDENCE, level, Option.CONFIDENCE, s -> s.confidence(level));
    }
    for (double level : Sweep.ASKED_CONFIDENCE.steps()) {
      measure(
          Sweep.ASKED_CONFIDENCE,
          level,
          Option.CONFIDENCE,
          s -> s.confidence(0.5).askConfidence(level));
    }
    for (double k : Sweep.REQUIRED_K.steps()) {
      measure(Sweep.REQUIRED_K, k, Option.K, s -> s.k((int) k).askK(25));
    }
    for (double k : Sweep.ASKED_K.steps()) {
      measure(Sweep.ASKED_K, k, Option.K, s -> s.k(1).askK((int) k));
    }
    for (double distance : Sweep.SAFE_DISTANCE.steps()) {
      measure(Sweep.SAFE_DISTANCE, distance, Option.BOTH, s -> s.safeDistance(distance));
      // It can only matter where the k-th neighbour is nearer than it, so also try k = 1.
      measure(Sweep.SAFE_DISTANCE, distance, Option.K, s -> s.k(1).askK(10).safeDistance(distance));
    }
  }

  private void measure(
      Sweep sweep, double step, Option option, UnaryOperator<MovingKnn.Builder> change) {
    int runs = repeats * TRIPS.size();
    for (Attack attack : Attack.values()) {
      IndexProvider provider = new IndexProvider(table);
      MovingKnn.Builder client =
          change.apply(
              MovingKnn.over(provider)
                  .policy(Policy.PAPER)
                  .cloakSide(CloakExperiments.side(Sweep.DEFAULT_AREA))
                  .k(10)
                  .confidence(option.confidence)
                  .askK(option.askedK)
                  .safeDistance(10)
                  .maxSpeed(attack.maxSpeed)
                  .executor(Runnable::run));
      Map<Measure, Double> sums = new EnumMap<>(Measure.class);
      for (int run = 0; run < runs; run++) {
        List<Exchange> seen = new ArrayList<>();
        try (MovingKnn nearby = client.seed(run).listener(seen::add).open()) {
          TRIPS.get(run % TRIPS.size()).forEach(nearby::update);
        }
        sums.merge(Measure.TRAJECTORY_AREA, trajectoryArea(seen, attack), Double::sum);
        for (Exchange exchange : seen) {
          sums.merge(Measure.REQUESTS, 1.0, Double::sum);
          sums.merge(Measure.ROWS, (double) exchange.answer().rows().size(), Double::sum);
          sums.merge(Measure.DEGRADED, exchange.degradation().isPresent() ? 1.0 : 0, Double::sum);
        }
      }
      sums.put(Measure.PAGES, (double) provider.pages());
      sums.put(Measure.MICROSECONDS, provider.micros());
      sums.forEach(
          (measure, sum) ->
              results.add(new Curve(sweep, data, option.under(attack), measure), step, sum / runs));
    }
  }

  private static double trajectoryArea(List<Exchange> seen, Attack attack) {
    SampledArea area = new SampledArea();
    for (int i = 0; i < seen.size(); i++) {
      Exchange exchange = seen.get(i);
      double travel =
          i + 1 == seen.size()
              ? Double.POSITIVE_INFINITY
              : attack.maxSpeed
                  * Duration.between(exchange.time(), seen.get(i + 1).time()).toNanos()
                  / 1e9;
      area.add(exchange.request().cloak(), exchange.answer().radius(), travel);
    }
    return area.percent();
  }

  private static List<List<Fix>> trips() {
    SplittableRandom random = new SplittableRandom(6);
    return Stream.generate(() -> Trips.wander(random, DataSet.SIDE, 5000, HEADING_NOISE))
        .limit(20)
        .map(TripExperiments::timed)
        .toList();
  }

  private static List<Fix> timed(List<double[]> trip) {
    List<Fix> fixes = new ArrayList<>();
    Position last = new Position(trip.get(0)[0], trip.get(0)[1]);
    Instant time = Instant.EPOCH;
    for (double[] point : trip) {
      Position next = new Position(point[0], point[1]);
      time = time.plusNanos((long) Math.ceil(1e9 * Metric.PLANE.distance(last, next) / SPEED));
      fixes.add(Fix.xy(next.x(), next.y(), time));
      last = next;
    }
    return fixes;
  }
}

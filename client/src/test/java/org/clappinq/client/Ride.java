package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.testing.BruteForce;

/** Feeds a client one fix a second, and holds every update to brute force. */
final class Ride {
  static final Instant START = Instant.parse("2024-05-01T08:00:00Z");

  final List<Exchange> exchanges = new ArrayList<>();
  final MovingKnn client;

  private final List<double[]> places;
  private final BruteForce truth;
  private int k;
  private final double confidence;
  private Instant now = START;

  Ride(MovingKnn.Builder builder, List<double[]> places, int k, double confidence) {
    this.client = builder.k(k).confidence(confidence).seed(7).listener(exchanges::add).open();
    this.places = places;
    this.truth = BruteForce.valueOf(client.referenceSystem().metric().name());
    this.k = k;
    this.confidence = confidence;
  }

  void changeK(int newK) {
    client.change(settings -> settings.k(newK));
    k = newK;
  }

  void pause(long seconds) {
    now = now.plusSeconds(seconds);
  }

  /** Expects proven neighbours at every fix, and each new cloak to hold the user. */
  Ride follow(List<double[]> trip) {
    Metric metric = client.referenceSystem().metric();
    for (double[] fix : trip) {
      int before = exchanges.size();
      Update update = at(fix[0], fix[1]);
      assertThat(update.proven()).isTrue();
      assertThat(update.failure()).isEmpty();
      assertThat(exchanges).hasSize(before + (update.requested() ? 1 : 0));
      if (update.requested()) {
        Position user = new Position(fix[0], fix[1]);
        assertThat(Space.of(metric).contains(last().request().cloak(), user)).isTrue();
      }
    }
    return this;
  }

  /** Expects proven neighbours at every fix, however many requests that takes. */
  Ride prove(List<double[]> trip) {
    for (double[] fix : trip) {
      Update update = at(fix[0], fix[1]);
      assertThat(update.proven()).isTrue();
      assertThat(update.failure()).isEmpty();
    }
    return this;
  }

  /** Returns the fixes of a straight way east or west, 10 apart. */
  static List<double[]> line(int fromX, int toX, double y) {
    int step = fromX < toX ? 10 : -10;
    return IntStream.range(0, (toX - fromX) / step)
        .mapToObj(i -> new double[] {fromX + step * i, y})
        .toList();
  }

  /** Whether or not the update is proven, all that it claims must be true. */
  Update at(double x, double y) {
    pause(1);
    Update update = client.update(Fix.xy(x, y, now));
    double[] fix = {x, y};
    double[] distances = truth.distances(fix, places);
    List<Neighbor> neighbors = update.neighbors();
    if (update.proven()) {
      assertThat(neighbors).hasSize(Math.min(k, places.size()));
      assertThat(neighbors).allMatch(neighbor -> neighbor.confidence() >= confidence);
    }
    assertThat(
            neighbors.stream().map(neighbor -> neighbor.row().values().get(0)).distinct().count())
        .isEqualTo(neighbors.size());
    for (int rank = 0; rank < neighbors.size(); rank++) {
      Neighbor neighbor = neighbors.get(rank);
      Position place = neighbor.row().position();
      double rounding = truth.rounding(neighbor.distance());
      assertThat(neighbor.distance())
          .isCloseTo(truth.distance(fix, new double[] {place.x(), place.y()}), within(rounding))
          .isGreaterThanOrEqualTo(distances[rank] - rounding);
      assertThat(neighbor.confidence() * neighbor.distance())
          .isLessThanOrEqualTo(distances[rank] + rounding);
    }
    return update;
  }

  Exchange last() {
    return exchanges.get(exchanges.size() - 1);
  }
}

package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;

/** What the policy of cells promises about the requests it sends. */
class CellPrivacyTest {
  private static final double SIDE = 25;

  /** With 8,000 rows on 4,096 by 4,096 and a budget of 60, every cell is this wide. */
  private static final double CELL = 256;

  private static final List<double[]> PLACES = Points.uniform(new Random(6), 8000, 4096);

  private final CellProvider provider = new CellProvider(Metric.PLANE, PLACES);

  private MovingKnn.Builder client() {
    return MovingKnn.over(provider).rowBudget(60).cloakSide(SIDE).seed(1);
  }

  private static List<Exchange> follow(MovingKnn.Builder builder, List<double[]> trip) {
    List<Exchange> exchanges = new ArrayList<>();
    try (MovingKnn client = builder.listener(exchanges::add).open()) {
      Instant now = Ride.START;
      for (double[] fix : trip) {
        now = now.plusSeconds(1);
        assertThat(client.update(Fix.xy(fix[0], fix[1], now)).proven()).isTrue();
      }
    }
    return exchanges;
  }

  private static List<Request> requests(List<Exchange> exchanges) {
    return exchanges.stream().map(Exchange::request).toList();
  }

  private static Exchange fetchOf(List<Exchange> exchanges, double west, double south) {
    Cloak cell = new Cloak(west, south, west + CELL, south + CELL);
    return exchanges.stream()
        .filter(exchange -> exchange.request().cloak().equals(cell))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCellIsAskedForAnywhereInAStripWiderThanTheCloakAndAJumpIsMarked() {
    List<double[]> trip = Ride.line(1000, 2060, 1150);
    double[] places =
        IntStream.range(0, 30)
            .mapToObj(seed -> fetchOf(follow(client().seed(seed), trip), 2048, 1024))
            .mapToDouble(exchange -> trip.get((int) exchange.fixNumber() - 1)[0])
            .sorted()
            .toArray();

    assertThat(places[29] - places[0]).isBetween(0.3 * CELL, 0.7 * CELL);
    assertThat(follow(client(), trip)).allMatch(exchange -> exchange.degradation().isEmpty());
    assertThat(follow(client(), List.of(new double[] {300, 300}, new double[] {3000, 3000})))
        .extracting(exchange -> exchange.degradation().orElse(null))
        .containsExactly(null, Degradation.JUMP);
  }

  @Test
  void usersAtOppositeCornersOfACellSendTheSameWhateverTheyRequire() {
    List<Request> one =
        requests(follow(client().rowBudget(120).k(1), List.of(new double[] {1024, 1024})));
    Cloak cloak = one.get(0).cloak();
    List<double[]> inside =
        new ArrayList<>(List.of(new double[] {cloak.maxX() - 0.01, cloak.maxY() - 0.01}));
    inside.addAll(Ride.line(1025, (int) cloak.maxX(), 1025));

    List<Request> other =
        requests(follow(client().rowBudget(120).k(16).confidence(0.5).within(900), inside));

    assertThat(cloak.width()).isEqualTo(CELL);
    assertThat(other).hasSize(1).isEqualTo(one);
  }

  @Test
  void cellsDueTogetherGoInTheGridsOrderAndReachTheListenerWithTheirRows() {
    List<Exchange> sent = follow(client().seed(1), Ride.line(3900, 200, 2040));
    int together = 0;

    for (int i = 1; i < sent.size(); i++) {
      Request request = sent.get(i).request();
      Cloak cell = request.cloak();
      Cloak before = sent.get(i - 1).request().cloak();
      assertThat(request).isEqualTo(Request.forCell(provider.describe(), cell, Optional.empty()));
      assertThat(sent.get(i).answer().rows())
          .hasSize(
              (int)
                  PLACES.stream()
                      .filter(p -> Space.of(Metric.PLANE).contains(cell, new Position(p[0], p[1])))
                      .count());
      if (sent.get(i).fixNumber() == sent.get(i - 1).fixNumber()) {
        assertThat(
                before.minY() < cell.minY()
                    || (before.minY() == cell.minY() && before.minX() < cell.minX()))
            .isTrue();
        together++;
      }
    }
    assertThat(together).isPositive();
    assertThat(provider.seen).isEqualTo(requests(sent));
  }

  @Test
  void aCommuteAsksForACellAtTheSamePlaceEveryDay() {
    List<Exchange> sent = new ArrayList<>();
    MovingKnn client = client().maxAge(Duration.ofHours(1)).listener(sent::add).open();
    Set<List<String>> days = new HashSet<>();
    for (int day = 0; day < 3; day++) {
      sent.clear();
      for (double[] fix : Ride.line(1000, 2500, 1150)) {
        client.update(Fix.xy(fix[0], fix[1], Ride.START.plus(Duration.ofDays(day))));
      }
      days.add(
          sent.stream()
              .map(e -> e.fixNumber() - sent.get(0).fixNumber() + " " + e.request())
              .toList());
    }

    assertThat(days).singleElement().matches(requests -> requests.size() > 4);
  }

  @Test
  void inAPrefetchedAreaThatHasAgedCellsAreAskedForByTheirMarginsAgain() {
    Set<Long> fixes = new HashSet<>();
    for (int seed = 0; seed < 5; seed++) {
      List<Exchange> sent = new ArrayList<>();
      MovingKnn client = client().seed(seed).maxAge(Duration.ofHours(1)).listener(sent::add).open();
      client.prefetch(new Cloak(1500, 1100, 2400, 1200));
      sent.clear();
      Instant tomorrow = Instant.now().plus(Duration.ofDays(1));
      Ride.line(1600, 2100, 1150).forEach(at -> client.update(Fix.xy(at[0], at[1], tomorrow)));
      fixes.add(fetchOf(sent, 2048, 1024).fixNumber());
    }

    assertThat(fixes).hasSizeGreaterThan(2);
  }

  @Test
  void aWideProofIsFetchedInBlocksAsWideAsItsCircle() {
    List<Exchange> many = follow(client().k(120), Ride.line(300, 3800, 2000));
    List<Exchange> rare =
        follow(
            client().k(2).matching(row -> (int) row.get("pk") % 200 == 0),
            Ride.line(300, 3800, 2000));

    // 120 rows fill a circle 560 across.
    assertThat(requests(many))
        .filteredOn(Request::isCell)
        .isNotEmpty()
        .allMatch(request -> request.cloak().width() >= 2 * CELL);
    assertThat(requests(rare)).filteredOn(Request::isCell).hasSizeBetween(1, 12);
  }

  @Test
  void aClientWithMatchingSendsNothingAboutIt() {
    List<double[]> trip = Ride.line(1030, 1100, 1100);

    List<Request> even =
        requests(follow(client().matching(row -> (int) row.get("pk") % 2 == 0), trip));

    assertThat(even).isEqualTo(requests(follow(client(), trip)));
  }

  @Test
  void underATopSpeedARequestWaitsWhileItCanAndIsMarkedWhenItCannot() {
    List<double[]> trip = Ride.line(300, 3800, 2040);

    List<Exchange> kept = follow(client().seed(2).maxSpeed(10), trip);
    List<Exchange> outrun = follow(client().seed(2).maxSpeed(0.01), trip);

    for (int i = 1; i < kept.size(); i++) {
      long seconds = kept.get(i).fixNumber() - kept.get(i - 1).fixNumber();
      if (seconds > 0) {
        assertThat(kept.get(i).degradation().isEmpty()).isEqualTo(10 * seconds >= SIDE);
      }
    }
    assertThat(kept)
        .filteredOn(exchange -> exchange.degradation().isPresent())
        .hasSizeLessThan(kept.size() / 4);
    assertThat(outrun.subList(1, outrun.size()))
        .isNotEmpty()
        .allMatch(exchange -> exchange.degradation().equals(Optional.of(Degradation.TOP_SPEED)));
  }

  @Test
  void onlyAClientThatUsesSomethingNewGetsCellsUnasked() {
    List<UnaryOperator<MovingKnn.Builder>> recent =
        List.of(
            b -> b.rowBudget(5000),
            b -> b.within(1e9),
            b -> b.columns("pk"),
            b -> b.matching(row -> true),
            b -> b.onUpdate(update -> {}));
    List<double[]> start = List.of(new double[] {1000, 1000});
    Request cells = follow(MovingKnn.over(provider).policy(Policy.CELLS), start).get(0).request();
    Request hardened =
        follow(MovingKnn.over(provider).policy(Policy.HARDENED).within(1e9), start)
            .get(0)
            .request();

    assertThat(recent)
        .allMatch(
            use ->
                follow(use.apply(MovingKnn.over(provider)), start).get(0).request().equals(cells));
    assertThat(follow(MovingKnn.over(provider).k(2), start).get(0).request())
        .isEqualTo(hardened)
        .isNotEqualTo(cells);
  }
}

package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.testing.Points;
import org.clappinq.testing.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the policies promise about the requests they send. */
class PrivacyTest {
  private static final double SIDE = 50;

  private final Random random = new Random(1);
  private final List<double[]> places = Points.uniform(random, 1500, 3000);
  private final MemoryProvider provider = new MemoryProvider(Metric.PLANE, places);

  private MovingKnn.Builder client(Policy policy) {
    return MovingKnn.over(provider).policy(policy).cloakSide(SIDE);
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 400, 6000})
  void jitterOnACornerSendsAtMostOneRequestPerCell(int rows) {
    List<double[]> others = Points.uniform(random, rows, 3000);
    provider.replaceRows(others);
    List<double[]> jitter =
        Stream.generate(
                () -> new double[] {random.nextGaussian(1500, 5), random.nextGaussian(1500, 5)})
            .limit(150)
            .toList();

    new Ride(client(Policy.HARDENED), others, 16, 1).follow(jitter);

    assertThat(provider.seen).hasSizeBetween(1, 4).doesNotHaveDuplicates();
  }

  @Test
  void aHeldCellIsNotAskedForAgainAfterAJumpAwayAndBack() {
    double[] home = {510, 510};
    double[] work = {2510, 2510};

    new Ride(client(Policy.HARDENED), places, 3, 1).follow(List.of(home, work, home, work, home));

    assertThat(provider.seen).hasSize(2);
  }

  @Test
  void hardenedRequestsAreAlikeWhateverIsRequiredAndWhereverInTheCell() {
    for (int k = 1; k <= 10; k++) {
      try (MovingKnn client = client(Policy.HARDENED).k(k).confidence(k / 10.0).open()) {
        client.update(Fix.xy(1000 + random.nextDouble(SIDE), 1000 + 4.9 * k, Ride.START));
      }
    }

    assertThat(provider.seen).hasSize(10).containsOnly(provider.seen.get(0));
    assertThat(provider.seen.get(0).k()).isGreaterThan(10);
  }

  @Test
  void withoutASeedTheSameTripGivesOtherRequests() {
    List<double[]> trip = Trips.wander(random, 3000, 6000, 0.1);
    for (Policy policy : Policy.values()) {
      assertThat(requestsOn(trip, client(policy))).isNotEqualTo(requestsOn(trip, client(policy)));
      assertThat(requestsOn(trip, client(policy).seed(3)))
          .isEqualTo(requestsOn(trip, client(policy).seed(3)));
    }
  }

  private List<Request> requestsOn(List<double[]> trip, MovingKnn.Builder builder) {
    provider.seen.clear();
    try (MovingKnn client = builder.open()) {
      trip.forEach(fix -> client.update(Fix.xy(fix[0], fix[1], Ride.START)));
    }
    return List.copyOf(provider.seen);
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void aCloakIsMarkedExactlyWhenItLeavesTheKnownRegionOrTheMovementBound(Policy policy) {
    double speed = 12;
    Ride ride = new Ride(client(policy).maxSpeed(speed), places, 5, 0.75);
    ride.follow(Trips.wander(random, 3000, 5000, 0.1));

    int degraded = 0;
    for (int i = 1; i < ride.exchanges.size(); i++) {
      Exchange before = ride.exchanges.get(i - 1);
      Exchange next = ride.exchanges.get(i);
      double travel = speed * Duration.between(before.time(), next.time()).toSeconds();
      double spare = before.degradation().isPresent() ? diagonal(before.request().cloak()) : 0;
      boolean inside =
          corners(next.request().cloak())
              .allMatch(
                  p -> isKnown(p, before) && gap(p, before.request().cloak()) <= travel - spare);
      assertThat(next.degradation().isEmpty()).isEqualTo(inside);
      degraded += inside ? 0 : 1;
    }
    assertThat(ride.exchanges).hasSizeGreaterThan(5);
    assertThat(degraded).isLessThan(ride.exchanges.size() / 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void outrunningTheTopSpeedIsMarkedAndShrinksNoCloak(Policy policy) {
    Ride ride = new Ride(client(policy).maxSpeed(0.5), places, 1, 1);
    ride.follow(IntStream.range(0, 400).mapToObj(i -> new double[] {500 + 5 * i, 1510}).toList());

    assertThat(ride.exchanges.subList(1, ride.exchanges.size()))
        .allMatch(exchange -> exchange.degradation().isPresent());
    assertKeepsArea(ride);
  }

  @Test
  void afterADegradedCloakTheNextMustBeWithinReachOfAllOfIt() {
    double[] start = {300, 300};
    double[] afterTunnel = {2500, 2500};
    for (boolean jumped : new boolean[] {false, true}) {
      Ride ride = new Ride(client(Policy.PAPER).maxSpeed(SIDE).safeDistance(1e6), places, 20, 1);

      ride.follow(List.of(jumped ? start : afterTunnel, afterTunnel, afterTunnel));

      assertThat(ride.last().degradation().orElse(null))
          .isEqualTo(jumped ? Degradation.TOP_SPEED : null);
    }
  }

  @Test
  void aHardenedRequestWaitsUntilItsCellIsWithinReach() {
    List<double[]> trip = Trips.wander(new Random(5), 3000, 1500, 0.05);
    Exchange free = new Ride(client(Policy.HARDENED), places, 1, 1).follow(trip).exchanges.get(1);
    List<double[]> untilDue = trip.subList(0, (int) free.fixNumber());
    Ride bound = new Ride(client(Policy.HARDENED).maxSpeed(0.01), places, 1, 1).follow(untilDue);
    assertThat(bound.exchanges).hasSize(1);

    bound.pause(1_000_000);
    bound.follow(untilDue.subList(untilDue.size() - 1, untilDue.size()));

    assertThat(bound.last().request()).isEqualTo(free.request());
    assertThat(bound.last().degradation()).isEqualTo(free.degradation());
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void aJumpIsMarkedAndShrinksNoCloak(Policy policy) {
    Ride ride = new Ride(client(policy), places, 3, 1);
    ride.follow(List.of(new double[] {300, 300}, new double[] {2700, 2700}));

    assertThat(ride.exchanges.get(0).degradation()).isEmpty();
    assertThat(ride.last().degradation()).contains(Degradation.JUMP);
    assertKeepsArea(ride);
  }

  @Test
  void aCloakTooLargeForTheKnownRegionIsMarkedAndKeepsItsArea() {
    Ride ride = new Ride(client(Policy.PAPER), places, 1, 1);
    ride.at(1500, 1500);
    ride.client.change(settings -> settings.cloakSide(2000));
    ride.at(1500, 1500);

    Cloak cloak = ride.last().request().cloak();
    assertThat(ride.last().degradation()).contains(Degradation.NO_ROOM);
    assertThat(cloak.width() * cloak.height()).isCloseTo(4e6, withinPercentage(1e-6));
  }

  @Test
  void thePaperPolicyAsksWhatItIsSetTo() {
    new Ride(client(Policy.PAPER), places, 4, 0.5).at(1500, 1500);
    new Ride(client(Policy.PAPER).askK(4).askConfidence(0.9), places, 4, 0.5).at(1500, 1500);

    assertThat(provider.seen).extracting(Request::k).containsExactly(8, 4);
    assertThat(provider.seen).extracting(Request::confidence).containsExactly(1.0, 0.9);
  }

  @Test
  void thePaperPolicyAsksExactlyWhenAlgorithmOneSaysSo() {
    double safeDistance = 45;
    Ride ride = new Ride(client(Policy.PAPER).safeDistance(safeDistance), places, 2, 0.75);
    Set<Boolean> reasons = new HashSet<>();
    for (double[] fix : Trips.wander(random, 3000, 4000, 0.1)) {
      Exchange held = ride.exchanges.isEmpty() ? null : ride.last();
      boolean requested = ride.at(fix[0], fix[1]).requested();
      if (held != null) {
        double room =
            held.region().radius()
                - gap(fix, held.region().centre().x(), held.region().centre().y());
        double second =
            held.answer().rows().stream()
                .mapToDouble(row -> gap(fix, row.position().x(), row.position().y()))
                .sorted()
                .toArray()[1];
        assertThat(requested).isEqualTo(room <= 0.75 * second || room <= safeDistance);
        if (requested) {
          reasons.add(room <= safeDistance);
        }
      }
    }
    assertThat(reasons).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void movingLessThanTheRoomToMoveSendsNothing(Policy policy) {
    Ride ride = new Ride(client(policy), places, 4, 0.8);
    double total = 0;
    for (double[] start : Points.uniform(random, 150, 3000)) {
      double room = 0.999 * ride.at(start[0], start[1]).roomToMove();
      double bearing = random.nextDouble(2 * Math.PI);
      Update next =
          ride.at(start[0] + room * Math.sin(bearing), start[1] + room * Math.cos(bearing));
      assertThat(next.requested() && room > 0).isFalse();
      total += room;
    }
    assertThat(total / 150).isGreaterThan(SIDE / 5);
  }

  @Test
  void noTextRepeatsThePosition() {
    Fix fix = Fix.lonLat(24.987654, 60.123456, Ride.START);
    Update update = client(Policy.HARDENED).open().update(Fix.xy(987.654, 123.456, Ride.START));

    assertThat(fix.toString()).doesNotContain("987", "123");
    assertThat(update + " " + update.neighbors()).doesNotContainPattern("\\d");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fix.lonLat(60.123456, 124.987654, Ride.START))
        .withMessageContaining("latitude")
        .withMessageNotContainingAny("987", "123");
  }

  @Test
  void aLonLatFixOnAPlanarTableIsRefusedBeforeAnyCloakIsSent() {
    MovingKnn client = client(Policy.HARDENED).open();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.update(Fix.lonLat(24.987654, 60.123456, Ride.START)))
        .withMessageContainingAll("planar", "Fix.xy")
        .withMessageNotContainingAny("987", "123");
    assertThat(provider.seen).isEmpty();
  }

  private static void assertKeepsArea(Ride ride) {
    assertThat(ride.exchanges)
        .hasSizeGreaterThan(1)
        .extracting(exchange -> exchange.request().cloak())
        .allMatch(cloak -> cloak.width() * cloak.height() >= SIDE * SIDE * (1 - 1e-9));
  }

  private static double diagonal(Cloak cloak) {
    return Math.hypot(cloak.width(), cloak.height());
  }

  private static Stream<double[]> corners(Cloak cloak) {
    return Stream.of(
        new double[] {cloak.minX(), cloak.minY()}, new double[] {cloak.minX(), cloak.maxY()},
        new double[] {cloak.maxX(), cloak.minY()}, new double[] {cloak.maxX(), cloak.maxY()});
  }

  private static boolean isKnown(double[] point, Exchange exchange) {
    return gap(point, exchange.region().centre().x(), exchange.region().centre().y())
        <= exchange.answer().radius();
  }

  private static double gap(double[] point, Cloak cloak) {
    return gap(
        point,
        Math.max(cloak.minX(), Math.min(cloak.maxX(), point[0])),
        Math.max(cloak.minY(), Math.min(cloak.maxY(), point[1])));
  }

  private static double gap(double[] point, double x, double y) {
    return Math.hypot(point[0] - x, point[1] - y);
  }
}

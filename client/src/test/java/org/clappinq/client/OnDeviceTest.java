package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the client does with the rows it holds, without asking. */
class OnDeviceTest {
  private final Random random = new Random(8);
  private final List<double[]> places = Points.uniform(random, 3000, 3000);
  private final CellProvider provider = new CellProvider(Metric.PLANE, places);

  private MovingKnn.Builder client() {
    return MovingKnn.over(provider).rowBudget(60).cloakSide(25).seed(1);
  }

  private List<double[]> everyNth(int n) {
    return IntStream.range(0, places.size())
        .filter(i -> (i + 1) % n == 0)
        .mapToObj(places::get)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40, 1400, 9999})
  void onlyMatchingRowsCountHoweverRare(int n) {
    for (Provider source : List.of(provider, new MemoryProvider(Metric.PLANE, places))) {
      MovingKnn.Builder client =
          MovingKnn.over(source)
              .rowBudget(60)
              .cloakSide(25)
              .matching(row -> (int) row.get("pk") % n == 0);

      Ride ride = new Ride(client, everyNth(n), 3, 1).prove(Ride.line(200, 1200, 1500));

      assertThat(ride.exchanges).hasSizeLessThan(50);
    }
  }

  @Test
  void matchingMayDependOnTheTimeWhileTheUserStandsStill() {
    AtomicInteger n = new AtomicInteger();
    List<double[]> open = new ArrayList<>();
    Ride ride = new Ride(client().matching(row -> (int) row.get("pk") % n.get() == 0), open, 2, 1);
    for (int next : new int[] {1, 300, 7}) {
      n.set(next);
      open.clear();
      open.addAll(everyNth(next));
      ride.prove(Collections.nCopies(2, new double[] {1500, 1500}));
    }
  }

  @Test
  void aMatchingThatWouldTakeTooManyRowsStopsUnproven() {
    provider.claimed = places;
    provider.claimedWeight = 1000;
    MovingKnn client = client().rowBudget(60_000).matching(row -> false).open();

    Update update = client.update(Fix.xy(1500, 1500, Ride.START));

    assertThat(update.proven()).isFalse();
    assertThat(update.failure()).isEmpty();
    assertThat(client.update(Fix.xy(1500, 1500, Ride.START)).requested()).isFalse();
    // A margin may reach the empty land south or west of the places, whose cells are vast.
    assertThat(provider.cells())
        .filteredOn(cell -> cell.maxX() > 0 && cell.maxY() > 0)
        .allMatch(cell -> cell.width() < 2000);
  }

  @ParameterizedTest
  @EnumSource
  void withinGivesAllRowsThatNearUpToK(Policy policy) {
    MovingKnn client = client().policy(policy).k(9).within(90).open();
    for (double[] fix : Ride.line(200, 1200, 1500)) {
      Update update = client.update(Fix.xy(fix[0], fix[1], Ride.START));

      double[] expected =
          Arrays.stream(BruteForce.PLANE.distances(fix, places))
              .filter(d -> d <= 90)
              .limit(9)
              .toArray();
      assertThat(update.proven()).isTrue();
      assertThat(update.neighbors().stream().mapToDouble(Neighbor::distance).toArray())
          .containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void withinBoundsWhatARareMatchingFetches() {
    Update update =
        client().matching(row -> false).within(50).open().update(Fix.xy(1500, 1500, Ride.START));

    assertThat(update.proven()).isTrue();
    assertThat(provider.seen).hasSize(1);
  }

  @Test
  void columnsFetchesThoseBesideTheKeyAndTheGeometry() throws SQLException {
    String table = PlacesDatabase.table(0, places.subList(0, 300));
    MovingKnn client =
        MovingKnn.over(PlacesDatabase.POOL, table).rowBudget(30).cloakSide(25).columns().open();
    Fix fix = Fix.xy(1500, 1500, Ride.START);

    assertThat(client.update(fix).neighbors().get(0).row().columns())
        .containsExactly("PK", "THE_GEOM");
    client.change(settings -> settings.columns("category"));
    assertThat(client.update(fix).neighbors().get(0).get("category")).isNotNull();
    client.change(settings -> settings.columns("colour"));
    assertThatExceptionOfType(ProviderException.class)
        .isThrownBy(() -> client.update(fix))
        .withMessageMatching("(?is).*colour.*");
  }

  @Test
  void theListenerHearsOfWhatWasSentBeforeAChangeCutTheRoundShort() {
    Queue<Runnable> tasks = new ArrayDeque<>();
    List<Exchange> told = new ArrayList<>();
    MovingKnn client =
        client().executor(tasks::add).timeout(Duration.ofDays(1)).listener(told::add).open();
    client.update(Fix.xy(300, 300, Ride.START));
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }

    client.change(settings -> settings.where("category", "bar"));

    assertThat(told).extracting(Exchange::request).isNotEmpty().isEqualTo(provider.seen);
  }

  @Test
  void onUpdateIsNotEnteredAgainWhileItRuns() {
    AtomicReference<MovingKnn> client = new AtomicReference<>();
    List<String> calls = new ArrayList<>();
    Consumer<Update> screen =
        update -> {
          calls.add("enter");
          if (calls.size() == 1) {
            client.get().update(Fix.xy(2500, 2500, Ride.START));
          }
          calls.add("leave");
        };
    client.set(client().executor(Runnable::run).onUpdate(screen).open());

    client.get().update(Fix.xy(300, 300, Ride.START));

    assertThat(calls).containsExactly("enter", "leave", "enter", "leave");
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    Cloak area = new Cloak(0, 0, 3000, 3000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client().policy(Policy.PAPER).matching(row -> true).open())
        .withMessageContainingAll("matching", "CELLS", "PAPER");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client().policy(Policy.HARDENED).open().prefetch(area))
        .withMessageContainingAll("prefetch", "CELLS");
    provider.claimed = places;
    provider.claimedWeight = 200;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client().rowBudget(5000).open().prefetch(area))
        .withMessageContaining("300000 rows");
    assertThat(provider.seen).isEmpty();

    MovingKnn client = client().open();
    provider.down = true;
    assertThatExceptionOfType(ProviderException.class)
        .isThrownBy(() -> client.prefetch(new Cloak(0, 0, 9, 9)))
        .withMessageContaining("down");
  }

  @ParameterizedTest
  @EnumSource
  void afterAWildFixTheEarlierAnswerIsUsed(Policy policy) {
    Ride ride = new Ride(client().policy(policy).askK(40), places, 3, 1);
    ride.prove(
        List.of(new double[] {1049, 1010}, new double[] {1052, 1010}, new double[] {2800, 2800}));
    assertThat(provider.seen).hasSize(2);

    ride.prove(List.of(new double[] {1055, 1010}));

    assertThat(provider.seen).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource
  void anEarlierFiltersRowsAreStillHeld(Policy policy) {
    Ride ride = new Ride(client().policy(policy).askK(40), places, 3, 1);
    for (String category : List.of("cafe", "bar", "cafe")) {
      ride.client.change(settings -> settings.where("category", category));
      ride.prove(List.of(new double[] {1500, 1500}));
    }

    assertThat(provider.seen).hasSize(2);
  }

  @Test
  void aChangeOfPolicyLeavesTheAnswersRight() {
    Ride ride = new Ride(client(), places, 3, 1);
    for (int leg = 0; leg < 9; leg++) {
      Policy policy = Policy.values()[(2 + leg) % 3];
      ride.client.change(settings -> settings.policy(policy));
      ride.prove(Ride.line(100 + 300 * leg, 400 + 300 * leg, 1500));
    }
  }

  @ParameterizedTest
  @EnumSource
  void whenFixesStopOnUpdateTellsOfTheAnswer(Policy policy) {
    Queue<Runnable> tasks = new ArrayDeque<>();
    List<Update> told = new ArrayList<>();
    MovingKnn client =
        client()
            .policy(policy)
            .executor(tasks::add)
            .timeout(Duration.ofDays(1))
            .onUpdate(told::add)
            .open();
    client.update(Fix.xy(300, 300, Ride.START));
    assertThat(client.update(Fix.xy(2500, 2500, Ride.START)).proven()).isFalse();

    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }

    assertThat(told).extracting(Update::proven).containsExactly(false, true);
    assertThat(told.get(1).neighbors().get(0).distance())
        .isCloseTo(BruteForce.PLANE.distances(new double[] {2500, 2500}, places)[0], within(1e-9));
  }

  @Test
  void withOnUpdateARetryNeedsNoFix() throws InterruptedException {
    BlockingQueue<Update> told = new LinkedBlockingQueue<>();
    try (MovingKnn client = client().executor(Runnable::run).onUpdate(told::add).open()) {
      provider.down = true;
      client.update(Fix.xy(300, 300, Ride.START));
      provider.down = false;

      assertThat(told.remove().failure()).isPresent();
      Update next = told.poll(1, TimeUnit.MINUTES);
      while (!next.proven()) {
        next = told.poll(1, TimeUnit.MINUTES);
      }
      assertThat(next.failure()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTableThatWasEmptyAtOpeningWorksOnceItHasRows(Policy policy) throws SQLException {
    String table = "late_" + policy;
    PlacesDatabase.execute("CREATE TABLE " + table + "(pk INT PRIMARY KEY, the_geom GEOMETRY)");
    PlacesDatabase.execute("CREATE SPATIAL INDEX ON " + table + "(the_geom)");
    MovingKnn byLonLat = MovingKnn.over(PlacesDatabase.POOL, table).policy(policy).open();
    MovingKnn byXy = MovingKnn.over(PlacesDatabase.POOL, table).policy(policy).open();

    PlacesDatabase.execute("INSERT INTO " + table + " VALUES (1, 'SRID=4326;POINT(25 60.001)')");

    assertThat(byLonLat.update(Fix.lonLat(25, 60, Ride.START)).neighbors().get(0).distance())
        .isCloseTo(111.2, within(0.1));
    assertThat(byXy.update(Fix.xy(25, 60, Ride.START)).neighbors().get(0).distance())
        .isCloseTo(111.2, within(0.1));
    assertThat(byXy.referenceSystem().srid()).isEqualTo(4326);
  }
}

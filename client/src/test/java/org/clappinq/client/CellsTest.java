package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.testing.Points;
import org.clappinq.testing.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The policy of cells against brute force, at every fix. */
class CellsTest {
  private static final Space SPHERE = Space.of(Metric.SPHERE);

  private final Random random = new Random(3);

  private static Ride ride(Provider provider, List<double[]> places, int budget, int k) {
    return new Ride(MovingKnn.over(provider).rowBudget(budget).cloakSide(20), places, k, 1);
  }

  private List<double[]> spread(String name) {
    return switch (name) {
      case "uniform" -> Points.uniform(random, 800, 2000);
      case "clustered" -> Points.clustered(random, 800, 2000, 6);
      // Rows on the cells' own borders and corners, many at each.
      case "ties" ->
          Stream.generate(
                  () -> new double[] {128 * random.nextInt(-2, 16), 128 * random.nextInt(-2, 16)})
              .limit(800)
              .toList();
      case "pile" ->
          Stream.concat(
                  Points.uniform(random, 400, 2000).stream(),
                  Collections.nCopies(400, new double[] {1024, 1000}).stream())
              .toList();
      default ->
          Stream.concat(
                  Points.uniform(random, 790, 300).stream(),
                  Points.uniform(random, 10, 1e7).stream())
              .toList();
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform", "clustered", "ties", "pile", "empty land"})
  void everyFixIsExactAndNoCellIsFetchedTwice(String name) {
    List<double[]> places = spread(name);
    for (int budget : new int[] {1, 12, 150}) {
      CellProvider provider = new CellProvider(Metric.PLANE, places);
      MovingKnn.Builder client = MovingKnn.over(provider).rowBudget(budget).cloakSide(20);
      Ride ride = new Ride(client, places, 1 + random.nextInt(12), budget == 12 ? 0.6 : 1);

      ride.prove(Trips.wander(random, 2000, 2500, 0.1));
      ride.prove(Points.uniform(random, 6, 2000));
      ride.changeK(90);
      ride.prove(Trips.wander(random, 2000, 300, 0.1));

      assertThat(provider.cells()).doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @CsvSource({"180, -17", "-180, 65", "0, 90", "77, -90", "10, 89.997", "0, 0"})
  void tripsCrossTheAntimeridianAndThePolesThroughSql(double longitude, double latitude)
      throws SQLException {
    Position middle = new Position(longitude, latitude);
    List<double[]> places = new ArrayList<>(List.of(new double[] {longitude, latitude}));
    Stream.generate(() -> move(middle, random.nextDouble(7), 1000 * Math.sqrt(random.nextDouble())))
        .limit(500)
        .forEach(places::add);
    Provider provider = Provider.jdbc(PlacesDatabase.POOL, PlacesDatabase.table(4326, places));

    Ride ride =
        ride(provider, places, 20, 3)
            .prove(
                IntStream.rangeClosed(-60, 60)
                    .mapToObj(step -> move(middle, 1.3, 15 * step))
                    .toList());

    assertThat(ride.exchanges)
        .hasSizeBetween(4, 60)
        .allMatch(
            exchange ->
                SPHERE.area(exchange.request().cloak()) >= 40 * 40
                    && exchange.degradation().isEmpty());
  }

  private static double[] move(Position from, double bearing, double metres) {
    Position to = SPHERE.move(from, bearing, metres);
    return new double[] {GreatCircle.wrap(to.x()), to.y()};
  }

  @Test
  void aProviderWithoutASummaryGetsCellsOfFourSidesThroughAnswer() {
    List<double[]> places = Points.uniform(random, 3000, 2000);
    MemoryProvider provider = new MemoryProvider(Metric.PLANE, places);

    Ride ride = ride(provider, places, 5000, 2).prove(Trips.wander(random, 2000, 2000, 0.05));

    assertThat(provider.seen).hasSizeGreaterThan(5).first().matches(first -> !first.isCell());
    assertThat(provider.seen.stream().mapToDouble(request -> request.cloak().width()).min())
        .hasValue(128);
    for (Exchange exchange : ride.exchanges.subList(1, ride.exchanges.size())) {
      assertThat(exchange.answer().rows())
          .allMatch(
              row -> Space.of(Metric.PLANE).contains(exchange.request().cloak(), row.position()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTableWithinTheBudgetIsOneRequestThatIsTheSameEverywhere(Metric metric) {
    List<double[]> places = Points.uniform(random, 200, 80);
    CellProvider provider = new CellProvider(metric, places);

    for (int user = 0; user < 2; user++) {
      Ride ride = ride(provider, places, 200, 3).prove(Points.uniform(random, 10, 89));
      assertThat(ride.at(0, 0).roomToMove()).isInfinite();
    }

    assertThat(provider.seen).hasSize(2).containsOnly(provider.seen.get(0));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "5, 2000, 1", "3000, 90000, 1", "900, 2000, 2000000000"})
  void aLyingSummaryGivesNoWrongAnswerAndNoCellBelowTwoSides(int rows, double extent, int weight) {
    List<double[]> places = Points.clustered(random, 800, 2000, 10);
    CellProvider provider = new CellProvider(Metric.PLANE, places);
    provider.claimed = Points.uniform(random, rows, extent);
    provider.claimedWeight = weight;

    ride(provider, places, 30, 3).prove(Trips.wander(random, 2000, 1000, 0.1));

    assertThat(provider.seen).isNotEmpty().allMatch(request -> request.cloak().width() >= 40);
  }

  @Test
  void aSummaryThatHasMisledIsAskedForAgainAndADamagedOneIsNamed() {
    List<double[]> places = Points.uniform(random, 4000, 2000);
    CellProvider provider = new CellProvider(Metric.PLANE, places);
    provider.claimed = places.subList(0, 400);
    Ride ride = ride(provider, places, 20, 1);
    provider.claimed = null;

    ride.prove(Ride.line(100, 1900, 1000));

    assertThat(provider.summaries).hasValue(2);
    assertThat(ride.last().answer().rows()).hasSizeLessThan(40);

    Provider garbled =
        new CellProvider(Metric.PLANE, places) {
          @Override
          public Optional<byte[]> summary(Optional<Filter> filter) {
            return Optional.of(new byte[] {1, 2, 3});
          }
        };
    assertThatExceptionOfType(ProviderException.class)
        .isThrownBy(() -> ride(garbled, places, 20, 1).at(0, 0))
        .withMessageContaining("summary is damaged");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRowThatMovedBetweenTwoFetchesCountsOnce(boolean hasLayout) {
    List<double[]> places = new ArrayList<>(Points.uniform(random, 3000, 2000));
    places.set(0, new double[] {200, 1000});
    MemoryProvider provider =
        hasLayout
            ? new CellProvider(Metric.PLANE, places)
            : new MemoryProvider(Metric.PLANE, places);
    Ride ride = ride(provider, places, 50, 3).prove(Ride.line(200, 400, 1000));

    places.set(0, new double[] {1500, 1000});
    provider.replaceRows(places);

    ride.prove(Ride.line(400, 1600, 1000)).prove(Ride.line(1600, 190, 1000));
  }

  @Test
  void agedCellsAreFetchedAgainAndProveNothingUntilThen() {
    List<double[]> places = new ArrayList<>(Points.uniform(random, 2000, 2000));
    CellProvider provider = new CellProvider(Metric.PLANE, places);
    Ride ride = ride(provider, places, 40, 3);
    ride.client.change(settings -> settings.maxAge(Duration.ofHours(1)));
    ride.prove(Ride.line(200, 1200, 1000));

    for (List<double[]> leg : List.of(Ride.line(1200, 200, 1000), Ride.line(200, 1200, 1000))) {
      places.replaceAll(place -> new double[] {place[0] + 3, place[1]});
      provider.replaceRows(places);
      ride.pause(3601);
      provider.seen.clear();
      ride.prove(leg);

      // Cells around her on aged ground would show where in her own she stands.
      assertThat(provider.seen.get(0).isCell()).isFalse();
      assertThat(provider.seen).filteredOn(request -> !request.isCell()).hasSize(1);
      assertThat(ride.exchanges).allMatch(exchange -> exchange.degradation().isEmpty());
    }

    provider.down = true;
    ride.pause(3601);
    Update offline = ride.at(1190, 1000);
    assertThat(offline.proven()).isFalse();
    assertThat(offline.neighbors()).hasSize(3);
  }

  @Test
  void anOutageRepeatsOneCellAndAReplicaTakesOver() {
    List<double[]> places = Points.uniform(random, 2000, 2000);
    CellProvider first = new CellProvider(Metric.PLANE, places);
    CellProvider second = new CellProvider(Metric.PLANE, places);
    Ride ride =
        new Ride(MovingKnn.over(List.of(first, second)).rowBudget(40).cloakSide(20), places, 3, 1)
            .prove(Ride.line(100, 600, 1000));
    first.seen.clear();
    first.down = true;
    second.down = true;

    List<Update> offline =
        Ride.line(600, 1200, 1000).stream().map(p -> ride.at(p[0], p[1])).toList();

    assertThat(offline)
        .allMatch(update -> update.proven() || update.failure().isPresent())
        .anyMatch(update -> !update.proven());
    assertThat(first.seen).hasSizeBetween(2, 12).containsOnly(first.seen.get(0));
    second.down = false;
    ride.pause(30);
    ride.prove(Ride.line(1200, 1800, 1000));
  }

  @Test
  void anOpeningBesideACityDoesNotFetchTheCity() {
    List<double[]> places = new ArrayList<>(Points.uniform(random, 3000, 8192));
    // Just off the middle of an edge, past the disc that the corners of the user's cell need.
    Points.uniform(random, 20_000, 20)
        .forEach(p -> places.add(new double[] {p[0] + 5480, p[1] + 3072}));

    Ride ride = ride(new CellProvider(Metric.PLANE, places), places, 400, 1);
    ride.prove(List.of(new double[] {2100, 3000}));

    assertThat(ride.last().answer().rows()).hasSizeLessThan(6 * 400);
  }

  @Test
  void pastTheCapOnHeldRowsTheFarthestCellsGoAndTheNearStay() {
    // Each cell is a pile of 20,000 at its centre, so that 15 fill the cap.
    List<double[]> piles =
        IntStream.range(0, 24).mapToObj(i -> new double[] {64 * i + 32, 32}).toList();
    CellProvider provider =
        new CellProvider(Metric.PLANE, piles) {
          @Override
          public List<Row> cell(Request request) throws IOException {
            return super.cell(request).stream()
                .flatMap(row -> Collections.nCopies(20_000, row).stream())
                .toList();
          }
        };
    provider.claimed = piles;
    provider.claimedWeight = 20_000;
    MovingKnn client = MovingKnn.over(provider).cloakSide(20).seed(1).open();
    client.prefetch(new Cloak(30, 30, 34, 34));
    Consumer<double[]> go =
        at -> assertThat(client.update(Fix.xy(at[0], at[1], Ride.START)).proven()).isTrue();
    Ride.line(32, 1512, 32).forEach(go);
    provider.seen.clear();

    go.accept(piles.get(20));
    go.accept(piles.get(0));
    assertThat(provider.seen).isEmpty();
    go.accept(piles.get(4));
    assertThat(provider.seen).isNotEmpty();
  }

  @Test
  void movingLessThanTheRoomToMoveSendsNothing() {
    List<double[]> places = Points.clustered(random, 3000, 8000, 40);
    double total = 0;
    for (int user = 0; user < 8; user++) {
      Ride ride = ride(new CellProvider(Metric.PLANE, places), places, 20, 1 + 3 * user);
      double[] at = Points.uniform(random, 1, 8000).get(0);
      for (int step = 0; step < 60; step++) {
        double room = Math.min(3000, 0.999 * ride.at(at[0], at[1]).roomToMove());
        double bearing = user + random.nextGaussian();
        at = new double[] {at[0] + room * Math.sin(bearing), at[1] + room * Math.cos(bearing)};
        assertThat(ride.at(at[0], at[1]).requested() && room > 0).isFalse();
        at[0] += 15;
        total += room;
      }
    }
    assertThat(total / (8 * 60)).isGreaterThan(10);
  }
}

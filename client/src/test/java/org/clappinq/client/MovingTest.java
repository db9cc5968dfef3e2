package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.client.PlacesDatabase.POOL;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.testing.Points;
import org.clappinq.testing.SampleData;
import org.clappinq.testing.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every fix of a trip against brute force, through real SQL. */
class MovingTest {
  private static final Space SPHERE = Space.of(Metric.SPHERE);

  private final Random random = new Random(2);

  private static Ride ride(
      String table, List<double[]> places, Policy policy, int k, double level) {
    return new Ride(MovingKnn.over(POOL, table).policy(policy).cloakSide(50), places, k, level);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform", "clustered", "lattice"})
  void everyFixHasItsNearestWithinTheConfidence(String spread) throws SQLException {
    List<double[]> places =
        switch (spread) {
          case "uniform" -> Points.uniform(random, 800, 2000);
          case "clustered" -> Points.clustered(random, 800, 2000, 12);
          default -> Points.lattice(random, 800, 2000, 16);
        };
    String table = PlacesDatabase.table(0, places);
    for (Policy policy : List.of(Policy.HARDENED, Policy.PAPER)) {
      for (double confidence : new double[] {1, 0.6}) {
        List<double[]> trip = Trips.wander(random, 2000, 1500, 0.15);

        Ride ride = ride(table, places, policy, 1 + random.nextInt(8), confidence).follow(trip);

        assertThat(ride.exchanges).isNotEmpty().hasSizeLessThan(trip.size() / 2);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void jumpsAndChangesOfKLeaveTheAnswersRight(Policy policy) throws SQLException {
    List<double[]> places = Points.uniform(random, 800, 2000);
    Ride ride = ride(PlacesDatabase.table(0, places), places, policy, 1, 1);

    for (int k : new int[] {2, 150, 5, 40, 1, 900}) {
      List<double[]> leg = Trips.wander(random, 2000, 200, 0.15);
      ride.follow(leg).changeK(k);
      ride.follow(leg.subList(leg.size() - 1, leg.size()));
    }
    assertThat(ride.last().answer().rows()).hasSize(800);
  }

  @ParameterizedTest
  @CsvSource({"180, -17", "-180, 65", "0, 90", "77, -90", "10, 89.997", "0, 0"})
  void tripsCrossTheAntimeridianAndThePoles(double longitude, double latitude) throws SQLException {
    Position middle = new Position(longitude, latitude);
    List<double[]> places =
        Stream.generate(
                () -> move(middle, random.nextDouble(7), 1200 * Math.sqrt(random.nextDouble())))
            .limit(300)
            .toList();
    String table = PlacesDatabase.table(4326, places);
    List<double[]> trip =
        IntStream.rangeClosed(-60, 60).mapToObj(step -> move(middle, 1.3, 12 * step)).toList();

    for (Policy policy : List.of(Policy.HARDENED, Policy.PAPER)) {
      Ride ride = ride(table, places, policy, 3, 1).follow(trip);

      assertThat(ride.exchanges)
          .hasSizeBetween(2, 40)
          .allMatch(exchange -> SPHERE.area(exchange.request().cloak()) > 50 * 50 * (1 - 1e-6));
    }
  }

  private static double[] move(Position from, double bearing, double metres) {
    Position to = SPHERE.move(from, bearing, metres);
    return new double[] {GreatCircle.wrap(to.x()), to.y()};
  }

  @ParameterizedTest
  @CsvSource({"pois, tram9", "stops, tram9 tram7a bus550 bus103t"})
  void theHelsinkiRidesAreRightAtEveryFix(String file, String rides)
      throws IOException, SQLException {
    List<double[]> places =
        positions("helsinki/" + file + ".csv", "(?m),(?<lon>[\\d.]+),(?<lat>[\\d.]+)$");
    String table = PlacesDatabase.table(4326, places);
    for (String name : rides.split(" ")) {
      List<double[]> trip =
          positions("helsinki/" + name + ".gpx", "<trkpt lat=\"(?<lat>.+?)\" lon=\"(?<lon>.+?)\"");
      for (Policy policy : List.of(Policy.HARDENED, Policy.PAPER)) {
        MovingKnn.Builder client = MovingKnn.over(POOL, table).policy(policy).cloakSide(300);

        assertThat(new Ride(client, places, 3, 1).follow(trip).exchanges)
            .isNotEmpty()
            .hasSizeLessThan(trip.size());
      }
    }
  }

  private static List<double[]> positions(String file, String pattern) throws IOException {
    var matcher = Pattern.compile(pattern).matcher(Files.readString(SampleData.require(file)));
    List<double[]> positions = new ArrayList<>();
    while (matcher.find()) {
      positions.add(
          Stream.of("lon", "lat").map(matcher::group).mapToDouble(Double::parseDouble).toArray());
    }
    assertThat(positions).hasSizeGreaterThan(20);
    return positions;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aTableSmallerThanKIsAskedOnce(int rows) throws SQLException {
    List<double[]> places = Points.uniform(random, rows, 2000);
    String table = PlacesDatabase.table(0, places);
    for (Policy policy : List.of(Policy.HARDENED, Policy.PAPER)) {
      Ride ride = ride(table, places, policy, 5, 1).follow(Points.uniform(random, 20, 1e6));

      assertThat(ride.exchanges).hasSize(1);
      assertThat(ride.at(0, 0).roomToMove()).isInfinite();
    }
  }

  @Test
  void tiesFallToTheLowerKey() throws SQLException {
    List<double[]> places = new ArrayList<>();
    places.addAll(List.of(new double[] {-1, 0}, new double[] {0, 1}, new double[] {1, 0}));
    places.addAll(Collections.nCopies(50, new double[] {0, -1}));

    Update update = ride(PlacesDatabase.table(0, places), places, Policy.HARDENED, 5, 1).at(0, 0);

    assertThat(update.neighbors()).extracting(row -> row.get("pk")).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void aChangeOfFilterChangesTheRowsThatCount() throws SQLException {
    String table = PlacesDatabase.table(0, Points.uniform(random, 300, 2000));
    Fix fix = Fix.xy(1000, 1000, Ride.START);
    try (MovingKnn nearby = MovingKnn.over(POOL, table).k(20).where("category", "cafe").open()) {
      assertThat(categories(nearby.update(fix))).containsOnly("cafe");
      nearby.change(settings -> settings.where("category", "bar", "shop"));
      assertThat(categories(nearby.update(fix))).containsOnly("bar", "shop");
      nearby.change(MovingKnn.Builder::unfiltered);
      assertThat(categories(nearby.update(fix))).containsOnly("bar", "shop", "cafe");
    }
  }

  private static List<Object> categories(Update update) {
    return update.neighbors().stream().map(neighbor -> neighbor.get("category")).toList();
  }
}

package org.clappinq.bench.privacy;

import static org.clappinq.bench.privacy.PrivacyBenchmark.percent;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.Misses;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.Findings;
import org.clappinq.audit.attack.ProviderLog;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.core.Metric;

/** Metres of the provider's error against rows fetched, in a {@link GridCity}. */
final class CityTrials implements AutoCloseable {
  private static final int K = 3;
  private static final double SIDE = 500;
  private static final ClientSettings CELLS = ClientSettings.of(Policy.CELLS, K, 1, SIDE);
  private static final ClientSettings HARDENED = ClientSettings.of(Policy.HARDENED, K, 1, SIDE);
  private static final int TRIPS = 40;
  private static final int DEAR_TRIPS = 20;
  private static final int MOTORWAY_TRIPS = 12;
  private static final int ROUTES = 10;
  private static final int DAYS = 10;

  private final DataSet places;
  private final BenchDatabase database;

  private CityTrials(GridCity city, int count) throws IOException, SQLException {
    places = city.places(count);
    database = BenchDatabase.of(places);
  }

  /** Sets the policies beside map tiles and beside fetching the whole table. */
  static void alternatives(int count) throws IOException, SQLException {
    try (CityTrials trials = new CityTrials(GridCity.USUAL, count)) {
      LongFunction<List<double[]>> ways = GridCity.USUAL::errand;
      table(String.format(Locale.ROOT, "Errands among %,d places", count));
      trials.row("`cells`", CELLS, ways, TRIPS);
      trials.row("`cells`, budget 1,000", CELLS.withRowBudget(1000), ways, TRIPS);
      trials.row("`cells`, budget 20,000", CELLS.withRowBudget(20_000), ways, TRIPS);
      trials.row("`hardened`", HARDENED, ways, TRIPS);
      trials.tiles(2000, ways, TRIPS);
      trials.tiles(4000, ways, TRIPS);
      // A summary rounds its counts up.
      trials.row("The whole table", CELLS.withRowBudget(count * 5 / 4), ways, TRIPS);
    }
  }

  /** Tries the trip that is easiest to reckon. */
  static void motorway() throws IOException, SQLException {
    try (CityTrials trials = new CityTrials(GridCity.CORRIDOR, 200_000)) {
      table("50 km of straight motorway among 200,000 places");
      trials.row("`cells`", CELLS, GridCity.CORRIDOR::motorway, MOTORWAY_TRIPS);
      trials.row("`hardened`", HARDENED, GridCity.CORRIDOR::motorway, MOTORWAY_TRIPS);
      trials.tiles(2000, GridCity.CORRIDOR::motorway, MOTORWAY_TRIPS);
    }
  }

  /** Tries proofs that are wider than the cells. */
  static void wideProofs() throws IOException, SQLException {
    try (CityTrials trials = new CityTrials(GridCity.USUAL, 200_000)) {
      LongFunction<List<double[]>> ways = GridCity.USUAL::errand;
      table("Wide proofs under `cells`, among 200,000 places");
      trials.row("k = 3", CELLS, ways, DEAR_TRIPS);
      trials.row("k = 1,000", ClientSettings.of(Policy.CELLS, 1000, 1, SIDE), ways, DEAR_TRIPS);
      for (int rarity : new int[] {500, 2000}) {
        ClientSettings rare =
            CELLS.withMatching(
                row -> row.get("PK") instanceof Number key && key.longValue() % rarity == 0);
        String name = String.format(Locale.ROOT, "`matching` 1 row in %,d", rarity);
        trials.row(name, rare, ways, DEAR_TRIPS);
      }
    }
  }

  /** Tries one route at one pace, day after day. */
  static void commute() throws IOException, SQLException {
    try (CityTrials trials = new CityTrials(GridCity.USUAL, 30_000)) {
      Markdown.table(
          "A commute under `cells`, among 30,000 places",
          "",
          "Requests a day",
          "Rows a day",
          "Error at any moment, m",
          "At the start, m");
      for (Habit habit : Habit.values()) {
        trials.commute(habit);
      }
    }
  }

  /** What a commuter's app keeps from one day to the next. */
  private enum Habit {
    ONE_DAY("One day"),
    STATE(DAYS + " days, state saved"),
    SECRET(DAYS + " days, one secret, rows fetched anew"),
    NOTHING(DAYS + " days, nothing saved");

    private final String title;

    Habit(String title) {
      this.title = title;
    }
  }

  private void commute(Habit habit) throws IOException {
    int days = habit == Habit.ONE_DAY ? 1 : DAYS;
    Misses joint = new Misses();
    Misses firstDay = new Misses();
    double requests = 0;
    double rows = 0;
    for (int route = 0; route < ROUTES; route++) {
      List<Replay> trips = days(route, days, habit);
      List<ProviderLog> logs = new ArrayList<>();
      for (Replay trip : trips) {
        requests += trip.exchanges().size();
        rows += (double) trip.rowsFetched();
        if (trip.stock().held().isEmpty()) {
          logs.add(trip.log(Audit.MAX_ATTACKED_REQUESTS));
        }
      }
      Findings all = Findings.ofCommute(Metric.PLANE, CELLS, logs);
      Findings one = logs.size() == 1 ? all : Findings.of(Metric.PLANE, CELLS, logs.get(0));
      List<Fix> fixes = trips.get(0).fixes();
      joint.add(Metric.PLANE, fixes, all::guessAt, Double.POSITIVE_INFINITY);
      firstDay.add(Metric.PLANE, fixes, one::guessAt, Double.POSITIVE_INFINITY);
    }
    // Days with one secret repeat each other, and to count each anew may mislead the attacker.
    Markdown.row(
        habit.title,
        requests / days / ROUTES,
        rows / days / ROUTES,
        Math.min(joint.atAnyMoment(), firstDay.atAnyMoment()),
        Math.min(joint.atStart(), firstDay.atStart()));
  }

  private List<Replay> days(int route, int days, Habit habit) throws IOException {
    List<Replay> trips = new ArrayList<>();
    ByteArrayOutputStream state = new ByteArrayOutputStream();
    for (int day = 0; day < days; day++) {
      MovingKnn.Builder client = client(CELLS, route + (habit == Habit.NOTHING ? 1000L * day : 0));
      if (habit == Habit.STATE && day > 0) {
        client.restore(new ByteArrayInputStream(state.toByteArray()));
      }
      Replay.Recorder recorder = new Replay.Recorder();
      try (MovingKnn nearby = client.listener(recorder::add).open()) {
        List<Fix> fixes = GridCity.fixes(GridCity.USUAL.errand(route), route + 1000L * day);
        trips.add(recorder.follow(nearby, fixes));
        state.reset();
        nearby.save(state);
      }
    }
    return trips;
  }

  /** The client's secrets must not share a seed with the trip. */
  private MovingKnn.Builder client(ClientSettings settings, long trip) {
    return settings.applyTo(MovingKnn.over(database.connection(), "poi").seed(-1 - trip));
  }

  private static void table(String title) {
    Markdown.table(
        title,
        "",
        "Requests",
        "Rows",
        "Error at requests, m",
        "At any moment",
        "At the start",
        "In the 90% region");
  }

  private void row(
      String name, ClientSettings settings, LongFunction<List<double[]>> ways, int trips) {
    Audit audit = new Audit(settings);
    for (int trip = 0; trip < trips; trip++) {
      audit.add(Replay.of(client(settings, trip), GridCity.fixes(ways.apply(trip), trip)));
    }
    AuditFigures figures = audit.figures();
    Markdown.row(
        name,
        (double) figures.requests() / trips,
        (double) figures.rowsFetched() / trips,
        metres(figures.attackError()),
        figures.momentError(),
        figures.startError(),
        percent(figures.coverage().value()));
  }

  private void tiles(int side, LongFunction<List<double[]>> ways, int trips) {
    MapTiles tiles = new MapTiles(places, side);
    for (int trip = 0; trip < trips; trip++) {
      tiles.add(GridCity.fixes(ways.apply(trip), trip));
    }
    Markdown.row(
        "Map tiles of " + side / 1000 + " km",
        (double) tiles.requests / trips,
        (double) tiles.rows / trips,
        metres(tiles.atRequests.error()),
        tiles.misses.atAnyMoment(),
        tiles.misses.atStart(),
        percent(tiles.atRequests.coverage(0.9).value()));
  }

  private static String metres(Estimate error) {
    return Markdown.number(error.value()) + " ± " + Math.round(error.high() - error.value());
  }

  @Override
  public void close() throws IOException, SQLException {
    database.close();
  }
}

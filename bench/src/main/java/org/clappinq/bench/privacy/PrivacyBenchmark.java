package org.clappinq.bench.privacy;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.testing.Trips;

/** Audits the policies on simulated trips, and sets them against map tiles and against noise. */
public final class PrivacyBenchmark {
  private static final List<String> PARTS =
      List.of(
          "town",
          "city",
          "commute",
          "motorway",
          "wide",
          "uniform",
          "movement",
          "dense",
          "helsinki");

  /** Each row takes trips until it has so many requests. */
  private static final int REQUESTS = 400;

  private static final ClientSettings HARDENED =
      ClientSettings.of(Policy.HARDENED, 10, 0.75, 70.71);

  private static final ClientSettings PAPER =
      ClientSettings.of(Policy.PAPER, 10, 0.75, 70.71)
          .withPaper(PaperRule.Options.DEFAULT.withSafeDistance(10));

  /**
   * A kind of trip, in steps of 1 to 10.
   *
   * @param turn the deviation of each step's turn, in radians
   * @param steady whether the speed is exactly 5.5 a second; otherwise each step takes a second
   */
  private record Walk(double length, double turn, boolean steady) {
    static final Walk USUAL = new Walk(5000, 0.1, false);

    List<Fix> fixes(int seed) {
      List<double[]> track = Trips.wander(new SplittableRandom(seed), DataSet.SIDE, length, turn);
      List<Fix> fixes = new ArrayList<>();
      double seconds = 0;
      double[] last = track.get(0);
      for (double[] at : track) {
        seconds += steady ? Math.hypot(at[0] - last[0], at[1] - last[1]) / 5.5 : 1;
        fixes.add(Fix.xy(at[0], at[1], Instant.ofEpochMilli(Math.round(1000 * seconds))));
        last = at;
      }
      return fixes;
    }
  }

  private PrivacyBenchmark() {}

  /** Runs the named parts, or all. */
  public static void main(String[] args) throws IOException, SQLException {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("The parts are " + PARTS + ", but got " + parts);
    }
    if (parts.contains("town")) {
      CityTrials.alternatives(30_000);
    }
    if (parts.contains("city")) {
      CityTrials.alternatives(200_000);
    }
    if (parts.contains("commute")) {
      CityTrials.commute();
    }
    if (parts.contains("motorway")) {
      CityTrials.motorway();
    }
    if (parts.contains("wide")) {
      CityTrials.wideProofs();
    }
    if (parts.contains("uniform")) {
      bothPolicies(20_000);
    }
    if (parts.contains("movement")) {
      otherMovement();
    }
    if (parts.contains("dense")) {
      bothPolicies(2_000_000);
    }
    if (parts.contains("helsinki")) {
      HelsinkiRides.compare();
    }
  }

  private static void bothPolicies(int places) throws IOException, SQLException {
    try (BenchDatabase database = BenchDatabase.of(DataSet.uniform(places))) {
      table(String.format(Locale.ROOT, "%,d uniform places", places));
      row(database, "`paper`", PAPER, Walk.USUAL);
      row(database, "`hardened`", HARDENED, Walk.USUAL);
    }
  }

  private static void otherMovement() throws IOException, SQLException {
    try (BenchDatabase database = BenchDatabase.of(DataSet.uniform(20_000))) {
      table("`hardened`, with other movement");
      row(database, "Trips of 25,000", HARDENED, new Walk(25_000, 0.1, false));
      row(database, "Constant speed", HARDENED, new Walk(5000, 0.1, true));
      row(database, "Winding (turns of 0.3)", HARDENED, new Walk(5000, 0.3, false));
      row(database, "Nearly straight (0.02)", HARDENED, new Walk(5000, 0.02, false));
      row(database, "Straight, constant speed", HARDENED, new Walk(5000, 0, true));
      row(
          database,
          "Always at the top speed",
          HARDENED.withMaxSpeed(5.51),
          new Walk(5000, 0.1, true));
    }
  }

  private static void table(String title) {
    Markdown.table(
        title,
        "",
        "Requests",
        "Rows",
        "Search share",
        "Trip search share",
        "Attack / blind error",
        "In the 50% / 90% region");
  }

  private static void row(BenchDatabase database, String name, ClientSettings settings, Walk walk) {
    Audit audit = new Audit(settings);
    int trips = 0;
    for (int requests = 0; requests < REQUESTS; trips++) {
      // The client's secrets must not share a seed with the trip.
      MovingKnn.Builder client = MovingKnn.over(database.connection(), "poi").seed(-1 - trips);
      Replay trip = Replay.of(settings.applyTo(client), walk.fixes(1000 + trips));
      audit.add(trip);
      requests += trip.exchanges().size();
    }
    AuditFigures figures = audit.figures();
    Markdown.row(
        name,
        (double) figures.requests() / trips,
        (double) figures.rowsFetched() / trips,
        share(figures.searchShare()),
        share(figures.tripSearchShare()),
        Markdown.number(figures.attackError().value())
            + " / "
            + Markdown.number(figures.blindError()),
        percent(audit.wholeTrip().coverage(0.5).value())
            + " / "
            + percent(figures.coverage().value()));
  }

  private static String share(Estimate share) {
    return String.format(Locale.ROOT, "%.2f (%.2f-%.2f)", share.value(), share.low(), share.high());
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}

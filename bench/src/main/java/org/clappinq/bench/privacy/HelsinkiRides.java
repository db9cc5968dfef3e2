package org.clappinq.bench.privacy;

import static org.clappinq.bench.privacy.PrivacyBenchmark.percent;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.FixClock;
import org.clappinq.audit.Replay;
import org.clappinq.audit.Scorecard;
import org.clappinq.audit.attack.Belief;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.Clue;
import org.clappinq.audit.attack.Evidence;
import org.clappinq.audit.attack.WholeTripAttacker;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Markdown;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.KthSmallest;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.clappinq.loader.TrackReader;
import org.clappinq.testing.SampleData;

/** Four real rides past Helsinki's transit stops: cloaks against noise, under the same attacker. */
final class HelsinkiRides {
  private static final List<String> RIDES = List.of("tram9", "tram7a", "bus550", "bus103t");
  private static final Metric METRIC = Metric.SPHERE;
  private static final int K = 3;

  /** A noisy client does better to fetch more rows than it needs, and rank them itself. */
  private static final int GENEROUS_K = 30;

  /** A policy repeats the rides, with new secrets, until it has so many requests. */
  private static final int REQUESTS = 250;

  private final Connection database;
  private final PointIndex stops;
  private final List<List<Fix>> rides = new ArrayList<>();

  private HelsinkiRides(Connection database, Path stopsFile) throws IOException, SQLException {
    this.database = database;
    Loader.of(Source.of(stopsFile)).into(database, "stops");
    List<Position> positions = new ArrayList<>();
    try (Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT ST_X(the_geom), ST_Y(the_geom) FROM stops")) {
      while (rows.next()) {
        positions.add(new Position(rows.getDouble(1), rows.getDouble(2)));
      }
    }
    stops = new PointIndex(METRIC, positions);
    for (String ride : RIDES) {
      Source file = Source.of(stopsFile.resolveSibling(ride + ".gpx"));
      try (TrackReader track = TrackReader.open(file, 4326)) {
        rides.add(
            track.readAll().stream()
                .map(at -> Fix.xy(at.position().x(), at.position().y(), at.time().orElseThrow()))
                .toList());
      }
    }
  }

  static void compare() throws IOException, SQLException {
    Optional<Path> stops = SampleData.find("helsinki/stops.csv");
    if (stops.isEmpty()) {
      System.err.println("Helsinki is skipped: ../shared/data is absent");
      return;
    }
    try (BenchDatabase database = new BenchDatabase()) {
      HelsinkiRides helsinki = new HelsinkiRides(database.connection(), stops.get());
      Markdown.table(
          "The " + K + " nearest stops on four rides in Helsinki",
          "",
          "Attack error, m",
          "Blind error, m",
          "In the 90% region",
          "Right answers",
          "Requests",
          "Rows");
      for (int side : new int[] {200, 500}) {
        helsinki.cloaked(Policy.HARDENED, side);
        helsinki.cloaked(Policy.PAPER, side);
      }
      for (int meanShift : new int[] {75, 200, 500}) {
        helsinki.noisy(meanShift);
      }
    }
  }

  private void cloaked(Policy policy, int side) {
    ClientSettings settings = ClientSettings.of(policy, K, 1, side);
    Audit audit = new Audit(settings);
    DoubleSummaryStatistics right = new DoubleSummaryStatistics();
    int trips = 0;
    for (int requests = 0; requests < REQUESTS || trips % rides.size() != 0; trips++) {
      MovingKnn.Builder client = settings.applyTo(MovingKnn.over(database, "stops").seed(trips));
      Replay trip = Replay.of(client, rides.get(trips % rides.size()));
      audit.add(trip);
      requests += trip.exchanges().size();
      for (int i = 0; i < trip.fixes().size(); i++) {
        double kth = trip.updates().get(i).neighbors().get(K - 1).distance();
        right.accept(score(trip.fixes().get(i).position(), kth));
      }
    }
    AuditFigures figures = audit.figures();
    Markdown.row(
        "`" + figures.policy() + "`, side " + side + " m",
        metres(figures.attackError()),
        Math.round(figures.blindError()),
        percent(figures.coverage().value()),
        percent(right.getAverage()),
        (double) figures.requests() / trips,
        (double) figures.rowsFetched() / trips);
  }

  private void noisy(int meanShift) {
    PlanarLaplace noise = new PlanarLaplace(meanShift);
    SplittableRandom random = new SplittableRandom(meanShift);
    Scorecard card = new Scorecard();
    DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
    DoubleSummaryStatistics right = new DoubleSummaryStatistics();
    DoubleSummaryStatistics rightIfGenerous = new DoubleSummaryStatistics();
    for (List<Fix> ride : rides) {
      FixClock clock = FixClock.of(ride);
      List<Clue> clues = new ArrayList<>();
      for (Fix fix : ride) {
        Position truth = fix.position();
        Position sent = noise.blur(truth, random);
        clues.add(noise.clue(clock.at(clues.size()), sent));
        shifts.accept(METRIC.distance(truth, sent));
        right.accept(score(truth, kthAmongNearest(sent, K, truth)));
        rightIfGenerous.accept(score(truth, kthAmongNearest(sent, GENEROUS_K, truth)));
      }
      List<Belief> beliefs =
          WholeTripAttacker.attack(new Evidence(METRIC, clues, clock.usualInterval()));
      for (int i = 0; i < ride.size(); i++) {
        card.add(METRIC, beliefs.get(i), ride.get(i).position());
      }
    }
    double requests = (double) shifts.getCount() / rides.size();
    Markdown.row(
        "Laplace, mean shift " + meanShift + " m",
        metres(card.error()),
        Math.round(shifts.getAverage()),
        percent(card.coverage(0.9).value()),
        percent(right.getAverage()) + " or " + percent(rightIfGenerous.getAverage()),
        requests,
        Markdown.number(K * requests) + " or " + Markdown.number(GENEROUS_K * requests));
  }

  /** Returns the user's k-th distance among so many stops nearest to what she sent. */
  private double kthAmongNearest(Position sent, int rows, Position truth) {
    KthSmallest kth = new KthSmallest(K);
    NearestFirst<Integer> cursor = stops.nearestFirst(sent);
    for (int i = 0; i < rows && cursor.nextWithin(Double.POSITIVE_INFINITY); i++) {
      kth.offer(METRIC.distance(truth, new Position(cursor.x(), cursor.y())));
    }
    return kth.value();
  }

  /** Returns 1 if k rows within this distance are the true k nearest, else 0. */
  private int score(Position truth, double kthDistance) {
    return kthDistance <= stops.kthDistance(truth, K) ? 1 : 0;
  }

  private static String metres(Estimate error) {
    return String.format(Locale.ROOT, "%.0f (%.0f-%.0f)", error.value(), error.low(), error.high());
  }
}

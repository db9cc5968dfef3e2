package org.clappinq.bench.device;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Timing;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.testing.Points;

/**
 * {@code bench/run device}: an update that sends nothing, with 100,000 rows held in few cells or
 * many. The road is a spiral that leaves ground unknown between its turns, so the client must keep
 * looking for cells that are due.
 */
public final class QuietUpdates {
  private static final int HELD_ROWS = 100_000;
  private static final int TOWN_ROWS = 400_000;
  private static final double TOWN_METRES = 80_000;
  private static final double ROWS_PER_SQUARE_METRE = TOWN_ROWS / (TOWN_METRES * TOWN_METRES);
  private static final double METRES_PER_FIX = 14;
  private static final double CELLS_PER_TURN = 2.4;
  private static final int[] ROW_BUDGETS = {5000, 500, 100};
  private static final int FIXES = 20_000;
  private static final int K = 3;

  private QuietUpdates() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException, SQLException {
    Markdown.table(
        "An update that sends nothing",
        "Table",
        "Client",
        "Answers",
        "Rows",
        "14 m a fix",
        "140 m a fix");
    try (BenchDatabase database = new BenchDatabase()) {
      run(database, "plane", 0, point -> point);
      run(database, "sphere", 4326, QuietUpdates::nearHelsinki);
    }
  }

  private static double[] nearHelsinki(double[] metres) {
    double degree = GreatCircle.METRES_PER_DEGREE;
    return new double[] {25 + 2 * metres[0] / degree, 60 + metres[1] / degree};
  }

  private static void run(
      BenchDatabase database, String table, int srid, UnaryOperator<double[]> projection)
      throws IOException, SQLException {
    List<double[]> town = Points.uniform(new SplittableRandom(1), TOWN_ROWS, TOWN_METRES);
    database.load(table, new DataSet(table, town.stream().map(projection).toList()), srid);
    for (int budget : ROW_BUDGETS) {
      Tally fetched = new Tally();
      MovingKnn.Builder settings =
          MovingKnn.over(database.connection(), table).k(K).rowBudget(budget);
      try (MovingKnn nearby = settings.seed(1).listener(fetched::count).open()) {
        double pitch = CELLS_PER_TURN * Math.sqrt(budget / ROWS_PER_SQUARE_METRE);
        List<Fix> road = new ArrayList<>();
        while (fetched.rows < HELD_ROWS) {
          road.add(fix(projection.apply(onSpiral(pitch, METRES_PER_FIX * road.size()))));
          nearby.update(road.get(road.size() - 1));
        }
        report(table, "CELLS, budget " + budget, nearby, road, fetched);
      }
    }
    Tally fetched = new Tally();
    MovingKnn.Builder settings = MovingKnn.over(database.connection(), table).k(K).cloakSide(4000);
    try (MovingKnn nearby = settings.seed(1).listener(fetched::count).open()) {
      List<Fix> street =
          IntStream.range(0, 1000)
              .mapToObj(i -> fix(projection.apply(onSpiral(300, METRES_PER_FIX * i))))
              .toList();
      street.forEach(nearby::update);
      report(table, "HARDENED", nearby, street, fetched);
    }
  }

  private static Fix fix(double[] point) {
    return Fix.xy(point[0], point[1], Instant.EPOCH);
  }

  private static void report(
      String table, String client, MovingKnn nearby, List<Fix> road, Tally fetched)
      throws SQLException {
    int answers = fetched.answers;
    Timing slow = toAndFro(nearby, road, 1);
    Timing fast = toAndFro(nearby, road, 10);
    if (fetched.answers != answers) {
      throw new IllegalStateException("A timed update sent a request");
    }
    Markdown.row(table, client, answers, fetched.rows, slow, fast);
  }

  private static double[] onSpiral(double pitch, double travelled) {
    double radius = Math.sqrt(pitch * travelled / Math.PI);
    if (radius > TOWN_METRES / 2) {
      throw new IllegalStateException("The road left the town before enough rows were held");
    }
    double angle = 2 * Math.PI * radius / pitch;
    double middle = TOWN_METRES / 2;
    return new double[] {middle + radius * Math.cos(angle), middle + radius * Math.sin(angle)};
  }

  private static Timing toAndFro(MovingKnn nearby, List<Fix> road, int stride) throws SQLException {
    int last = road.size() - 1;
    Race.Operation update =
        input -> {
          Fix fix = road.get(Math.abs(stride * input % (2 * last) - last));
          return nearby.update(fix).neighbors().get(K - 1).row().position().hashCode();
        };
    return Race.run(FIXES, update).get(0);
  }

  private static final class Tally {
    int answers;
    int rows;

    void count(Exchange exchange) {
      answers++;
      rows += exchange.answer().rows().size();
    }
  }
}

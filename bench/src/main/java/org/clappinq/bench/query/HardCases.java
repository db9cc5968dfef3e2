package org.clappinq.bench.query;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.core.Cloak;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.testing.Points;

/**
 * Searches at their worst, most beside a tenth of the trouble: quadratic growth would show as 100.
 */
final class HardCases {
  private static final int FEW = 20;

  private final BenchDatabase database;
  private final DataSet data;
  private final List<Cloak> cloaks;

  HardCases(BenchDatabase database, DataSet data, List<Cloak> cloaks) {
    this.database = database;
    this.data = data;
    this.cloaks = cloaks;
  }

  void run() throws IOException, SQLException {
    Markdown.table("Hard cases, on 1,000,000 uniform points", "Case", "Time", "Against", "Ratio");
    compare("k=10,000 against 1,000", FEW, ask("poi", 10_000), ask("poi", 1000));
    List<Cloak> middle = List.of(new Cloak(5000, 5000, 5010, 5010));
    compare(
        "A 100,000-row answer against 10,000",
        1,
        Queries.clappinq(database.connection(), "poi", middle, "1, 1, 1784"),
        Queries.clappinq(database.connection(), "poi", middle, "1, 1, 564"));
    List<Cloak> far =
        cloaks.stream().map(c -> new Cloak(c.minX(), 1e6, c.maxX(), 1e6 + 10)).toList();
    compare(
        "A cloak 100 widths of the data away, against one inside",
        FEW,
        Queries.clappinq(database.connection(), "poi", far, 20),
        ask("poi", 20));
    onePosition();
    lonLat();
    filters();
    coldCache();
    updates();
  }

  private void onePosition() throws IOException, SQLException {
    for (int rows : new int[] {100_000, 10_000}) {
      database.load(
          "heap" + rows, new DataSet("", Collections.nCopies(rows, new double[] {1, 1})), 0);
    }
    compare(
        "100,000 rows at one position against 10,000",
        1,
        ask("heap100000", 1),
        ask("heap10000", 1));
  }

  /** The same points, at 60 degrees north, with a metre for each unit. */
  private void lonLat() throws IOException, SQLException {
    double degrees = 1 / GreatCircle.METRES_PER_DEGREE;
    List<double[]> points =
        data.points().stream()
            .map(p -> new double[] {2 * degrees * p[0], 60 + degrees * p[1]})
            .toList();
    database.load("globe", new DataSet("", points), 4326);
    List<Cloak> inDegrees =
        cloaks.stream()
            .map(
                c ->
                    new Cloak(
                        2 * degrees * c.minX(),
                        60 + degrees * c.minY(),
                        2 * degrees * c.maxX(),
                        60 + degrees * c.maxY()))
            .toList();
    compare(
        "Lon/lat against planar, k=20",
        2000,
        Queries.clappinq(database.connection(), "globe", inDegrees, 20),
        ask("poi", 20));
  }

  private void filters() throws SQLException {
    for (String table : List.of("tagged", "indexed")) {
      database.execute(
          """
          CREATE TABLE %1$s AS SELECT pk, the_geom, name, MOD(pk, 1000) tag FROM poi;
          CALL CLAPPINQ_INDEX('%1$s')
          """
              .formatted(table));
    }
    database.execute("CREATE INDEX ON indexed(tag); CHECKPOINT");
    String rare = "20, 1, 0, 'tag', 7";
    String absent = "20, 1, 0, 'tag', -1";
    Race.checkAgreement(FEW, ask("tagged", rare), ask("indexed", rare));
    compare(
        "A filter for 1 row in 1,000, against the same with an index on its column",
        FEW,
        ask("tagged", rare),
        ask("indexed", rare));
    compare(
        "A filter for no row, against the same with an index",
        1,
        ask("tagged", absent),
        ask("indexed", absent));
  }

  /** Cold in H2's page cache; the operating system still holds the file. */
  private void coldCache() throws SQLException {
    double[] rounds = new double[5];
    for (int i = 0; i < rounds.length; i++) {
      database.reopen();
      Operation search = ask("poi", 20);
      rounds[i] = Race.once(unused -> Race.round(search, 200)) / 200;
    }
    QueryBenchmark.compare(
        "The first 200 queries after opening, against warm, k=20",
        List.of(Timing.of(rounds), Race.run(2000, ask("poi", 20)).get(0)));
  }

  private void updates() throws IOException, SQLException {
    database.load("fresh", data, 0);
    SplittableRandom random = new SplittableRandom(4);
    database.connection().setAutoCommit(false);
    try (PreparedStatement move =
        database.connection().prepareStatement("UPDATE poi SET the_geom = ? WHERE pk = ?")) {
      for (int i = 1; i <= QueryBenchmark.ROWS; i++) {
        double[] to = Points.uniform(random, 1, DataSet.SIDE).get(0);
        move.setString(1, "POINT (" + to[0] + " " + to[1] + ")");
        move.setInt(2, 1 + random.nextInt(QueryBenchmark.ROWS));
        move.executeUpdate();
        if (i % 1000 == 0) {
          database.connection().commit();
        }
      }
    }
    database.connection().setAutoCommit(true);
    afterUpdates("After 1,000,000 random moves");
    database.execute("CALL CLAPPINQ_INDEX('poi')");
    afterUpdates("And after `CLAPPINQ_INDEX`");
    database.execute("CALL CLAPPINQ_REORDER('poi')");
    afterUpdates("And after `CLAPPINQ_REORDER`");
  }

  private void afterUpdates(String when) throws SQLException {
    database.execute("CHECKPOINT");
    String pages = Markdown.number(QueryBenchmark.meanPages(database, "poi", cloaks));
    QueryBenchmark.compare(
        when + " (" + pages + " pages at k=1), against fresh, k=20",
        Race.run(2000, ask("poi", 20), ask("fresh", 20)));
  }

  private Operation ask(String table, Object arguments) throws SQLException {
    return Queries.clappinq(database.connection(), table, cloaks, arguments);
  }

  private static void compare(String name, int inputs, Operation hard, Operation easy)
      throws SQLException {
    QueryBenchmark.compare(name, Race.run(inputs, hard, easy));
  }
}

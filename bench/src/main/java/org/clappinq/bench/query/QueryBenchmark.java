package org.clappinq.bench.query;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Cost;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.core.Cloak;
import org.clappinq.h2.shared.DirectSearch;

/**
 * {@code bench/run query [PART...]}: all parts unless some are named. {@code peers} is {@code
 * small}, {@code large-uniform} and {@code large-clustered}.
 */
public final class QueryBenchmark {
  static final int ROWS = 1_000_000;
  private static final int CLOAKS = 10_000;
  private static final List<String> PARTS =
      List.of(
          "peers", "small", "large-uniform", "large-clustered", "packed", "plain", "scale", "hard");

  private QueryBenchmark() {}

  /** Prints the tables. */
  public static void main(String[] arguments) throws IOException, SQLException {
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("The parts are " + PARTS);
    }
    DataSet uniform = DataSet.uniform(ROWS);
    boolean peers = parts.contains("peers");
    if (peers || parts.contains("small")) {
      List<DataSet> sets = new ArrayList<>(List.of(uniform, DataSet.clustered(ROWS)));
      DataSet.california().ifPresent(sets::add);
      Peers.run(sets);
    }
    List<DataSet> large = new ArrayList<>();
    if (peers || parts.contains("large-uniform")) {
      large.add(uniform);
    }
    if (peers || parts.contains("large-clustered")) {
      large.add(DataSet.clustered(ROWS));
    }
    if (!large.isEmpty()) {
      LargeAnswers.run(large);
    }
    if (parts.contains("packed")) {
      PackedAnswers.run(uniform);
    }
    if (parts.stream().anyMatch(List.of("plain", "scale", "hard")::contains)) {
      againstItself(parts, uniform);
    }
  }

  private static void againstItself(List<String> parts, DataSet uniform)
      throws IOException, SQLException {
    List<Cloak> cloaks = uniform.cloaksOfAboutOnePoint(CLOAKS);
    try (BenchDatabase database = BenchDatabase.of(uniform)) {
      if (parts.stream().anyMatch(List.of("plain", "scale")::contains)) {
        Markdown.table("Against itself, on uniform points", "Measure", "This", "Against", "Ratio");
      }
      if (parts.contains("plain")) {
        plainIndex(database, cloaks);
      }
      if (parts.contains("scale")) {
        twoThreads(database, cloaks);
        tenTimesTheRows(database, cloaks);
      }
      if (parts.contains("hard")) {
        new HardCases(database, uniform, cloaks).run();
      }
    }
  }

  /** The rows lie in the file's order and the index is H2's own, as without our loader. */
  private static void plainIndex(BenchDatabase database, List<Cloak> cloaks) throws SQLException {
    database.execute(
        """
        CREATE TABLE plain(pk BIGINT PRIMARY KEY, the_geom GEOMETRY(POINT, 0), name VARCHAR)
            AS SELECT pk, the_geom, name FROM poi ORDER BY pk;
        CREATE SPATIAL INDEX ON plain(the_geom);
        CHECKPOINT
        """);
    for (int k : new int[] {1, 20}) {
      Operation plain = Queries.clappinq(database.connection(), "plain", cloaks, k);
      Operation ours = Queries.clappinq(database.connection(), "poi", cloaks, k);
      Race.checkAgreement(CLOAKS, plain, ours);
      compare(
          "A plain `CREATE SPATIAL INDEX` against ours, k=" + k, Race.run(CLOAKS / 5, plain, ours));
    }
    double plainPages = meanPages(database, "plain", cloaks);
    double ourPages = meanPages(database, "poi", cloaks);
    Markdown.row("The same in index pages, k=1", plainPages, ourPages, plainPages / ourPages);
    database.execute("DROP TABLE plain");
  }

  static double meanPages(BenchDatabase database, String table, List<Cloak> cloaks)
      throws SQLException {
    DirectSearch searcher = database.searcher(table);
    return cloaks.stream()
        .mapToInt(c -> Cost.ofClappinq(searcher, c, 1, 1).pages())
        .average()
        .orElseThrow();
  }

  private static void twoThreads(BenchDatabase database, List<Cloak> cloaks) throws SQLException {
    ExecutorService secondThread = Executors.newSingleThreadExecutor();
    try (Connection second = database.connect()) {
      for (int k : new int[] {1, 20}) {
        int half = CLOAKS / 2;
        Operation a = Queries.clappinq(database.connection(), "poi", cloaks.subList(0, half), k);
        Operation b = Queries.clappinq(second, "poi", cloaks.subList(half, CLOAKS), k);
        Operation inTurn = unused -> Race.round(a, half) + Race.round(b, half);
        Operation atOnce =
            unused -> {
              Future<Long> other = secondThread.submit(() -> Race.round(b, half));
              return Race.round(a, half) + Objects.requireNonNull(Futures.getUnchecked(other));
            };
        compare("10,000 queries on one thread against two, k=" + k, Race.run(1, inTurn, atOnce));
      }
    } finally {
      secondThread.shutdown();
    }
  }

  /** Ten times the points in the same square, under cloaks a tenth the area: the same density. */
  private static void tenTimesTheRows(BenchDatabase database, List<Cloak> cloaks)
      throws IOException, SQLException {
    DataSet large = DataSet.uniform(10 * ROWS);
    List<Cloak> smaller = large.cloaksOfAboutOnePoint(CLOAKS);
    try (BenchDatabase largeDatabase = BenchDatabase.of(large)) {
      for (int k : new int[] {1, 20}) {
        compare(
            "10,000,000 rows against 1,000,000, k=" + k,
            Race.run(
                CLOAKS,
                Queries.clappinq(largeDatabase.connection(), "poi", smaller, k),
                Queries.clappinq(database.connection(), "poi", cloaks, k)));
      }
    }
  }

  static void compare(String measure, List<Timing> times) {
    Markdown.row(measure, times.get(0), times.get(1), times.get(0).over(times.get(1)));
  }
}

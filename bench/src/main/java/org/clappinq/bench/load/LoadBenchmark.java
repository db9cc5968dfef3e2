package org.clappinq.bench.load;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Scratch;
import org.clappinq.bench.support.Timing;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/**
 * Loads uniform points with a name from CSV into a table with a primary key and a spatial index.
 * The parts {@code h2}, {@code postgis} and {@code large} choose what stands beside our own load,
 * and {@code changes} adds {@link TableChanges}. The others are those of {@link FormatLoads}.
 */
public final class LoadBenchmark {
  private static final int ROWS = 1_000_000;
  private static final int MANY_ROWS = 10_000_000;
  private static final int ROUNDS = 5;
  private static final List<String> CSV_PARTS = List.of("h2", "postgis", "large", "changes");
  private static final List<String> PARTS =
      Stream.concat(CSV_PARTS.stream(), FormatLoads.PARTS.stream()).toList();

  private interface Load {
    Outcome run() throws IOException, SQLException;
  }

  private LoadBenchmark() {}

  /** Runs the named parts, or all. */
  public static void main(String[] arguments) throws IOException, SQLException {
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("The parts are " + PARTS);
    }
    if (parts.stream().anyMatch(CSV_PARTS::contains)) {
      loadCsv(parts);
    }
    if (parts.stream().anyMatch(FormatLoads.PARTS::contains)) {
      FormatLoads.run(parts, ROWS);
    }
  }

  private static void loadCsv(List<String> parts) throws IOException, SQLException {
    try (Scratch scratch = Scratch.create()) {
      Path csv = DataSet.uniform(ROWS).writeCsv(scratch.resolve("points.csv"));
      Markdown.table("Loading a CSV file", "Load", "Rows", "Time", "Against ours", "On disk");
      Map<String, Load> loads = new LinkedHashMap<>();
      loads.put("Clappinq", () -> TimedLoad.run(TimedLoad.Way.LOADER, csv, ROWS));
      Timing ours;
      try (PostGis peer = parts.contains("postgis") ? PostGis.start().orElse(null) : null) {
        if (peer != null) {
          loads.put("PostGIS: `COPY`, GiST", () -> copy(peer, csv, false));
          loads.put("The same with `CLUSTER`", () -> copy(peer, csv, true));
        }
        ours = measure(loads, ROWS, ROUNDS, null);
      }
      if (parts.contains("h2")) {
        Load load = () -> TimedLoad.run(TimedLoad.Way.CSVREAD, csv, ROWS);
        measure(Map.of("H2: `CSVREAD`, `CREATE SPATIAL INDEX`", load), ROWS, 1, ours);
      }
      if (parts.contains("large")) {
        Path large = DataSet.uniform(MANY_ROWS).writeCsv(scratch.resolve("many.csv"));
        Load load = () -> TimedLoad.run(TimedLoad.Way.LOADER, large, MANY_ROWS);
        measure(Map.of("Clappinq", load), MANY_ROWS, 1, ours);
      }
      if (parts.contains("changes")) {
        TableChanges.run(scratch, csv, ROWS);
      }
    }
  }

  /** Has the loads take turns, prints a row for each, and returns the first one's time. */
  private static Timing measure(
      Map<String, Load> loads, int rows, int rounds, @Nullable Timing ours)
      throws IOException, SQLException {
    List<Map.Entry<String, Load>> ways = List.copyOf(loads.entrySet());
    double[][] microseconds = new double[ways.size()][rounds];
    long[] bytes = new long[ways.size()];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < ways.size(); i++) {
        Outcome outcome = ways.get(i).getValue().run();
        microseconds[i][round] = outcome.nanos() / 1e3;
        bytes[i] = outcome.bytes();
      }
    }
    Timing first = Timing.of(microseconds[0]);
    for (int i = 0; i < ways.size(); i++) {
      Timing timing = Timing.of(microseconds[i]);
      Markdown.row(
          ways.get(i).getKey(),
          String.format(Locale.ROOT, "%,d", rows),
          rounds > 1 ? timing : Markdown.number(timing.median() / 1e6) + " s, one run",
          timing.over(ours == null ? first : ours),
          Markdown.number(bytes[i] / 1e6) + " MB");
    }
    return first;
  }

  /**
   * PostGIS gets its quickest way: one transaction, which writes no log, and indexes built after
   * the rows. Its file has the points as WKT and the keys ready made, outside the clock.
   */
  private static Outcome copy(PostGis peer, Path csv, boolean cluster)
      throws IOException, SQLException {
    Path prepared = csv.resolveSibling("wkt.csv");
    if (!Files.exists(prepared)) {
      List<String> rows = new ArrayList<>();
      for (String line : Files.readAllLines(csv).subList(1, ROWS + 1)) {
        String[] cells = line.split(",", -1);
        rows.add((rows.size() + 1) + ",POINT(" + cells[1] + " " + cells[2] + ")," + cells[0]);
      }
      Files.write(prepared, rows);
    }
    peer.execute("DROP TABLE IF EXISTS poi");
    long start = System.nanoTime();
    peer.execute("BEGIN; CREATE TABLE poi(pk bigint, the_geom geometry(Point), name text)");
    try (InputStream rows = Files.newInputStream(prepared)) {
      peer.connection()
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("COPY poi FROM STDIN (FORMAT csv, FREEZE)", rows);
    }
    peer.execute("CREATE INDEX poi_gist ON poi USING gist(the_geom)");
    if (cluster) {
      peer.execute("CLUSTER poi USING poi_gist");
    }
    peer.execute("ALTER TABLE poi ADD PRIMARY KEY(pk); COMMIT");
    long nanos = System.nanoTime() - start;
    Outcome.checkRows(peer.connection(), ROWS);
    return new Outcome(
        nanos, Outcome.number(peer.connection(), "SELECT pg_total_relation_size('poi')"));
  }
}

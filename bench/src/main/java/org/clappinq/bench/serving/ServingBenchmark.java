package org.clappinq.bench.serving;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clappinq.bench.serving.Traveller.Tally;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.client.Provider;

/**
 * 200 moving clients share 32 loopback connections to {@code clappinq serve}, while an
 * administrator moves rows. The clients never rest, so the server is saturated and a request's time
 * is mostly its wait for a connection. The one argument is the seconds to measure (default 60).
 */
public final class ServingBenchmark {
  private static final int ROWS = 1_000_000;
  private static final int CLIENTS = 200;
  private static final int CONNECTIONS = 32;
  private static final int WRITES_PER_SECOND = 100;
  private static final Duration WARM_UP = Duration.ofSeconds(10);

  private final SplittableRandom random = new SplittableRandom(1);
  private final ServerProcess server;
  private final Connection admin;
  private final List<Traveller> travellers;

  private ServingBenchmark(ServerProcess server, Connection admin, Provider provider) {
    this.server = server;
    this.admin = admin;
    this.travellers =
        LongStream.range(0, CLIENTS).mapToObj(i -> new Traveller(provider, i)).toList();
  }

  /** Prints the table. */
  public static void main(String[] args) throws IOException, SQLException, InterruptedException {
    Duration period = Duration.ofSeconds(args.length == 0 ? 60 : Integer.parseInt(args[0]));
    String password = UUID.randomUUID().toString();
    try (BenchDatabase database = BenchDatabase.of(DataSet.uniform(ROWS))) {
      database.execute("SET PASSWORD '" + password + "'");
      database.connection().close();
      try (ServerProcess server = ServerProcess.start(database.path(), password);
          Connection admin = DriverManager.getConnection(server.url(), "sa", password);
          HikariDataSource pool = new HikariDataSource()) {
        pool.setJdbcUrl(server.url());
        pool.setUsername("reader");
        pool.setPassword(password);
        pool.setMaximumPoolSize(CONNECTIONS);
        new ServingBenchmark(server, admin, Provider.jdbc(pool, "poi")).measure(period);
      }
    }
  }

  private void measure(Duration period) throws SQLException, InterruptedException {
    fillPageCache();
    // One client first: among 200 busy threads, the JIT compilers hardly get a turn.
    run(travellers.subList(0, 1), WARM_UP, new Tally());
    run(travellers, WARM_UP, new Tally());
    double serverHeap = serverHeap();
    double clientHeap = clientHeap();
    Duration cpu = server.cpuTime();
    long start = System.nanoTime();

    Tally tally = new Tally();
    int writes = run(travellers, period, tally);

    double seconds = (System.nanoTime() - start) / 1e9;
    double cpuMicros = server.cpuTime().minus(cpu).toNanos() / 1e3;
    long[] nanos = tally.sortedNanos();
    Markdown.table("Serving 200 clients over 32 connections", "Measure", "Result");
    Markdown.row("Requests per second", nanos.length / seconds);
    Markdown.row("Median request, ms", nanos[nanos.length / 2] / 1e6);
    Markdown.row("99th percentile, ms", nanos[(int) (0.99 * nanos.length)] / 1e6);
    Markdown.row("Server CPU per request, µs", cpuMicros / nanos.length);
    Markdown.row("Rows per request", tally.rows.doubleValue() / nanos.length);
    Markdown.row("Cloak sides travelled per request", tally.sides.sum() / nanos.length);
    Markdown.row("Rows moved per second", writes / seconds);
    Markdown.row("Errors", tally.errors.sum());
    Markdown.row("Server's live heap before and after, MB", change(serverHeap, serverHeap()));
    Markdown.row("Clients' live heap before and after, MB", change(clientHeap, clientHeap()));
  }

  /** Otherwise the cache would fill during the run, and look like a leak. */
  private void fillPageCache() throws SQLException {
    try (Statement statement = admin.createStatement()) {
      statement.execute(
          "SELECT COUNT(name) FROM poi WHERE the_geom && ST_MakeEnvelope(0, 0, 1e5, 1e5)");
    }
  }

  /** Lets some clients travel, and returns how many rows were moved meanwhile. */
  private int run(List<Traveller> moving, Duration period, Tally tally)
      throws SQLException, InterruptedException {
    long start = System.nanoTime();
    long end = start + period.toNanos();
    List<Thread> threads = new ArrayList<>();
    for (Traveller traveller : moving) {
      threads.add(new Thread(() -> traveller.travel(end, tally)));
    }
    threads.forEach(Thread::start);
    int writes = 0;
    try (PreparedStatement move =
        admin.prepareStatement("UPDATE poi SET the_geom = ST_MakePoint(?, ?) WHERE pk = ?")) {
      while (System.nanoTime() - end < 0) {
        // In batches, or the wait for each round trip would hold the writer far below its rate.
        long due = (System.nanoTime() - start) * WRITES_PER_SECOND / TimeUnit.SECONDS.toNanos(1);
        for (long i = writes; i < due; i++) {
          move.setDouble(1, random.nextDouble(DataSet.SIDE));
          move.setDouble(2, random.nextDouble(DataSet.SIDE));
          move.setInt(3, 1 + random.nextInt(ROWS));
          move.addBatch();
        }
        writes += IntStream.of(move.executeBatch()).sum();
        Thread.sleep(1000 / WRITES_PER_SECOND);
      }
    }
    for (Thread thread : threads) {
      thread.join();
    }
    return writes;
  }

  private double serverHeap() throws SQLException {
    // H2 collects garbage before it answers.
    try (Statement statement = admin.createStatement();
        ResultSet kilobytes = statement.executeQuery("SELECT MEMORY_USED()")) {
      kilobytes.next();
      return kilobytes.getLong(1) / 1024.0;
    }
  }

  private static double clientHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0;
  }

  private static String change(double before, double after) {
    return Markdown.number(before) + ", " + Markdown.number(after);
  }
}

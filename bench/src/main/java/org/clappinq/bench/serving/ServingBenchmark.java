package org.clappinq.bench.serving;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.sql.DataSource;
import org.clappinq.bench.serving.Traveller.Tally;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Scratch;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;

/**
 * 200 moving clients ask {@code clappinq serve} over loopback, while an administrator moves rows.
 * The clients never rest, so the server is saturated and a request's time is mostly its wait in
 * line. The one argument is the seconds to measure each way (default 20).
 */
public final class ServingBenchmark {
  private static final int CLIENTS = 200;
  private static final int JDBC_CONNECTIONS = 32;
  private static final int WRITES_PER_SECOND = 100;
  private static final Duration WARM_UP = Duration.ofSeconds(15);

  private final SplittableRandom random = new SplittableRandom(1);
  private final ServerProcess server;
  private final Connection admin;
  private final Duration period;

  private ServingBenchmark(ServerProcess server, Connection admin, Duration period) {
    this.server = server;
    this.admin = admin;
    this.period = period;
  }

  /** Prints the table. */
  public static void main(String[] args) throws IOException, SQLException, InterruptedException {
    Duration period = Duration.ofSeconds(args.length == 0 ? 20 : Integer.parseInt(args[0]));
    String password = UUID.randomUUID().toString();
    try (Scratch scratch = Scratch.create()) {
      try (ServerProcess server = ServerProcess.start(scratch, password, "2g");
          Connection admin = DriverManager.getConnection(server.jdbcUrl(), "sa", password);
          HikariDataSource pool = new HikariDataSource()) {
        pool.setJdbcUrl(server.jdbcUrl());
        pool.setUsername("reader");
        pool.setPassword(password);
        pool.setMaximumPoolSize(JDBC_CONNECTIONS);
        new ServingBenchmark(server, admin, period).measureEachWay(pool);
      }
    }
  }

  private void measureEachWay(DataSource pool) throws SQLException, InterruptedException {
    // Otherwise the page cache would fill during the first way.
    execute("SELECT COUNT(name) FROM poi WHERE the_geom && ST_MakeEnvelope(0, 0, 1e5, 1e5)");
    Supplier<Provider> jdbc = () -> Provider.jdbc(pool, "poi");
    if (ServerProcess.IS_RELEASE) {
      measure("Release 1.0.0's client and server: HARDENED, JDBC", jdbc, Policy.HARDENED);
      return;
    }
    Markdown.table(
        "Serving 200 clients",
        "Way",
        "Rows a second",
        "Requests a second",
        "Median, ms",
        "99th percentile, ms",
        "Server's CPU for a request, ms",
        "Cloak sides travelled for a request",
        "Rows moved a second",
        "Errors",
        "Server's live heap after, MB");
    Supplier<Provider> http = () -> Provider.http(server.collection());
    for (Policy policy : List.of(Policy.HARDENED, Policy.CELLS)) {
      measure(policy + ", JDBC", jdbc, policy);
      measure(policy + ", HTTP", http, policy);
    }
  }

  private void measure(String way, Supplier<Provider> providers, Policy policy)
      throws SQLException, InterruptedException {
    List<Traveller> travellers =
        LongStream.range(0, CLIENTS)
            .mapToObj(seed -> new Traveller(providers.get(), policy, seed))
            .toList();
    // One client first: among 200 busy threads, the JIT compilers hardly get a turn.
    run(travellers.subList(0, 1), WARM_UP, new Tally());
    run(travellers, WARM_UP, new Tally());
    Duration cpu = server.cpuTime();
    long start = System.nanoTime();

    Tally tally = new Tally();
    int writes = run(travellers, period, tally);

    double seconds = (System.nanoTime() - start) / 1e9;
    double cpuMillis = server.cpuTime().minus(cpu).toNanos() / 1e6;
    long[] nanos = tally.sortedNanos();
    Markdown.row(
        way,
        tally.rows.sum() / seconds,
        nanos.length / seconds,
        nanos[nanos.length / 2] / 1e6,
        nanos[(int) (0.99 * nanos.length)] / 1e6,
        cpuMillis / nanos.length,
        tally.sides.sum() / nanos.length,
        writes / seconds,
        tally.errors.sum(),
        serverHeap());
    travellers.forEach(Traveller::close);
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = admin.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Lets some clients travel, and returns how many rows were moved meanwhile. */
  private int run(List<Traveller> moving, Duration time, Tally tally)
      throws SQLException, InterruptedException {
    long start = System.nanoTime();
    long end = start + time.toNanos();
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
          move.setInt(3, 1 + random.nextInt(ServerProcess.ROWS));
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
}

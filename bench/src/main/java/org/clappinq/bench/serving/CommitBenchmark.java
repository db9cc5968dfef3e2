package org.clappinq.bench.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Scratch;
import org.clappinq.migrations.Databases;
import org.clappinq.migrations.Migrations;

/** What it costs that each commit waits for the disk, against H2's own late writing. */
public final class CommitBenchmark {
  private static final int ROWS = 100_000;
  private static final int SECONDS = 8;
  private static final String TABLE =
      """
      CREATE TABLE poi (id INT PRIMARY KEY, the_geom GEOMETRY);
      INSERT INTO poi SELECT x, ST_Point(RAND(x), RAND()) FROM SYSTEM_RANGE(1, %d);
      CALL CLAPPINQ_INDEX('poi')
      """
          .formatted(ROWS);

  private record Pace(double rowsPerSecond, double megabytes) {}

  private CommitBenchmark() {}

  /** Prints the table. */
  public static void main(String[] arguments)
      throws IOException, SQLException, InterruptedException, ExecutionException {
    try (Scratch scratch = Scratch.create()) {
      try (Connection db = DriverManager.getConnection("jdbc:h2:" + scratch.resolve("start"));
          Statement statement = db.createStatement()) {
        Migrations.install(db);
        statement.execute(TABLE);
        statement.execute("SHUTDOWN COMPACT");
      }
      Markdown.table(
          "Rows moved a second, and the file's MB after " + SECONDS + " s",
          "Connections",
          "Rows a commit",
          "Durable",
          "MB",
          "H2's default",
          "MB");
      for (int[] load : new int[][] {{1, 1}, {8, 1}, {1, 1000}}) {
        Pace late = run(scratch, ";WRITE_DELAY=500", load[0], load[1]);
        Pace durable = run(scratch, "", load[0], load[1]);
        Markdown.row(
            load[0],
            load[1],
            durable.rowsPerSecond(),
            durable.megabytes(),
            late.rowsPerSecond(),
            late.megabytes());
      }
    }
  }

  private static Pace run(Scratch scratch, String setting, int connections, int rowsPerCommit)
      throws IOException, SQLException, InterruptedException, ExecutionException {
    Path file = Files.copy(scratch.resolve("start.mv.db"), scratch.resolve("used.mv.db"));
    String url = "jdbc:h2:" + scratch.resolve("used");
    ExecutorService threads = Executors.newFixedThreadPool(connections);
    Connection first = Databases.open(url + ";MAX_COMPACT_TIME=0" + setting, "", "");
    try (first) {
      long start = System.nanoTime();
      List<Callable<Long>> movers = new ArrayList<>();
      for (int i = 0; i < connections; i++) {
        Random random = new Random(i);
        movers.add(() -> move(url, random, rowsPerCommit, start));
      }
      long moved = 0;
      for (Future<Long> mover : threads.invokeAll(movers)) {
        moved += mover.get();
      }
      return new Pace(moved * 1e9 / (System.nanoTime() - start), Files.size(file) / 1e6);
    } finally {
      threads.shutdown();
      Files.delete(file);
    }
  }

  private static long move(String url, Random random, int rowsPerCommit, long start)
      throws SQLException {
    long moved = 0;
    try (Connection db = DriverManager.getConnection(url);
        PreparedStatement update =
            db.prepareStatement("UPDATE poi SET the_geom = ST_Point(?, ?) WHERE id = ?")) {
      db.setAutoCommit(false);
      while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(SECONDS)) {
        for (int i = 0; i < rowsPerCommit; i++) {
          update.setDouble(1, random.nextDouble());
          update.setDouble(2, random.nextDouble());
          update.setInt(3, 1 + random.nextInt(ROWS));
          moved += update.executeUpdate();
        }
        db.commit();
      }
    }
    return moved;
  }
}

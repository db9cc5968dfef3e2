package org.clappinq.bench.history;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.api.ErrorCode;

/** The threads that work on one life of the server, and what they share. */
final class Shift {
  /** What a thread does until the server dies. */
  interface Worker {
    void work() throws SQLException, IOException, InterruptedException;
  }

  final Ledger ledger;
  final Score score;

  private final String url;
  private final AtomicInteger stamps;
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean over;

  Shift(String url, Ledger ledger, Score score, AtomicInteger stamps) {
    this.url = url;
    this.ledger = ledger;
    this.score = score;
    this.stamps = stamps;
  }

  Connection connect() throws SQLException {
    return connect(url);
  }

  static Connection connect(String url) throws SQLException {
    return DriverManager.getConnection(url + ";LOCK_TIMEOUT=5000", "sa", MortalServer.PASSWORD);
  }

  /** Returns a number that is greater than any before. */
  int nextStamp() {
    return stamps.incrementAndGet();
  }

  boolean goesOn() {
    return !over;
  }

  /** Any failure of a worker is a fault, unless the server may be dead by then. */
  void start(String name, Worker worker) {
    Runnable guarded =
        () -> {
          try {
            worker.work();
          } catch (SQLException | IOException | InterruptedException | RuntimeException e) {
            if (goesOn()) {
              score.fault(Score.Harm.ERROR, 1, name + " got " + e);
            }
          }
        };
    Thread thread = new Thread(guarded, name);
    threads.add(thread);
    thread.start();
  }

  /** Kills the server under the workers, and waits for them to notice. */
  void endBy(Runnable kill) throws InterruptedException {
    over = true;
    kill.run();
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Lets a failure pass if the server has said that it changed nothing, and to try again. */
  void allowRefusal(SQLException failure) throws SQLException {
    if (failure.getErrorCode() != ErrorCode.LOCK_TIMEOUT_1
        && !"40001".equals(failure.getSQLState())) {
      throw failure;
    }
    score.count(Score.Deed.REFUSAL);
  }

  static int execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
      return statement.getUpdateCount();
    }
  }
}

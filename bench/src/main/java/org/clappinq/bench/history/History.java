package org.clappinq.bench.history;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.clappinq.bench.history.Attempt.Fate;
import org.clappinq.bench.history.Score.Deed;
import org.clappinq.bench.history.Score.Harm;

/** One database through many lives of its server. The seed fixes the choices, not the timing. */
final class History {
  /** A kill comes after up to this many acknowledged writes, or after this long. */
  private static final int MOST_WRITES = 1500;

  private static final int MOST_SECONDS = 10;

  private final Score score = new Score();
  private final Inspection inspection = new Inspection(score);
  private final AtomicInteger stamps = new AtomicInteger();
  private final Path database;
  private final Random random;
  private Ledger ledger;
  private long openingMillis = 1;

  History(Path folder, long seed) throws SQLException, IOException {
    database = folder.resolve("history");
    random = new Random(seed);
    ledger = new Ledger(Fixture.create(database, random), Fixture.OWNERS);
  }

  static String ownClassPath() {
    return System.getProperty("java.class.path");
  }

  /** Returns the class path with another jar of H2 before all else. */
  static String classPathWith(Path h2) {
    return h2.toAbsolutePath() + File.pathSeparator + ownClassPath();
  }

  Score score() {
    return score;
  }

  /**
   * Kills a server so many times, and then stops it cleanly with nothing in doubt, so that any
   * series of H2 may go on with the file. Returns false if the database no longer opens.
   */
  boolean run(String classPath, int kills) throws InterruptedException {
    try {
      for (int life = 0; life <= kills; life++) {
        if (life > 0 && random.nextInt(6) == 0) {
          killWhileOpening(classPath);
        }
        if (life > 0 && random.nextInt(4) == 0) {
          openPlainly(classPath);
        }
        live(classPath, life == kills);
      }
      return true;
    } catch (SQLException | IOException e) {
      score.fault(Harm.ERROR, 1, "Reopening gave " + e);
      return false;
    }
  }

  private void killWhileOpening(String classPath) throws IOException, InterruptedException {
    try (MortalServer server = new MortalServer(classPath, database)) {
      Thread.sleep(openingMillis / 3 + random.nextLong(openingMillis * 2 / 3 + 1));
      checkNothingWasMended(server);
    }
    score.count(Deed.KILL_WHILE_OPENING);
  }

  private void openPlainly(String classPath) {
    score.count(Deed.PLAIN_OPENING);
    try {
      MortalServer.openPlainly(classPath, database);
    } catch (IOException e) {
      score.fault(Harm.ERROR, 1, e.toString());
    }
  }

  private void live(String classPath, boolean last)
      throws SQLException, IOException, InterruptedException {
    long start = System.nanoTime();
    try (MortalServer server = new MortalServer(classPath, database)) {
      String url = server.awaitUrl();
      openingMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
      checkNothingWasMended(server);
      try (Connection db = Shift.connect(url)) {
        ledger = inspection.check(db, ledger);
        if (last) {
          for (Attempt attempt : ledger.attempts().filter(a -> a.is(Fate.IN_DOUBT)).toList()) {
            RowWriter.decide(db, attempt, score);
          }
          ledger = inspection.check(db, ledger);
        }
      }
      if (!last) {
        workUntilKilled(new Shift(url, ledger, score, stamps), server);
      } else if (server.stop() != 0) {
        throw new IOException("The server did not stop cleanly: " + server.notes());
      }
    }
  }

  /** The command line mends indexes, but an app that opens the file by itself would not. */
  private void checkNothingWasMended(MortalServer server) throws IOException {
    server
        .notes()
        .lines()
        .filter(note -> note.startsWith("Mended"))
        .forEach(note -> score.fault(Harm.INDEX, 1, note));
  }

  private void workUntilKilled(Shift shift, MortalServer server) throws InterruptedException {
    long enough = score.of(Deed.WRITE) + random.nextInt(MOST_WRITES);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(MOST_SECONDS);
    Upkeep upkeep = new Upkeep(shift);
    Random forLoads = new Random(random.nextLong());
    Random forIndexes = new Random(random.nextLong());
    for (int owner = 0; owner < Fixture.WRITERS; owner++) {
      shift.start("A writer", new RowWriter(shift, owner, new Random(random.nextLong())));
    }
    shift.start("The loader", () -> upkeep.load(forLoads));
    shift.start("An index build", () -> upkeep.index(forIndexes));
    shift.start("A reader", new Onlooker(shift, upkeep, new Random(random.nextLong())));
    while (score.of(Deed.WRITE) < enough && System.nanoTime() - deadline < 0) {
      Thread.sleep(10);
    }
    Thread.sleep(random.nextInt(100));
    shift.endBy(server::close);
    score.count(Deed.KILL);
  }
}

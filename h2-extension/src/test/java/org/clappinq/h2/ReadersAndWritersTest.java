package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.h2.TestDatabase.point;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Readers against writers that keep splitting the tree. {@code -Dsoak.seconds=600} runs it long.
 */
class ReadersAndWritersTest {
  private static final int ROUNDS = 60;
  private static final int K = 10;
  private static final int KEYS = 4000;

  /** One statement, so that the search and the scan share a snapshot at every level. */
  private static final String SEARCH_AND_SCAN =
      """
      SELECT id, the_geom, TRUE FROM CLAPPINQ('poi', 'POINT (50 50)', 10)
      UNION ALL SELECT id, the_geom, FALSE FROM poi
      """;

  private final long end =
      System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("soak.seconds", 0));
  private final AtomicInteger readers = new AtomicInteger(4);
  private final AtomicInteger answers = new AtomicInteger();
  private final AtomicInteger commits = new AtomicInteger();

  @Test
  void everyAnswerIsRightAndNobodyFails(@TempDir Path folder) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (TestDatabase db = TestDatabase.create("jdbc:h2:" + folder.resolve("live"), "")) {
      db.createPoints("poi", 0, Points.uniform(new Random(1), 300, 100));
      // The first search mends how H2 keeps moved rows; see StableKeys.
      db.rows("SELECT * FROM CLAPPINQ_DESCRIBE('poi')");
      List<Callable<Void>> work =
          List.of(
              () -> write(db.connectAs("sa"), 0),
              () -> write(db.connectAs("sa"), 1),
              () -> read(db.connectAs("sa"), "READ COMMITTED"),
              () -> read(db.connectAs("sa"), "REPEATABLE READ"),
              () -> read(db.connectAs("sa"), "SNAPSHOT"),
              () -> read(db.connectAs("sa"), "SERIALIZABLE"));
      for (Future<Void> result : threads.invokeAll(work)) {
        result.get();
      }
      System.out.println(answers + " answers checked against " + commits + " commits");
      assertThat(commits).hasPositiveValue();
    } finally {
      threads.shutdownNow();
    }
  }

  private Void write(TestDatabase session, int parity) throws SQLException {
    Random random = new Random(parity);
    try (session) {
      session.connection().setAutoCommit(false);
      do {
        for (int i = random.nextInt(12); i >= 0; i--) {
          int id = 2 * random.nextInt(KEYS / 2) + parity;
          String near = point(random.nextGaussian(50, 5), random.nextGaussian(50, 5));
          session.execute(
              random.nextInt(3) == 0
                  ? "DELETE FROM poi WHERE id = " + id
                  : "MERGE INTO poi VALUES (" + id + ", '" + near + "', 0)");
        }
        if (random.nextInt(5) == 0) {
          session.connection().rollback();
        } else {
          session.connection().commit();
          commits.incrementAndGet();
        }
      } while (readers.get() > 0);
    }
    return null;
  }

  private Void read(TestDatabase session, String isolation) throws SQLException {
    try (session) {
      TransactionTest.begin(session, isolation);
      for (int round = 0; round < ROUNDS || System.nanoTime() - end < 0; round++) {
        // Alone in its statement, the search has to take the snapshot itself.
        List<Object> alone = session.column("SELECT id FROM KNN('poi', 'POINT (50 50)', ?)", K);
        List<List<Object>> both = session.rows(SEARCH_AND_SCAN);
        List<Object> expected =
            RandomChanges.nearest(both.stream().filter(row -> !(boolean) row.get(2)).toList(), K);
        assertThat(both.stream().filter(row -> (boolean) row.get(2)).map(row -> row.get(0)))
            .containsExactlyElementsOf(expected);
        assertThat(alone).hasSize(K).doesNotHaveDuplicates();
        if (!isolation.equals("READ COMMITTED")) {
          assertThat(alone).isEqualTo(expected);
        }
        answers.addAndGet(2);
        if (round % 3 == 0) {
          session.connection().commit();
        }
      }
    } finally {
      readers.decrementAndGet();
    }
    return null;
  }
}

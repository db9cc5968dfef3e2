package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clappinq.loader.internal.store.Store.NAME;
import static org.clappinq.loader.internal.store.WriteMode.APPEND;
import static org.clappinq.loader.internal.store.WriteMode.REPLACE;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads among other connections' readers and writers. {@code -Drounds=500} makes a long run. */
class AmongOthersTest extends LoadedCity {
  private static final int ROUNDS = Integer.getInteger("rounds", 6);
  private static final String INSERT =
      "INSERT INTO poi(pk, the_geom, name) VALUES (%d, 'SRID=4326;POINT(3 3)', 'theirs')";
  private static final List<Column> WIDER =
      List.of(new Column("open", "BOOLEAN", "y"::equals), NAME);

  /** Runs each step again and again, on a connection of its own, for as long as the work lasts. */
  private void among(List<ThrowingConsumer<Store>> steps, Executable work) throws Throwable {
    AtomicBoolean going = new AtomicBoolean(true);
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<?>> others = new ArrayList<>();
    try {
      steps.forEach(step -> others.add(threads.submit(() -> repeat(step, going))));
      work.execute();
    } finally {
      going.set(false);
      threads.shutdown();
      for (Future<?> other : others) {
        other.get();
      }
    }
  }

  private void repeat(ThrowingConsumer<Store> step, AtomicBoolean going) {
    try (Store other = connect()) {
      do {
        step.accept(other);
        Thread.sleep(1);
      } while (going.get());
    } catch (Throwable failure) {
      throw new AssertionError(failure);
    }
  }

  @Test
  void noAcknowledgedWriteIsLostToAppendsIndexingOrReordering() throws Throwable {
    Set<String> inserted = ConcurrentHashMap.newKeySet();
    AtomicLong negative = new AtomicLong();
    AtomicLong updates = new AtomicLong();
    ThrowingConsumer<Store> inserter =
        other -> {
          long key = negative.decrementAndGet();
          other.execute(INSERT.formatted(key));
          inserted.add(Long.toString(key));
        };
    ThrowingConsumer<Store> rivalForKeys =
        other -> {
          long key = Long.parseLong(other.value("SELECT MAX(pk) + 1 FROM poi"));
          try {
            other.execute(INSERT.formatted(key));
            inserted.add(Long.toString(key));
          } catch (SQLException taken) {
            assertThat(taken.getSQLState()).isEqualTo("23505");
          }
        };
    ThrowingConsumer<Store> updater =
        other -> {
          other.execute("UPDATE poi SET seats = seats + 1 WHERE pk = 1");
          updates.incrementAndGet();
        };

    among(
        List.of(inserter, rivalForKeys, updater),
        () -> {
          for (int i = 0; i < ROUNDS; i++) {
            store.loadScattered(APPEND, "ours", i == 1 ? MANY : 20, share -> {});
            store.execute(
                i % 3 == 2 ? "CALL CLAPPINQ_REORDER('poi')" : "CALL CLAPPINQ_INDEX('poi')");
          }
        });
    reopen();

    assertThat(Set.copyOf(store.rows("SELECT pk FROM poi WHERE name = 'theirs'")))
        .isEqualTo(inserted);
    assertThat(store.value("SELECT seats - 10 FROM poi WHERE pk = 1")).isEqualTo("" + updates);
    assertThat(store.value("SELECT COUNT(*) FROM poi WHERE name = 'ours'"))
        .isEqualTo("" + (MANY + 20 * (ROUNDS - 1)));
    assertIndexesAgree();
  }

  @Test
  void readersGetTheOldRowsOrTheNewAndNeverAnError() throws Throwable {
    store.execute("CREATE VIEW near AS SELECT name FROM KNN('poi', 'POINT(0 0)', 9)");
    List<ThrowingConsumer<Store>> readers = new ArrayList<>();
    for (String query :
        List.of(
            "SELECT name FROM KNN('poi', 'POINT(0 0)', 9)",
            "SELECT name FROM near",
            "SELECT name FROM CLAPPINQ('poi', 'POINT(0 0)', 9)",
            "SELECT name FROM poi WHERE pk > 0",
            "SELECT name FROM poi WHERE the_geom && " + Store.EVERYWHERE)) {
      readers.add(other -> assertWhole(other.rows(query)));
    }
    readers.add(
        unused -> {
          try (Store newcomer = connect()) {
            assertWhole(newcomer.rows("SELECT name FROM near"));
          }
        });

    among(
        readers,
        () -> {
          for (int i = 0; i < ROUNDS; i++) {
            store.load("poi", REPLACE, WIDER, "1,1,y,c", "2,2,y,d", "3,3,n,e");
            store.load("poi", REPLACE, COLUMNS, "1,1,a", "2,2,b");
            store.load("poi", REPLACE, COLUMNS, "1,1,c", "2,2,d", "3,3,e");
          }
        });
  }

  /** H2's server compiles without the lock by which a load holds a session. */
  @Test
  void aStatementCompilesWhileItsTableGetsOtherColumns() throws Throwable {
    for (int i = 0; i < 20; i++) {
      store.execute("CREATE VIEW names%d AS SELECT name FROM poi".formatted(i));
    }
    AtomicLong serial = new AtomicLong();
    ThrowingConsumer<Store> compiler =
        other -> {
          String query = "SELECT poi.name, %d FROM poi, names0".formatted(serial.incrementAndGet());
          other.connection().prepareStatement(query).close();
        };

    among(
        List.of(compiler, compiler),
        () -> {
          for (int i = 0; i < 2 * ROUNDS; i++) {
            store.load("poi", REPLACE, i % 2 == 0 ? WIDER : List.of(NAME), "1,1,y");
          }
        });
  }

  @Test
  void aLazyResultIsReadToItsEndBeforeTheColumnsChange() throws Exception {
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try (Store reader = connect();
        Statement statement = reader.connection().createStatement()) {
      statement.execute("SET LAZY_QUERY_EXECUTION TRUE");
      statement.setFetchSize(1);
      ResultSet names = statement.executeQuery("SELECT name FROM poi");
      Future<?> load =
          thread.submit(
              () -> {
                store.load("poi", REPLACE, WIDER, "1,1,y,c");
                return null;
              });

      assertThatThrownBy(() -> load.get(300, TimeUnit.MILLISECONDS))
          .isInstanceOf(TimeoutException.class);
      List<String> read = new ArrayList<>();
      while (names.next()) {
        read.add(names.getString(1));
      }
      statement.execute("COMMIT");
      load.get();

      assertWhole(read);
      assertThat(reader.rows("SELECT name FROM poi")).containsExactly("c");
    } finally {
      thread.shutdown();
    }
  }

  private static void assertWhole(List<String> names) {
    assertThat(String.join("", names.stream().sorted().toList())).isIn("ab", "cde");
  }

  @Test
  void aWritersRowIsReplacedOrThereAndWholeWhateverTheColumns() throws Throwable {
    AtomicLong key = new AtomicLong();
    AtomicLong acknowledged = new AtomicLong();
    ThrowingConsumer<Store> writer =
        other -> {
          other.execute(INSERT.formatted(key.decrementAndGet()));
          acknowledged.set(key.get());
        };

    among(
        List.of(writer),
        () -> {
          for (int i = 0; i < 2 * ROUNDS; i++) {
            long before = acknowledged.get();
            store.load("poi", REPLACE, i % 4 < 2 ? WIDER : List.of(NAME), "1,1,y");
            assertThat(store.rows("SELECT pk FROM poi WHERE pk < 0 AND pk >= " + before)).isEmpty();
          }
        });
    reopen();

    // What was written since the last replace has no gap, and reaches to the last row written.
    List<String> kept = store.rows("SELECT pk, name FROM poi WHERE pk < 0 ORDER BY pk");
    for (int i = 0; i < kept.size(); i++) {
      assertThat(kept.get(i)).isEqualTo((key.get() + i) + " theirs");
    }
    assertIndexesAgree();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, MANY})
  void aPreparedTransactionOutlastsAnAppendAndStopsAReplace(int rows) throws Exception {
    try (Store other = connect()) {
      other.connection().setAutoCommit(false);
      other.execute(INSERT.formatted(3) + "; PREPARE COMMIT sale");
    }

    store.loadScattered(APPEND, "ours", rows, share -> {});
    assertRefused(() -> store.load("poi", REPLACE, COLUMNS, "3,3,c"), "transaction SALE");
    assertRefused(() -> store.execute("CALL CLAPPINQ_REORDER('poi')"), "transaction SALE");
    assertRefused(() -> store.execute("CALL CLAPPINQ_INDEX('poi')"), "transaction SALE");
    store.load("elsewhere", REPLACE, COLUMNS, "3,3,c");
    store.load("elsewhere", REPLACE, COLUMNS, "3,3,d");
    store.execute("COMMIT TRANSACTION sale");

    assertThat(store.rows("SELECT name FROM poi WHERE pk IN (3, 4) ORDER BY pk"))
        .containsExactly("theirs", "ours");
    assertIndexesAgree();
  }

  @Test
  void anOpenTransactionOutlastsAnAppendAndStopsAReplace() throws Exception {
    store.execute("SET LOCK_TIMEOUT 50");
    try (Store other = connect()) {
      other.connection().setAutoCommit(false);
      other.execute("UPDATE poi SET seats = 11 WHERE pk = 1");

      assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,c"), "lock table");
      assertNothingChanges(() -> store.load("poi", REPLACE, WIDER, "3,3,y,c"), "lock table");
      store.load("poi", APPEND, COLUMNS, "3,3,c,30");
      other.connection().commit();
    }
    assertThat(store.rows("SELECT seats FROM poi ORDER BY pk")).containsExactly("11", "20", "30");
  }

  @Test
  void repeatableReadsKeepTheirRowsUntilTheyCommit() throws Exception {
    String nearest = "SELECT name FROM KNN('poi', 'POINT(0 0)', 3)";
    try (Store reader = connect()) {
      reader.connection().setAutoCommit(false);
      reader.connection().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      assertThat(reader.rows(nearest)).containsExactly("a", "b");

      store.loadScattered(APPEND, "c", MANY, share -> {});
      store.execute("CALL CLAPPINQ_REORDER('poi')");
      store.load("poi", REPLACE, COLUMNS, "3,3,d");

      assertThat(reader.rows(nearest)).containsExactly("a", "b");
      assertThat(reader.rows("SELECT name FROM poi WHERE pk > 0")).containsExactly("a", "b");
      assertRefused(() -> reader.execute("UPDATE poi SET seats = 0 WHERE pk = 1"), "Deadlock");
      assertThat(reader.rows(nearest)).containsExactly("d");
    }
  }

  @Test
  void loadsOfTwoTablesDoNotWaitForEachOther() throws Throwable {
    among(
        List.of(other -> other.load("shop", REPLACE, COLUMNS, "1,1,x")),
        () -> {
          for (int i = 0; i < ROUNDS; i++) {
            store.load("poi", REPLACE, i % 2 == 0 ? WIDER : COLUMNS, "1,1,y");
          }
        });

    assertThat(store.rows("SELECT shop.name, poi.pk FROM shop, poi")).containsExactly("x 1");
  }
}

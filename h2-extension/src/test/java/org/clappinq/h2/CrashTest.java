package org.clappinq.h2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.clappinq.h2.shared.Recovery;
import org.clappinq.testing.Points;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.SpatialKey;
import org.h2.table.Table;
import org.h2.value.ValueNull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Files that were not closed, or closed with transactions in doubt. */
class CrashTest {
  private static final int ROWS = 500;
  private static final String MOVE =
      "UPDATE poi SET the_geom = 'POINT (' || id || ' 777)', kind = 9 WHERE id < 200";
  private static final String MOVED = "SELECT COUNT(*) FROM poi WHERE kind = 9";

  @TempDir Path folder;
  private final List<Long> mended = new ArrayList<>();

  private String url() {
    return "jdbc:h2:" + folder.resolve("db");
  }

  private TestDatabase create(boolean withClappinq) throws SQLException {
    TestDatabase db = withClappinq ? TestDatabase.create(url(), "") : TestDatabase.open(url(), "");
    db.createPoints("poi", 0, Points.uniform(new Random(1), ROWS, 100));
    db.execute("CREATE INDEX by_kind ON poi(kind)");
    return db;
  }

  private static void crashAfter(TestDatabase db, String changes) throws SQLException {
    db.execute("SET AUTOCOMMIT FALSE; " + changes + "; CHECKPOINT; SHUTDOWN IMMEDIATELY");
  }

  private Connection recover(String url, String password) throws SQLException {
    Properties login = new Properties();
    login.setProperty("USER", "sa");
    login.setProperty("PASSWORD", password);
    return Recovery.connect(url, login, mended::add);
  }

  private static void assertIndexesAgree(TestDatabase db, long moved) throws SQLException {
    List<List<Object>> scan = db.rows("SELECT id, the_geom FROM poi USE INDEX () ORDER BY id");
    assertThat(db.column("SELECT COUNT(*) FROM poi")).containsExactly((long) scan.size());
    assertThat(db.column(MOVED)).containsExactly(moved);
    assertThat(
            db.rows("SELECT id, the_geom FROM poi WHERE the_geom && ? ORDER BY id", line(-1, 999)))
        .isEqualTo(scan)
        .hasSize(ROWS);
    assertThat(db.rows("SELECT id FROM poi WHERE the_geom && ?", line(777, 777)))
        .hasSize((int) moved);
  }

  private static Geometry line(double fromY, double toY) {
    return new GeometryFactory()
        .createLineString(new Coordinate[] {new Coordinate(-1, fromY), new Coordinate(999, toY)});
  }

  /** Opens the file with nothing but H2 and JTS on the class path. */
  private void assertPlainH2Opens() throws Exception {
    URL[] jars = {jarOf(org.h2.Driver.class), jarOf(Geometry.class)};
    Thread thread = Thread.currentThread();
    ClassLoader ours = thread.getContextClassLoader();
    try (URLClassLoader plain = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      thread.setContextClassLoader(plain);
      Driver driver = (Driver) plain.loadClass("org.h2.Driver").getConstructor().newInstance();
      try (Connection db = driver.connect(url() + ";USER=sa;DB_CLOSE_ON_EXIT=FALSE", null)) {
        assertThat(TestDatabase.rows(db.prepareStatement("SELECT id FROM poi"))).hasSize(ROWS);
      }
    } finally {
      thread.setContextClassLoader(ours);
    }
  }

  private static URL jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  @Test
  void anyConnectionUndoesWhatWasNotCommitted() throws Exception {
    crashAfter(create(true), MOVE + "; DELETE FROM poi WHERE id > 400");

    try (TestDatabase db = TestDatabase.open(url(), "")) {
      assertIndexesAgree(db, 0);
      assertThat(db.rows("SELECT id FROM KNN('poi', 'POINT (0 0)', 999)")).hasSize(ROWS);
    }
    assertPlainH2Opens();
  }

  @Test
  void theSpatialIndexOfATemporaryTableDoesNotKeepTheFileShut() throws SQLException {
    crashAfter(
        create(true),
        "CREATE LOCAL TEMPORARY TABLE draft AS TABLE poi; CREATE SPATIAL INDEX ON draft(the_geom)");

    try (TestDatabase db = TestDatabase.open(url(), "")) {
      assertIndexesAgree(db, 0);
    }
  }

  @Test
  void plainH2OpensAFileThatDiedWithNothingUnfinished() throws Exception {
    crashAfter(create(true), MOVE + "; CHECKPOINT; COMMIT");

    assertPlainH2Opens();
  }

  @ParameterizedTest
  @ValueSource(strings = {"COMMIT", "ROLLBACK"})
  void aPreparedTransactionStaysInDoubtOverClosingsAndCrashes(String outcome) throws SQLException {
    try (TestDatabase db = create(true)) {
      db.execute("SET AUTOCOMMIT FALSE; " + MOVE + "; PREPARE COMMIT move");
    }
    crashAfter(TestDatabase.open(url(), ""), "UPDATE poi SET kind = 9 WHERE id = 300");

    try (TestDatabase db = TestDatabase.open(url(), "")) {
      assertThat(db.column("SELECT transaction_name FROM INFORMATION_SCHEMA.IN_DOUBT"))
          .containsExactly("MOVE");
      assertIndexesAgree(db, 0);
      db.execute(outcome + " TRANSACTION move");
    }
    // H2 alone would take the next transaction with that id for the prepared one.
    TestDatabase next = TestDatabase.open(url(), "");
    for (int i = 0; i < 3; i++) {
      next.connectAs("sa").execute("SET AUTOCOMMIT FALSE; DELETE FROM poi WHERE id = " + i);
    }
    crashAfter(next, "SELECT 1");
    try (TestDatabase db = TestDatabase.open(url(), "")) {
      assertThat(db.rows("TABLE INFORMATION_SCHEMA.IN_DOUBT")).isEmpty();
      assertIndexesAgree(db, outcome.equals("COMMIT") ? 200 : 0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherConnectionRollsBackAllOfAPreparedTransaction(boolean inFile) throws SQLException {
    try (TestDatabase db = inFile ? TestDatabase.create(url(), "") : TestDatabase.inMemory()) {
      db.createPoints("poi", 0, Points.uniform(new Random(1), ROWS, 100));
      try (TestDatabase gone = db.connectAs("sa")) {
        gone.execute("SET AUTOCOMMIT FALSE; " + MOVE + "; PREPARE COMMIT move");
      }

      db.execute("ROLLBACK TRANSACTION move");

      db.execute("SET LOCK_TIMEOUT 10; UPDATE poi SET kind = kind");
      assertIndexesAgree(db, 0);
    }
  }

  /** Each copy is what a kill at that moment would have left. */
  @Test
  void everyCheckpointShowsWholeTransactions() throws Exception {
    List<Path> copies = new ArrayList<>();
    try (TestDatabase db = create(true);
        TestDatabase writer = db.connectAs("sa")) {
      db.execute("SET WRITE_DELAY 60000; SET RETENTION_TIME 0");
      AtomicBoolean stop = new AtomicBoolean();
      CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> swapKinds(writer, stop));
      MVStore store = sessionOf(db).getDatabase().getStore().getMvStore();
      for (int i = 0; i < 25; i++) {
        while (!store.hasUnsavedChanges() && !writing.isDone()) {
          Thread.onSpinWait();
        }
        Path copy = folder.resolve("copy" + i + ".mv.db");
        store.commit();
        store.executeFilestoreOperation(() -> copyTo(copy));
        copies.add(copy);
      }
      stop.set(true);
      writing.get();
    }
    for (Path copy : copies) {
      String url = "jdbc:h2:" + copy.toString().replace(".mv.db", ";MAX_COMPACT_TIME=0");
      try (Connection db = recover(url, "")) {
        assertThat(
                TestDatabase.rows(
                    db.prepareStatement("SELECT DISTINCT kind - id % 5 FROM poi WHERE id < 20")))
            .hasSize(1);
      }
    }
    assertThat(mended).hasSameSizeAs(copies).containsOnly(0L);
  }

  private void copyTo(Path copy) {
    try {
      Files.copy(folder.resolve("db.mv.db"), copy);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static void swapKinds(TestDatabase writer, AtomicBoolean stop) {
    try {
      for (int turn = 0; !stop.get(); turn++) {
        writer.execute(
            "BEGIN; UPDATE poi SET kind = kind + 1, the_geom = 'POINT (' || id || ' %d)' WHERE id < 20; %s"
                .formatted(turn % 100, turn % 3 == 0 ? "ROLLBACK" : "COMMIT"));
      }
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anotherAppsFileIsRecoveredAndKeepsNothingOfOurs() throws Exception {
    crashAfter(create(false), MOVE);

    try (Connection first = recover(url(), "");
        TestDatabase db = TestDatabase.open(url(), "")) {
      assertThat(first.isValid(1)).isTrue();
      assertIndexesAgree(db, 0);
      db.execute("SHUTDOWN COMPACT");
    }
    assertThat(Files.readString(folder.resolve("db.mv.db"), ISO_8859_1)).doesNotContain("clappinq");
    assertPlainH2Opens();
  }

  @Test
  void aWrongPasswordLeavesNothingOfOursEither() throws Exception {
    crashAfter(create(false), MOVE);

    assertThatThrownBy(() -> recover(url(), "wrong")).hasMessageContaining("Wrong user name");

    assertPlainH2Opens();
  }

  @Test
  void anotherAppsTransactionInDoubtCanBeEnded() throws Exception {
    try (TestDatabase db = create(false)) {
      db.execute("SET AUTOCOMMIT FALSE; " + MOVE + "; PREPARE COMMIT move");
    }
    assertThatThrownBy(() -> recover(url() + ";ACCESS_MODE_DATA=r", ""))
        .hasMessageContaining("the right to write");
    recover(url(), "").close();

    try (Connection db = recover(url(), "")) {
      db.createStatement().execute("COMMIT TRANSACTION move");
    }

    assertPlainH2Opens();
    try (TestDatabase db = TestDatabase.open(url(), "")) {
      assertIndexesAgree(db, 200);
    }
  }

  @Test
  void anEncryptedFileIsRecovered() throws SQLException {
    TestDatabase secret = TestDatabase.open(url() + ";CIPHER=AES", "file user");
    secret.createPoints("poi", 0, Points.uniform(new Random(1), ROWS, 100));
    crashAfter(secret, MOVE);

    recover(url() + ";CIPHER=AES", "file user").close();

    try (TestDatabase db = TestDatabase.open(url() + ";CIPHER=AES", "file user")) {
      assertIndexesAgree(db, 0);
    }
  }

  @Test
  void indexesThatReachedTheFileApartFromTheirTableAreMended() throws SQLException {
    TestDatabase torn = create(false);
    SessionLocal session = sessionOf(torn);
    Table poi = session.getDatabase().getMainSchema().getTableOrView(session, "POI");
    for (var index : poi.getIndexes()) {
      if (index instanceof MVSpatialIndex spatial) {
        spatial.getMVMap().clear();
        spatial.getMVMap().put(new SpatialKey(7, 5, 5, 777, 777), ValueNull.INSTANCE);
      } else if (index.getName().equals("BY_KIND")) {
        var byKind = ((MVIndex<?, ?>) index).getMVMap();
        byKind.remove(byKind.firstKey());
      }
    }
    crashAfter(torn, "SELECT 1");

    recover(url(), "").close();

    assertThat(mended).containsExactly(ROWS + 2L);
    try (TestDatabase db = TestDatabase.open(url(), "")) {
      assertIndexesAgree(db, 0);
      assertThat(db.rows("SELECT id FROM poi WHERE kind = 0")).hasSize(ROWS / 5);
    }
  }

  private static SessionLocal sessionOf(TestDatabase db) {
    return (SessionLocal) ((JdbcConnection) db.connection()).getSession();
  }
}

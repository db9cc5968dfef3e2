package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.clappinq.core.Position;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.Searcher;
import org.clappinq.h2.internal.search.TreeWalk;
import org.clappinq.testing.Points;
import org.h2.table.Table;
import org.h2.value.ValueVarchar;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexFunctionTest {
  private static final String INDEX = "CALL CLAPPINQ_INDEX('poi')";
  private static final String NEAREST = "SELECT id FROM KNN('poi', 'POINT(500 500)', 30)";
  private static final String WINDOW =
      "SELECT id FROM poi %s WHERE the_geom && GEOMETRY 'LINESTRING(300 200, 600 700)' ORDER BY id";
  private static final String BY_INDEX = WINDOW.formatted("");
  private static final String BY_SCAN = WINDOW.formatted("USE INDEX ()");

  private String url;
  private TestDatabase database;

  @BeforeEach
  void open(@TempDir Path folder) throws SQLException {
    url = "jdbc:h2:" + folder.resolve("city");
    database = TestDatabase.create(url, "");
  }

  @AfterEach
  void close() throws SQLException {
    database.close();
  }

  private void reopen() throws SQLException {
    database.close();
    database = TestDatabase.open(url, "");
  }

  private void createUnindexed(String geometry, int rows) throws SQLException {
    database.execute(
        "CALL RAND(1); CREATE TABLE poi(id INT PRIMARY KEY, the_geom GEOMETRY)"
            + " AS SELECT x, %s FROM SYSTEM_RANGE(1, %d)".formatted(geometry, rows));
  }

  @Test
  void aNewIndexIsOneThatH2ReadsAndUpdatesAfterAReopen() throws SQLException {
    createUnindexed("CONCAT('POINT(', RAND() * 1000, ' ', RAND() * 1000, ')')", 60_000);

    assertThat(database.column(INDEX)).containsExactly(60_000L);
    reopen();
    database.execute(
        """
        DELETE FROM poi WHERE MOD(id, 40) = 0;
        UPDATE poi SET the_geom = CONCAT('POINT(', 400 + id / 99.0, ' 400)') WHERE id < 1500;
        INSERT INTO poi VALUES (0, 'POINT(500 500)')
        """);

    assertThat(database.column("EXPLAIN " + BY_INDEX).toString()).contains("INDEX_");
    assertThat(database.column(BY_INDEX)).isNotEmpty().isEqualTo(database.column(BY_SCAN));
    assertThat(database.column(NEAREST)).startsWith(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPoorIndexGivesTheSameAnswersFromFewerPages(boolean clustered) throws SQLException {
    Random random = new Random(3);
    List<double[]> points =
        clustered ? Points.clustered(random, 8000, 1000, 5) : Points.uniform(random, 8000, 1000);
    database.createPoints("poi", 0, points);
    List<Object> nearest = database.column(NEAREST);
    double before = meanPagesToTheNearestOther(points);

    database.execute(INDEX);
    reopen();

    assertThat(database.column(NEAREST)).isEqualTo(nearest);
    assertThat(database.column(BY_INDEX)).isEqualTo(database.column(BY_SCAN));
    // The tree has three levels.
    assertThat(meanPagesToTheNearestOther(points)).isLessThan(3.8).isLessThan(before);
  }

  private double meanPagesToTheNearestOther(List<double[]> points) throws SQLException {
    return SqlCall.run(
        database.connection(),
        call -> {
          Searcher searcher = Searcher.open(call, "poi");
          double pages = 0;
          for (double[] point : points.subList(0, 200)) {
            TreeWalk walk = searcher.walkFrom(new Position(point[0], point[1]));
            walk.nextWithin(Double.POSITIVE_INFINITY);
            walk.nextWithin(Double.POSITIVE_INFINITY);
            pages += walk.pagesRead();
          }
          return pages / 200;
        });
  }

  @Test
  void shapesAreIndexedByTheirBoxesAndNullAndEmptyOnesPassedOver() throws SQLException {
    createUnindexed(
        """
        CASE MOD(x, 4) WHEN 0 THEN NULL WHEN 1 THEN 'POINT EMPTY'
          WHEN 2 THEN CONCAT('POINT(', x, ' 300)')
          ELSE CONCAT('LINESTRING(', x, ' 0, ', x + 200, ' ', x, ')') END""",
        1000);

    for (int run = 0; run < 2; run++) {
      assertThat(database.column(INDEX)).containsExactly(500L);
      assertThat(database.column(BY_INDEX)).hasSize(175).isEqualTo(database.column(BY_SCAN));
    }
    database.execute("DELETE FROM poi");
    assertThat(database.column(INDEX)).containsExactly(0L);
  }

  @Test
  void anIndexThatHasLostEntriesIsMended() throws SQLException {
    database.createPoints("poi", 0, Points.uniform(new Random(2), 200, 1000));
    SqlCall.run(
        database.connection(),
        call -> {
          Table table = Names.table(call.session(), ValueVarchar.get("poi"));
          table.getIndexes().get(2).truncate(call.session());
          return table;
        });
    assertThat(database.column(NEAREST)).isEmpty();

    assertThat(database.column(INDEX)).containsExactly(200L);
    assertThat(database.column(NEAREST)).hasSize(30);
  }

  @Test
  void aCrowdAtOnePositionIsIndexed() throws SQLException {
    createUnindexed("GEOMETRY 'POINT(1 1)'", 100_000);

    assertThat(database.column(INDEX)).containsExactly(100_000L);
    assertThat(database.column(NEAREST)).startsWith(1, 2, 3);
  }

  @Test
  void itNeedsTheRightsOfCreateIndex() throws SQLException {
    createUnindexed("'POINT(1 1)'", 1);
    database.execute("CREATE USER ann PASSWORD ''; GRANT ALL ON poi TO ann");

    try (TestDatabase ann = database.connectAs("ann")) {
      assertThatThrownBy(() -> ann.execute(INDEX)).hasMessageContaining("Not enough rights");
      database.execute("GRANT ALTER ANY SCHEMA TO ann");
      assertThat(ann.column(INDEX)).containsExactly(1L);
    }
  }

  @Test
  void whatCannotBeIndexedIsRefusedWithTheReason() throws SQLException {
    database.execute(
        """
        CREATE TABLE plain(id INT); CREATE TABLE two(a GEOMETRY, b GEOMETRY);
        CREATE TABLE poi(the_geom GEOMETRY); CREATE VIEW seen AS SELECT * FROM poi
        """);

    assertRefused("'plain'", "no column of type GEOMETRY");
    assertRefused("'two'", "CREATE SPATIAL INDEX ON PUBLIC.TWO(A)");
    assertRefused("'seen'", "is a view");
    assertRefused("'nowhere'", "not found");
    database.close();
    database = TestDatabase.open(url + ";ACCESS_MODE_DATA=r", "");
    assertRefused("'poi'", "read only");
  }

  private void assertRefused(String table, String reason) {
    assertThatThrownBy(() -> database.execute("CALL CLAPPINQ_INDEX(" + table + ")"))
        .hasMessageContaining(reason);
  }

  @Test
  void itWaitsForAnOpenWriterAndLeavesASnapshotAlone() throws SQLException {
    database.createPoints("poi", 0, Points.uniform(new Random(5), 500, 1000));
    database.execute("SET LOCK_TIMEOUT 50");
    try (TestDatabase reader = database.connectAs("sa");
        TestDatabase writer = database.connectAs("sa")) {
      reader.connection().setAutoCommit(false);
      reader.connection().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      List<Object> before = reader.column(NEAREST);
      writer.connection().setAutoCommit(false);
      writer.execute("DELETE FROM poi WHERE id = " + before.get(0));

      assertRefused("'poi'", "Timeout trying to lock");
      writer.connection().commit();
      database.execute(INDEX + "; CHECKPOINT");

      assertThat(reader.column(NEAREST)).isEqualTo(before);
      assertThat(writer.column(NEAREST)).startsWith(before.get(1));
    }
  }

  @Test
  void readersAndWritersGoOnWhileItRuns() throws Exception {
    database.createPoints("poi", 0, Points.uniform(new Random(7), 3000, 1000));
    database.execute("SET DEFAULT_LOCK_TIMEOUT 60000; SET LOCK_TIMEOUT 60000");
    List<Object> nearest = database.column(NEAREST);
    List<Object> window = database.column(BY_SCAN);
    AtomicBoolean going = new AtomicBoolean(true);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try (TestDatabase reader = database.connectAs("sa");
        TestDatabase writer = database.connectAs("sa");
        PreparedStatement prepared = reader.connection().prepareStatement(BY_INDEX)) {
      Future<?> reading =
          threads.submit(
              () -> {
                while (going.get()) {
                  assertThat(reader.column(NEAREST)).isEqualTo(nearest);
                  assertThat(TestDatabase.rows(prepared)).hasSameSizeAs(window);
                }
                return null;
              });
      Future<Long> writing =
          threads.submit(
              () -> {
                long id = 3000;
                for (; going.get(); id++) {
                  writer.execute("INSERT INTO poi VALUES (%d, 'POINT(%1$d 0)', 0)".formatted(id));
                }
                return id;
              });
      try {
        for (int i = 0; i < 20; i++) {
          database.execute(INDEX);
        }
      } finally {
        going.set(false);
      }
      reading.get();
      assertThat(List.<Object>of(writing.get())).isEqualTo(database.column(INDEX));
    } finally {
      threads.shutdown();
    }
  }
}

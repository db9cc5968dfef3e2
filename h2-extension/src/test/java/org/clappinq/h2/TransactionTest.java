package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search sees what a plain SELECT in the same place sees. */
class TransactionTest extends InMemoryTest {
  private static final String KNN = "SELECT id FROM KNN('poi', 'POINT (50 50)', 12, ?, ?)";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "READ UNCOMMITTED",
        "READ COMMITTED",
        "REPEATABLE READ",
        "SNAPSHOT",
        "SERIALIZABLE"
      })
  void underRandomChangesOfItsOwnAndOfOthers(String isolation) throws SQLException {
    Random random = new Random(isolation.hashCode());
    db.createPoints("poi", 0, Points.uniform(random, 900, 100));
    db.execute("UPDATE poi SET kind = 9 WHERE MOD(id, 31) = 0; CREATE INDEX ON poi(kind)");
    begin(db, isolation);
    try (TestDatabase first = begin(db.connectAs("sa"), "READ COMMITTED");
        TestDatabase second = begin(db.connectAs("sa"), "READ COMMITTED")) {
      List<TestDatabase> sessions = List.of(db, first, second);
      for (int step = 0; step < 250; step++) {
        // Each session has its own third of the keys, so that none waits for another's lock.
        int who = random.nextInt(3);
        sessions.get(who).execute(RandomChanges.next(random, 3 * random.nextInt(330) + who));
        assertThat(db.column(KNN, null, null)).isEqualTo(nearest("TRUE"));
        assertThat(db.column(KNN, "kind", 9)).isEqualTo(nearest("kind = 9"));
      }
    }
  }

  private List<Object> nearest(String condition) throws SQLException {
    return RandomChanges.nearest(
        db.rows("SELECT id, the_geom FROM poi USE INDEX () WHERE " + condition), 12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"REPEATABLE READ", "SNAPSHOT", "SERIALIZABLE"})
  void aSearchFixesTheSnapshotForLaterReads(String isolation) throws SQLException {
    db.createPoints("poi", 0, List.of(new double[] {1, 1}));
    try (TestDatabase reader = begin(db.connectAs("sa"), isolation)) {
      assertThat(reader.column(KNN, null, null)).containsExactly(0);
      db.execute("DELETE FROM poi; INSERT INTO poi VALUES (1, 'POINT (2 2)', 0)");
      assertThat(reader.column(KNN, null, null)).containsExactly(0);
      assertThat(reader.column("SELECT id FROM poi")).containsExactly(0);
      reader.execute("COMMIT");
      assertThat(reader.column(KNN, null, null)).containsExactly(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRowIsFoundWhereItWasThoughItMovedBeforeTheFirstSearch(boolean committedSince)
      throws SQLException {
    db.createPoints("poi", 0, List.of(new double[] {50, 50}, new double[] {51, 50}));
    String nearest = "SELECT id FROM KNN('poi', 'POINT (50 50)', 1)";
    try (TestDatabase writer = begin(db.connectAs("sa"), "READ COMMITTED")) {
      writer.execute("UPDATE poi SET the_geom = 'POINT (90 90)' WHERE id = 0");
      begin(db, "SNAPSHOT").execute("TABLE poi");
      if (committedSince) {
        writer.execute("COMMIT");
      }
      assertThat(db.column(nearest)).containsExactly(0);
      assertThat(writer.column(nearest)).containsExactly(1);
      writer.execute("COMMIT");
      assertThat(db.column(nearest)).containsExactly(0);
      db.execute("COMMIT");
      assertThat(db.column(nearest)).containsExactly(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM %s",
        "SELECT (SELECT id FROM %s)",
        "SELECT id FROM (SELECT id FROM %s) GROUP BY id",
        "WITH near AS (SELECT id FROM %s) TABLE near",
        "SELECT CAST(x AS INT) FROM SYSTEM_RANGE(0, 9) WHERE x IN (SELECT id FROM %s)",
        "TABLE near_view -- %s"
      })
  void h2NeverReusesAnEarlierAnswer(String sql) throws SQLException {
    db.createPoints("poi", 0, List.of(new double[] {5, 5}));
    String call = "KNN('poi', 'POINT (0 0)', 1)";
    db.execute("CREATE VIEW near_view AS SELECT id FROM " + call);
    try (PreparedStatement query = db.connection().prepareStatement(sql.formatted(call));
        TestDatabase writer = db.connectAs("sa")) {
      assertThat(TestDatabase.rows(query)).containsExactly(List.of(0));
      writer.execute("INSERT INTO poi VALUES (1, 'POINT (1 1)', 0)");
      assertThat(TestDatabase.rows(query)).containsExactly(List.of(1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT 1", "ALTER TABLE fresh ADD COLUMN name VARCHAR"})
  void aNewIndexSurvivesARollbackFromBeforeItsFirstSearch(String then) throws SQLException {
    db.createPoints("fresh", 0, Points.uniform(new Random(1), 400, 100));
    db.execute(then);
    String all = "SELECT id, the_geom FROM %s ORDER BY id";
    List<List<Object>> scan = db.rows(all.formatted("fresh USE INDEX ()"));
    String search = all.formatted("KNN('fresh', 'POINT (50 50)', 999)");

    try (TestDatabase mover = db.connectAs("sa")) {
      mover.connection().setAutoCommit(false);
      mover.execute("UPDATE fresh SET the_geom = 'POINT (' || MOD(id * 7, 100) || ' 5)'");
      mover.execute("UPDATE fresh SET the_geom = 'POINT (5 ' || MOD(id * 3, 100) || ')'");
      assertThat(db.rows(search)).isEqualTo(scan);
      mover.connection().rollback();
    }

    assertThat(db.rows(search)).isEqualTo(scan);
    assertThat(
            db.rows(
                all.formatted("fresh WHERE the_geom && GEOMETRY 'LINESTRING (-1 -1, 101 101)'")))
        .isEqualTo(scan);
  }

  @Test
  void anIndexNewerThanTheSnapshotIsNotTrusted() throws SQLException {
    db.execute("CREATE TABLE poi(id INT, g GEOMETRY); INSERT INTO poi VALUES (0, 'POINT (1 1)')");
    try (TestDatabase reader = begin(db.connectAs("sa"), "SNAPSHOT")) {
      assertThat(reader.column("SELECT id FROM poi")).containsExactly(0);
      db.execute("DELETE FROM poi; CREATE SPATIAL INDEX ON poi(g)");
      assertThatThrownBy(() -> reader.column(KNN, null, null))
          .hasMessageContaining("commit, then try again");
      reader.execute("COMMIT");
      assertThat(reader.column(KNN, null, null)).isEmpty();
    }
  }

  @Test
  void aRowThatGetsAPositionAndLosesItAgain() throws SQLException {
    db.createPoints("poi", 0, List.of());
    db.execute("INSERT INTO poi VALUES (7, NULL, 0)");
    begin(db, "READ COMMITTED");
    assertThat(db.column(KNN, null, null)).isEmpty();
    db.execute("UPDATE poi SET the_geom = 'POINT (1 1)'");
    assertThat(db.column(KNN, null, null)).containsExactly(7);
    db.execute("ROLLBACK");
    assertThat(db.column(KNN, null, null)).isEmpty();
  }

  @Test
  void aStatementDoesNotSeeTheRowsThatItInserts() throws SQLException {
    db.createPoints("poi", 0, Points.uniform(new Random(1), 300, 100));
    db.execute(
        "INSERT INTO poi SELECT 1000 + 2 * query_id + knn_rank, the_geom, id"
            + " FROM KNN_JOIN('poi', 'poi', 2)");
    assertThat(db.rows("SELECT COUNT(*), MAX(kind) FROM poi")).containsExactly(List.of(900L, 299));
  }

  static TestDatabase begin(TestDatabase session, String isolation) throws SQLException {
    session.execute("SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL " + isolation);
    session.connection().setAutoCommit(false);
    return session;
  }
}

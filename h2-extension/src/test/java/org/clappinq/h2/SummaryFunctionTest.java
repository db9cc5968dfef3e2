package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.grid.Summary;
import org.clappinq.core.shared.grid.SummaryBuilder;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a summary counts, when it is reused, and for whom. */
class SummaryFunctionTest extends InMemoryTest {
  private final List<double[]> points = Points.uniform(new Random(5), 1000, 100);
  private TestDatabase other;

  @BeforeEach
  void createTable() throws SQLException {
    db.createPoints("poi", 0, points);
    other = db.connectAs("sa");
  }

  @AfterEach
  void closeOther() throws SQLException {
    other.close();
  }

  private static long rows(TestDatabase session, String filter) throws SQLException {
    Object summary = session.column("SELECT CLAPPINQ_SUMMARY('poi'" + filter + ")").get(0);
    return Math.round(Summary.decode((byte[]) summary).world().weight());
  }

  @Test
  void itCountsTheMatchingRowsWhereTheyAre() throws SQLException {
    SummaryBuilder expected = new SummaryBuilder(Metric.PLANE);
    for (int id = 2; id < points.size(); id += 5) {
      expected.add(points.get(id)[0], points.get(id)[1], 1);
    }
    db.execute("INSERT INTO poi VALUES (-1, NULL, 2), (-2, 'POINT EMPTY', 2)");

    assertThat(db.column("SELECT CLAPPINQ_SUMMARY('poi', 'kind', 2)"))
        .containsExactly((Object) expected.build().encode());
    assertThat(rows(db, "")).isEqualTo(1000);
    assertThat(rows(db, ", 'kind', ARRAY[1, 2]")).isEqualTo(400);
    assertThat(rows(db, ", 'id', 2")).isEqualTo(1);
    assertThat(rows(db, ", 'kind', NULL")).isZero();
  }

  @Test
  void itIsReusedUntilManyRowsHaveChanged() throws SQLException {
    assertThat(rows(db, "")).isEqualTo(1000);
    db.execute("DELETE FROM poi WHERE id < 10");
    assertThat(rows(other, "")).isEqualTo(1000);
    db.execute("DELETE FROM poi WHERE id < 100");
    assertThat(rows(other, "")).isEqualTo(900);
    db.execute("TRUNCATE TABLE poi");
    assertThat(rows(other, "")).isZero();
    db.execute("DROP TABLE poi");
    db.createPoints("poi", 0, points.subList(0, 3));
    assertThat(rows(other, "")).isEqualTo(3);
  }

  @Test
  void onlyTheLastFiltersAreKept() throws SQLException {
    assertThat(rows(db, "")).isEqualTo(1000);
    db.execute("DELETE FROM poi WHERE id = 0");
    db.rows("SELECT CLAPPINQ_SUMMARY('poi', 'id', X) FROM SYSTEM_RANGE(1, 256)");

    assertThat(rows(db, "")).isEqualTo(999);
  }

  @Test
  void uncommittedRowsAreCountedOnlyForThoseWhoSeeThem() throws SQLException {
    db.connection().setAutoCommit(false);
    db.execute("INSERT INTO poi VALUES (-1, 'POINT (1 1)', 0)");
    assertThat(rows(db, "")).isEqualTo(1001);
    other.connection().setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    assertThat(rows(other, "")).isEqualTo(1001);
    other.connection().setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);

    assertThat(rows(other, "")).isEqualTo(1000);
    assertThat(rows(db, "")).isEqualTo(1001);
  }

  @Test
  void anOldSnapshotNeitherGetsNorSpoilsANewerSummary() throws SQLException {
    db.connection().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    db.connection().setAutoCommit(false);
    db.rows("SELECT COUNT(*) FROM poi WHERE kind = 0");
    other.execute("INSERT INTO poi VALUES (-1, 'POINT (1 1)', 0)");

    assertThat(rows(other, "")).isEqualTo(1001);
    assertThat(rows(db, "")).isEqualTo(1000);
    assertThat(rows(other, "")).isEqualTo(1001);
  }
}

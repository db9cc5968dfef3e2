package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Statements in which H2 calls a search for each row of another table. */
public class RepeatedSearchTest extends InMemoryTest {
  private static final int CUSTOMERS = 100;
  private static final AtomicInteger QUERIES_READ = new AtomicInteger();

  /** Called by H2. */
  public static int counted(int id) {
    QUERIES_READ.incrementAndGet();
    return id;
  }

  @BeforeEach
  void createTables() throws SQLException {
    db.createPoints("poi", 0, Points.uniform(new Random(1), 200, 100));
    db.createPoints("cust", 0, Points.uniform(new Random(2), CUSTOMERS, 100));
  }

  @Test
  void aJoinBackDoesNotSearchAgainForEachRow() throws SQLException {
    db.execute("CREATE ALIAS counted FOR '" + getClass().getName() + ".counted'");
    db.execute("CREATE VIEW asking AS SELECT counted(id) AS id, the_geom FROM cust");
    QUERIES_READ.set(0);

    List<List<Object>> joined =
        db.rows(
            "SELECT cust.id, n.id FROM cust LEFT JOIN KNN_JOIN('poi', 'asking', 3) n"
                + " ON n.query_id = cust.id ORDER BY 1, 2");

    assertThat(QUERIES_READ.get()).isBetween(CUSTOMERS, 4 * CUSTOMERS);
    assertThat(joined)
        .hasSize(3 * CUSTOMERS)
        .isEqualTo(db.rows("SELECT query_id, id FROM KNN_JOIN('poi', 'cust', 3) ORDER BY 1, 2"));
  }

  @Test
  void searchesWithOtherArgumentsAreToldApart() throws SQLException {
    String in = "id IN (SELECT id FROM KNN('poi', 'POINT (50 50)', %d))";
    String ring =
        "SELECT id FROM poi WHERE %s AND NOT %s".formatted(in.formatted(30), in.formatted(10));

    assertThat(db.column(ring))
        .hasSameElementsAs(
            db.column("SELECT id FROM KNN('poi', 'POINT (50 50)', 30) WHERE knn_rank > 10"));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {Connection.TRANSACTION_READ_COMMITTED, Connection.TRANSACTION_REPEATABLE_READ})
  void theNextStatementSearchesAfresh(int isolation) throws SQLException {
    db.connection().setTransactionIsolation(isolation);
    db.connection().setAutoCommit(false);
    db.execute("SET @most = 1");
    db.execute("CREATE VIEW few AS SELECT id, the_geom FROM cust WHERE id < @most");
    try (PreparedStatement count =
        db.connection().prepareStatement("SELECT COUNT(*) FROM KNN_JOIN('poi', 'few', 999)")) {
      assertThat(TestDatabase.rows(count)).containsExactly(List.of(200L));
      db.execute("SET @most = 2");
      assertThat(TestDatabase.rows(count)).containsExactly(List.of(400L));
      db.execute("DELETE FROM poi WHERE id >= 150");
      assertThat(TestDatabase.rows(count)).containsExactly(List.of(300L));
    }
  }
}

package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.clappinq.testing.Points;
import org.h2.api.ErrorCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

public class CancellationTest extends InMemoryTest {
  /** 20,000 fruitless walks of 20,000 rows: minutes of work that yield no row for H2 to stop at. */
  private static final String ENDLESS = "SELECT * FROM KNN_JOIN('poi', 'poi', 1, 'kind', 77)";

  /** The statement that {@link #cancelAndReturn} cancels from within. */
  private static volatile Statement running;

  /** Runs as an argument of the search, so that the cancellation is there when the walk starts. */
  public static int cancelAndReturn(int value) throws SQLException {
    running.cancel();
    return value;
  }

  @BeforeEach
  void createTable() throws SQLException {
    db.createPoints("poi", 0, Points.uniform(new Random(1), 20_000, 100));
  }

  @Test
  void aTimeOutStopsAJoin() throws SQLException {
    db.execute("SET QUERY_TIMEOUT 100");
    assertCancelled(() -> db.rows(ENDLESS));
  }

  @Test
  void cancelStopsASingleWalk() throws SQLException {
    db.execute("CREATE ALIAS CANCELLING FOR '" + getClass().getName() + ".cancelAndReturn'");
    try (Statement statement = db.connection().createStatement()) {
      running = statement;
      for (String call :
          List.of(
              "* FROM CLAPPINQ('poi', 'POINT (0 0)', 1, 1, 0, %s)",
              "CLAPPINQ_PACKED('poi', 'POINT (0 0)', 1, 1, 0, %s)",
              "* FROM CLAPPINQ_CELL('poi', 'LINESTRING (0 0, 99 99)', %s)",
              "CLAPPINQ_CELL_PACKED('poi', 'LINESTRING (0 0, 99 99)', %s)",
              "CLAPPINQ_SUMMARY('poi', %s)")) {
        assertCancelled(
            () -> statement.executeQuery("SELECT " + call.formatted("'kind', CANCELLING(77)")));
      }
    }
    assertThat(db.rows("SELECT * FROM KNN('poi', 'POINT (0 0)', 500)")).hasSize(500);
  }

  private static void assertCancelled(Callable<?> query) {
    assertThatThrownBy(query::call)
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> assertThat(e.getErrorCode()).isEqualTo(ErrorCode.STATEMENT_WAS_CANCELED));
  }
}

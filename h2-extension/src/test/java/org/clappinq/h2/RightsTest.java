package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.h2.api.ErrorCode;
import org.h2.api.Trigger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RightsTest extends InMemoryTest {
  private TestDatabase guest;

  @BeforeEach
  void createGuest() throws SQLException {
    db.createPoints("poi", 0, List.of(new double[] {1, 1}));
    db.createPoints("open", 0, List.of(new double[] {2, 2}));
    db.execute("CREATE USER guest PASSWORD ''; CREATE ROLE readers; GRANT SELECT ON open TO guest");
    guest = db.connectAs("guest");
  }

  @AfterEach
  void closeGuest() throws SQLException {
    guest.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CLAPPINQ('poi', 'POINT (0 0)', 1)",
        "KNN('poi', 'POINT (0 0)', 1, 'kind', 0)",
        "KNN_JOIN('poi', 'open', 1)",
        "KNN_JOIN('open', 'poi', 1)",
        "CLAPPINQ_JOIN('poi', 'open', 1)",
        "CLAPPINQ_JOIN('open', 'poi', 1)",
        "CLAPPINQ_DESCRIBE('poi')",
        "CLAPPINQ_CELL('poi', 'LINESTRING (0 0, 2 2)')",
        "(SELECT CLAPPINQ_CELL_PACKED('poi', 'LINESTRING (0 0, 2 2)'))",
        "(SELECT CLAPPINQ_PACKED('poi', 'POINT (0 0)', 1))",
        "(SELECT CLAPPINQ_SUMMARY('poi'))"
      })
  void rowsFollowTheRightToSelectEvenOnAPreparedStatement(String call) throws SQLException {
    String sql = "SELECT * FROM " + call;
    db.execute("GRANT INSERT, UPDATE, DELETE ON poi TO guest");
    assertRefused(() -> guest.rows(sql));

    db.execute("GRANT SELECT ON poi TO readers; GRANT readers TO guest");
    try (PreparedStatement query = guest.connection().prepareStatement(sql)) {
      assertThat(TestDatabase.rows(query)).hasSize(1);
      db.execute("REVOKE readers FROM guest");
      assertRefused(() -> TestDatabase.rows(query));
      db.execute("GRANT SELECT ON SCHEMA PUBLIC TO guest");
      assertThat(TestDatabase.rows(query)).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CLAPPINQ('poi', ?, 1)",
        "KNN('poi', ?, 1, 'no_such_column', 0)",
        "CLAPPINQ_CELL('poi', ?)",
        "KNN_JOIN('poi', 'open', ?)",
        "CLAPPINQ_JOIN('open', 'poi', ?)"
      })
  void columnNamesNeedThatRightToo(String call) {
    assertRefused(() -> guest.labels("SELECT * FROM " + call));
  }

  @Test
  void aViewOfQueriesNeedsNoRightOnItsTable() throws SQLException {
    db.execute("CREATE VIEW shown AS SELECT id, the_geom FROM poi; GRANT SELECT ON shown TO guest");
    assertThat(guest.rows("SELECT * FROM KNN_JOIN('open', 'shown', 1)")).hasSize(1);
  }

  @Test
  void aSelectTriggerGuardsTheSearchToo() throws SQLException {
    db.execute("CREATE TRIGGER guard BEFORE SELECT ON poi CALL '" + Veto.class.getName() + "'");
    assertThatThrownBy(() -> db.rows("SELECT * FROM KNN('poi', 'POINT (0 0)', 1)"))
        .hasMessageContaining("vetoed");
  }

  /** Refuses every read. */
  public static final class Veto implements Trigger {
    @Override
    public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
      throw new SQLException("vetoed");
    }
  }

  private static void assertRefused(Callable<?> query) {
    assertThatThrownBy(query::call)
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> assertThat(e.getErrorCode()).isEqualTo(ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1));
  }
}

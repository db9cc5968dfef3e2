package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clappinq.h2.TestDatabase.box;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoinTest extends InMemoryTest {
  @BeforeEach
  void createTables() throws SQLException {
    db.createPoints("poi", 4326, Points.lattice(new Random(1), 800, 2, 20));
    db.createPoints("trips", 0, Points.uniform(new Random(2), 40, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"KNN|3", "KNN|2, 'kind', 1", "CLAPPINQ|3", "CLAPPINQ|2, 0.5, 9000, 'kind', 1"})
  void equalsTheSingleCalls(String function, String arguments) throws SQLException {
    List<List<Object>> expected = new ArrayList<>();
    for (List<Object> query : db.rows("SELECT id, the_geom FROM trips ORDER BY id")) {
      String single = "SELECT %s, * FROM %s('poi', ?, %s)";
      expected.addAll(db.rows(single.formatted(query.get(0), function, arguments), query.get(1)));
    }
    assertThat(db.rows("SELECT * FROM %s_JOIN('poi', 'trips', %s)".formatted(function, arguments)))
        .isNotEmpty()
        .isEqualTo(expected);
  }

  @Test
  void manyQueriesAreEachAnsweredOnceInWhateverOrder() throws SQLException {
    db.createPoints("crowd", 0, Points.uniform(new Random(3), 12_000, 2));
    db.execute(
        """
        CREATE VIEW first_half AS SELECT id, the_geom FROM crowd WHERE id < 6000;
        CREATE VIEW second_half AS SELECT id, the_geom FROM crowd WHERE id >= 6000
        """);
    String join = "SELECT query_id, knn_rank, id FROM KNN_JOIN('poi', '%s', 2)";
    List<List<Object>> expected = new ArrayList<>(db.rows(join.formatted("first_half")));
    expected.addAll(db.rows(join.formatted("second_half")));

    assertThat(db.rows(join.formatted("crowd") + " ORDER BY 1, 2"))
        .hasSize(24_000)
        .isEqualTo(expected);
  }

  @Test
  void aViewsKeyIsItsFirstOtherColumnAndRowsWithNoShapeArePassedOver() throws SQLException {
    db.execute(
        """
        CREATE VIEW cloaks(shape, label) AS VALUES (GEOMETRY 'LINESTRING (1 1, 1.1 1.1)', 'a'),
            (NULL, 'b'), (GEOMETRY 'POINT EMPTY', 'c')
        """);
    assertThat(db.rows("SELECT query_id, id FROM CLAPPINQ_JOIN('poi', 'cloaks', 2)"))
        .isEqualTo(db.rows("SELECT 'a', id FROM CLAPPINQ('poi', ?, 2)", box(1, 1, 1.1, 1.1)));
  }

  @Test
  void aBadQueryIsNamedAndLeavesNoTableBehind() throws SQLException {
    db.execute("UPDATE trips SET the_geom = 'POINT (0 95)' WHERE id = 30");
    assertThatThrownBy(
            () -> db.execute("CREATE TABLE near AS SELECT * FROM KNN_JOIN('poi', 'trips', 1)"))
        .hasMessageContaining("Query 30: A latitude");
    assertThat(db.rows("SELECT 1 FROM INFORMATION_SCHEMA.TABLES WHERE table_name = 'NEAR'"))
        .isEmpty();
  }
}

package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.h2.TestDatabase.box;

import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest extends InMemoryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          VARCHAR            | 'cafe'      | 'pharmacy'        | 'pharmacy'
          VARCHAR            | 'cafe'      | 'it''s'           | ARRAY['bar', NULL, 'it''s']
          VARCHAR            | NULL        | 'bar'             | 'bar'
          VARCHAR            | '7'         | '08'              | 8
          VARCHAR_IGNORECASE | 'cafe'      | 'Bar'             | 'BAR'
          CHAR(8)            | 'cafe'      | 'bar'             | 'bar'
          INT                | 1           | 2                 | '2'
          INT                | 1           | 2                 | ARRAY[1.4, 2.0]
          DECIMAL(4, 2)      | 1           | 2.5               | '2.5'
          BOOLEAN            | FALSE       | TRUE              | 'true'
          DATE               | NULL        | DATE '2020-02-29' | '2020-02-29'
          ENUM('a', 'b')     | 'a'         | 'b'               | 'b'
          """)
  void appliesBeforeKIsCountedAndComparesAsSqlDoes(
      String type, String near, String far, String wanted) throws SQLException {
    db.execute("CREATE TABLE poi(id INT PRIMARY KEY, g GEOMETRY, tag " + type + ")");
    db.execute("INSERT INTO poi SELECT x, 'POINT (1 0)', " + near + " FROM SYSTEM_RANGE(1, 200)");
    db.execute("INSERT INTO poi VALUES (0, 'POINT (900 0)', " + far + ")");
    db.execute("CREATE SPATIAL INDEX ON poi(g)");
    String sql = "SELECT id FROM KNN('poi', 'POINT (0 0)', 1, 'tag', " + wanted + ")";
    assertThat(db.column(sql)).containsExactly(0);
    db.execute("CREATE INDEX ON poi(tag DESC, id)");
    assertThat(db.column(sql)).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NULL", "ARRAY[]", "77"})
  void aValueThatNoRowHasGivesNoRows(String value) throws SQLException {
    db.createPoints("poi", 0, Points.uniform(new Random(1), 300, 100));
    assertThat(
            db.rows("SELECT * FROM CLAPPINQ('poi', 'POINT (0 0)', 1, 1, 0, 'kind', " + value + ")"))
        .isEmpty();
  }

  @Test
  void anIndexOnTheColumnChangesNoAnswer() throws SQLException {
    Random random = new Random(2);
    List<double[]> points = Points.lattice(random, 4000, 100, 25);
    for (String table : List.of("plain", "indexed")) {
      db.createPoints(table, 0, points);
      db.execute("UPDATE " + table + " SET kind = MOD(id, 100)");
    }
    db.execute("CREATE INDEX ON indexed(kind)");
    for (int i = 0; i < 150; i++) {
      int x = 4 * random.nextInt(25);
      Integer[] kinds = random.ints(1 + random.nextInt(6), 0, 110).boxed().toArray(Integer[]::new);
      Object[] arguments = {box(x, 40, x + 8, 48), 1 + random.nextInt(30), kinds};
      String sql = "SELECT * FROM CLAPPINQ('%s', ?, ?, 1, 0, 'kind', ?)";
      assertThat(db.rows(sql.formatted("indexed"), arguments))
          .isEqualTo(db.rows(sql.formatted("plain"), arguments));
    }
    assertThat(db.column("SELECT id FROM KNN('plain', 'POINT (0 0)', 5, 'id', ARRAY[3999, 17])"))
        .containsExactlyInAnyOrder(17, 3999);
  }
}

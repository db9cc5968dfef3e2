package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReorderFunctionTest {
  private static final String REORDER = "CALL CLAPPINQ_REORDER('poi')";
  private static final String WINDOW = "the_geom && GEOMETRY 'LINESTRING(300 600, 500 800)'";

  private String url;
  private TestDatabase database;

  @BeforeEach
  void open(@TempDir Path folder) throws SQLException {
    url = "jdbc:h2:" + folder.resolve("city") + ";MAX_COMPACT_TIME=0";
    database = TestDatabase.create(url, "");
  }

  @AfterEach
  void close() throws SQLException {
    database.close();
  }

  /** H2 stores rows by an integer key, and by a number of its own for any other. */
  @ParameterizedTest
  @ValueSource(strings = {"INT", "VARCHAR"})
  void neighboursEndUpSideBySideAndNothingElseChanges(String keyType) throws SQLException {
    database.execute(
        """
        CALL RAND(1);
        CREATE TABLE poi(id %1$s PRIMARY KEY, the_geom GEOMETRY, kind INT, notes CLOB);
        INSERT INTO poi SELECT x, CONCAT('POINT(', RAND() * 1000, ' ', RAND() * 1000, ')'),
          MOD(x, 7), NULL FROM SYSTEM_RANGE(1, 4000);
        INSERT INTO poi VALUES (0, NULL, 1, REPEAT('x', 9000)), (-1, 'POINT EMPTY', 1, NULL);
        CREATE INDEX by_kind ON poi(kind); CALL CLAPPINQ_INDEX('poi');
        CREATE TABLE review(poi %1$s REFERENCES poi ON DELETE CASCADE) AS VALUES 5, 6
        """
            .formatted(keyType));
    List<List<Object>> before = observations();
    String stretches = "SELECT COUNT(DISTINCT _ROWID_ / 40) FROM poi WHERE " + WINDOW;
    assertThat((Long) database.column(stretches).get(0)).isGreaterThan(60);

    assertThat(database.column(REORDER)).containsExactly(4002L);

    for (int opening = 0; opening < 2; opening++) {
      assertThat(observations()).isEqualTo(before);
      assertThat((Long) database.column(stretches).get(0)).isLessThan(15);
      assertThatThrownBy(() -> database.execute("INSERT INTO poi(id) VALUES 7"))
          .hasMessageContaining("primary key violation");
      assertThatThrownBy(() -> database.execute("INSERT INTO review VALUES 4001"))
          .hasMessageContaining("Referential integrity");
      database.execute(
          "INSERT INTO poi(id) VALUES 4001; INSERT INTO review VALUES 4001;"
              + " DELETE FROM poi WHERE id = '4001'");
      database.close();
      database = TestDatabase.open(url, "");
    }
  }

  private List<List<Object>> observations() throws SQLException {
    return List.of(
        database.column("SELECT CONCAT_WS(' ', id, the_geom, kind, notes) FROM poi ORDER BY id"),
        database.column("SELECT id FROM KNN('poi', 'POINT(500 500)', 30)"),
        database.column("SELECT id FROM poi WHERE " + WINDOW + " ORDER BY id"),
        database.column("SELECT id FROM poi WHERE kind = 3 ORDER BY id"),
        database.column("SELECT kind FROM review JOIN poi ON id = poi ORDER BY id"),
        database.column("SELECT index_name FROM information_schema.indexes ORDER BY 1"));
  }

  @Test
  void itNeedsAKeyAndTheSchemasOwner() throws SQLException {
    database.execute(
        "CREATE TABLE poi(the_geom GEOMETRY); CREATE USER ann PASSWORD ''; GRANT ALL ON poi TO ann");

    assertThatThrownBy(() -> database.execute(REORDER)).hasMessageContaining("no primary key");
    try (TestDatabase ann = database.connectAs("ann")) {
      assertThatThrownBy(() -> ann.execute(REORDER)).hasMessageContaining("Not enough rights");
    }
  }
}

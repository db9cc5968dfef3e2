package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.h2.TestDatabase.box;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same answer from every kind of database, and after every way of copying one. */
class StorageTest {
  private static final String SEARCH =
      "SELECT * FROM CLAPPINQ('poi', '" + box(40, 40, 50, 50) + "', 5)";

  @TempDir Path folder;
  private List<List<Object>> expected;

  private TestDatabase fill(String url, String password) throws SQLException {
    TestDatabase db = TestDatabase.create(url, password);
    db.createPoints("poi", 0, Points.uniform(new Random(1), 2000, 100));
    expected = db.rows(SEARCH);
    assertThat(expected).hasSizeGreaterThan(5);
    return db;
  }

  private void assertSameAnswer(String url, String password) throws SQLException {
    try (TestDatabase db = TestDatabase.open(url, password)) {
      assertThat(db.rows(SEARCH)).isEqualTo(expected);
    }
  }

  private String file(String name) {
    return "jdbc:h2:" + folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ";ACCESS_MODE_DATA=r", ";LAZY_QUERY_EXECUTION=TRUE"})
  void reopened(String settings) throws SQLException {
    fill(file("db"), "").close();
    assertSameAnswer(file("db") + settings, "");
  }

  @Test
  void aMoveThatRollsBackBeforeTheFirstSearchLosesNoRow() throws SQLException {
    try (TestDatabase db = TestDatabase.create(file("db"), "")) {
      db.createPoints("poi", 0, Points.uniform(new Random(1), 40, 100));
    }
    try (TestDatabase db = TestDatabase.open(file("db"), "");
        TestDatabase other = db.connectAs("sa")) {
      db.connection().setAutoCommit(false);
      db.execute("UPDATE poi SET the_geom = 'POINT (' || id || ' 7)'");
      other.execute(
          "INSERT INTO poi SELECT x, 'POINT (' || x || ' 3)', 0 FROM SYSTEM_RANGE(40, 199)");
      db.execute("ROLLBACK");
      other.connection().setAutoCommit(false);
      db.execute("SELECT 1");
      other.execute("UPDATE poi SET the_geom = 'POINT (' || id || '.5 7)'; COMMIT");
      assertThat(db.rows("SELECT id FROM KNN('poi', 'POINT (0 0)', 500)")).hasSize(200);
    }
  }

  @Test
  void encrypted() throws SQLException {
    fill(file("db") + ";CIPHER=AES", "file user").close();
    assertSameAnswer(file("db") + ";CIPHER=AES", "file user");
  }

  @Test
  void backedUp() throws SQLException {
    try (TestDatabase db = fill(file("db"), "")) {
      db.execute("BACKUP TO '" + folder.resolve("backup.zip") + "'");
    }
    assertSameAnswer("jdbc:h2:zip:" + folder.resolve("backup.zip") + "!/db", "");
  }

  @Test
  void scriptedAndRestoredWithAViewOverTheSearch() throws SQLException {
    Path script = folder.resolve("dump.sql");
    try (TestDatabase db = fill("jdbc:h2:mem:", "")) {
      db.execute("CREATE VIEW near AS " + SEARCH + "; SCRIPT TO '" + script + "'");
    }
    try (TestDatabase db = TestDatabase.open(file("copy"), "")) {
      db.execute("RUNSCRIPT FROM '" + script + "'");
      assertThat(db.rows("TABLE near")).isEqualTo(expected);
      db.execute("ALTER TABLE poi ADD COLUMN note VARCHAR INVISIBLE");
    }
    assertSameAnswer(file("copy"), "");
    try (TestDatabase db = TestDatabase.open(file("copy"), "")) {
      assertThat(db.rows("TABLE near")).isEqualTo(expected);
    }
  }
}

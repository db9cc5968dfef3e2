package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Views over a search, where two schemas have a table of the same name. */
class ViewTest extends InMemoryTest {
  private static final String NEAREST = "SELECT knn_distance FROM PUBLIC.KNN(%s, 'POINT (0 0)', 1)";

  @BeforeEach
  void createTables() throws SQLException {
    db.execute("CREATE SCHEMA app");
    db.createPoints("poi", 0, List.of(new double[] {1, 0}));
    db.createPoints("app.poi", 0, List.of(new double[] {2, 0}));
    db.execute("CREATE VIEW near AS " + NEAREST.formatted("'poi'"));
    db.execute("CREATE VIEW spelt_out AS " + NEAREST.formatted("'PUBLIC.poi'"));
    db.execute("CREATE VIEW nested AS TABLE near");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TABLE PUBLIC.near",
        "TABLE PUBLIC.spelt_out",
        "TABLE PUBLIC.nested",
        "SELECT * FROM (TABLE PUBLIC.nested)",
        "SELECT (TABLE PUBLIC.near)",
        "WITH n AS (TABLE PUBLIC.near) TABLE n"
      })
  void aViewSearchesItsOwnTableFromAnySchema(String query) throws SQLException {
    assertThat(db.column(query)).containsExactly(1.0);
    db.execute("SET SCHEMA app");
    assertThat(db.column(query)).containsExactly(1.0);
    assertThat(db.column(NEAREST.formatted("'poi'"))).containsExactly(2.0);
  }

  @Test
  void whereThatCannotBeToldItIsRefused() throws SQLException {
    db.execute("SET SCHEMA app; CREATE VIEW own AS " + NEAREST.formatted("'poi'"));
    assertThat(db.column("TABLE own")).containsExactly(2.0);
    assertThatThrownBy(() -> db.rows("TABLE PUBLIC.near UNION " + NEAREST.formatted("'poi'")))
        .hasMessageContaining("PUBLIC.NEAR names 'poi', which could mean PUBLIC.POI or APP.POI");

    db.execute("ALTER TABLE poi ADD COLUMN name VARCHAR FIRST");
    assertThatThrownBy(() -> db.rows("TABLE PUBLIC.near")).hasMessageContaining("could mean");
    assertThat(db.column("TABLE PUBLIC.spelt_out")).containsExactly(1.0);

    db.execute("SET SCHEMA PUBLIC");
    assertThatThrownBy(() -> db.rows("TABLE app.own")).hasMessageContaining("could mean");
  }

  /** A script has tables and views by age, and ALTER TABLE makes a table young again. */
  @Test
  void aViewThatAScriptRestoredBeforeItsTableIsMendedAsTheManualSays(@TempDir Path folder)
      throws SQLException {
    String script = "'" + folder.resolve("backup.sql") + "'";
    db.execute("DROP VIEW nested; ALTER TABLE poi ADD COLUMN name VARCHAR; SCRIPT TO " + script);

    try (TestDatabase restored = TestDatabase.open("jdbc:h2:mem:", "")) {
      restored.execute("RUNSCRIPT FROM " + script + "; ALTER VIEW spelt_out RECOMPILE");
      assertThat(restored.column("TABLE spelt_out")).containsExactly(1.0);
    }
  }
}

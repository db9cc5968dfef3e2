package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashedDatabaseTest {
  private static final String SEARCH =
      "SELECT pk, name, knn_distance FROM KNN('poi', 'POINT (24.94 60.17)', 1000)";

  @Test
  void opensWholeAfterDyingInTheMiddleOfMovingPlaces(@TempDir Path folder) throws Exception {
    String live = folder.resolve("live").toString();
    String dead = folder.resolve("dead").toString();
    Cli.clappinq("load", "../examples/data/places.csv", "--db", live, "--table", "poi").succeeded();
    String before = Cli.clappinq("sql", "--db", live, SEARCH).succeeded().out();
    try (Connection db = DriverManager.getConnection("jdbc:h2:" + live, "sa", "");
        Statement statement = db.createStatement()) {
      db.setAutoCommit(false);
      statement.execute(
          """
          UPDATE poi SET the_geom = ST_Translate(the_geom, 0.001, 0) WHERE MOD(pk, 2) = 0;
          DELETE FROM poi WHERE MOD(pk, 7) = 0;
          INSERT INTO poi(pk, the_geom) VALUES (0, 'SRID=4326;POINT (24.94 60.17)');
          CHECKPOINT
          """);
      // The file as a power cut would leave it.
      Files.copy(Path.of(live + ".mv.db"), Path.of(dead + ".mv.db"));
    }

    assertThat(Cli.clappinq("sql", "--db", dead, SEARCH).succeeded().out()).isEqualTo(before);

    Cli.clappinq("sql", "--db", dead, "UPDATE poi SET the_geom = ST_Translate(the_geom, 1, 0)")
        .succeeded();
    try (MVStore store = MVStore.open(dead + ".mv.db")) {
      assertThat(store.getMetaMap().values()).noneMatch(map -> map.contains("clappinq"));
    }
  }
}

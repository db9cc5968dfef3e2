package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clappinq.loader.internal.store.Store.NAME;
import static org.clappinq.loader.internal.store.Store.SEATS;
import static org.clappinq.loader.internal.store.WriteMode.APPEND;
import static org.clappinq.loader.internal.store.WriteMode.CREATE;
import static org.clappinq.loader.internal.store.WriteMode.REPLACE;

import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceWriterTest {
  private static final String NEAREST = "SELECT name FROM KNN('poi', 'POINT(0 0)', 9)";

  @TempDir Path folder;

  private String url() {
    return "jdbc:h2:" + folder.resolve("city");
  }

  @Test
  void theKeyIsTheRowsNumberInTheFileAndMissingCellsAreNull() throws Exception {
    try (Store store = Store.inMemory()) {
      store.load("poi", CREATE, List.of(NAME, SEATS), "9,9,Café,4", "-0.0,1,Bar", "5,5");

      assertThat(store.rows("SELECT * FROM poi ORDER BY pk"))
          .containsExactly(
              "1 SRID=4326;POINT (9 9) Café 4",
              "2 SRID=4326;POINT (0 1) Bar null",
              "3 SRID=4326;POINT (5 5) null null");
      assertThat(store.rows("SELECT pk FROM poi WHERE the_geom = GEOMETRY 'SRID=4326;POINT(0 1)'"))
          .containsExactly("2");
      assertThatThrownBy(() -> store.execute("INSERT INTO poi(pk) VALUES (2)"))
          .hasMessageContaining("primary key violation");
    }
  }

  @Test
  void aLargeTableReopensWholeWithNeighboursSideBySideAndTakesWrites() throws Exception {
    try (Store store = Store.create(url())) {
      store.loadScattered(CREATE, "old", 120_000, share -> {});
      store.execute("INSERT INTO poi VALUES (0, 'SRID=4326;POINT(0 0)', 'first', 0)");
    }
    try (Store store = Store.open(url())) {
      assertThat(store.value("SELECT COUNT(*) FROM poi WHERE pk = seats")).isEqualTo("120001");
      assertThat(store.value("SELECT COUNT(*) FROM poi WHERE the_geom && " + Store.EVERYWHERE))
          .isEqualTo("120001");
      assertThat(store.value("SELECT SUM(seats) FROM poi WHERE pk BETWEEN 99999 AND 100001"))
          .isEqualTo("300000");
      // A hundredth of the area holds 1,200 rows. In file order they would be in 1,000 stretches.
      String stretches =
          "SELECT COUNT(DISTINCT _ROWID_ / 40) FROM poi WHERE the_geom && GEOMETRY 'LINESTRING(0.3 0.6, 0.4 0.7)'";
      assertThat(Integer.parseInt(store.value(stretches))).isBetween(25, 60);

      store.execute("DELETE FROM poi WHERE pk BETWEEN 1 AND 2000");
      assertThat(store.value("SELECT COUNT(*) FROM poi WHERE the_geom && " + Store.EVERYWHERE))
          .isEqualTo("118001");
    }
  }

  @Test
  void aSourceWhoseKeyMayBeNullGivesATableThatReopens() throws Exception {
    String load = "CALL CLAPPINQ_LOAD('PUBLIC', '%s', 'source', '%s')";
    try (Store store = Store.create(url())) {
      store.execute("CREATE TABLE source(pk BIGINT, the_geom GEOMETRY, name VARCHAR)");
      store.execute("INSERT INTO source VALUES (1, 'POINT(1 1)', 'a')");
      store.execute(load.formatted("POI", "CREATE"));
      store.execute("ALTER TABLE source ADD seats INT");
      store.execute(load.formatted("POI", "REPLACE"));
      store.execute("INSERT INTO source(the_geom) VALUES 'POINT(2 2)'");

      for (String mode : List.of("CREATE", "APPEND", "REPLACE")) {
        String table = mode.equals("CREATE") ? "SHOP" : "POI";
        assertThatThrownBy(() -> store.execute(load.formatted(table, mode)))
            .hasMessageContaining("NULL not allowed for column \"PK\"");
      }
    }
    try (Store store = Store.open(url())) {
      assertThat(store.rows(NEAREST)).containsExactly("a");
      assertThat(store.tables()).containsExactly("POI", "SOURCE");
    }
  }

  @Test
  void aScriptOfTheTableRestoresItsRowsAndIndexes() throws Exception {
    String script = "'" + folder.resolve("city.sql") + "'";
    try (Store store = Store.inMemory();
        Store restored = Store.open("jdbc:h2:mem:")) {
      store.load("poi", CREATE, List.of(NAME), "3,3,far", "1,1,near");
      store.execute("SCRIPT TO " + script);
      restored.execute("RUNSCRIPT FROM " + script);

      assertThat(restored.rows("SELECT pk, name FROM KNN('poi', 'POINT(0 0)', 2)"))
          .containsExactly("2 near", "1 far");
    }
  }

  @Test
  void aFileWithoutRowsGivesAnEmptyIndexedTable() throws Exception {
    try (Store store = Store.create(url())) {
      store.load("poi", CREATE, List.of(NAME));
      assertThat(store.rows(NEAREST)).isEmpty();
    }
    try (Store store = Store.open(url())) {
      store.load("poi", APPEND, List.of(NAME), "1,1,a");
      assertThat(store.rows(NEAREST)).containsExactly("a");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE",
        ";MODE=MySQL;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE",
        ";MODE=Oracle",
        ";MODE=MSSQLServer",
        ";MODE=STRICT",
        ";IGNORECASE=TRUE",
        ";AUTOCOMMIT=OFF;WRITE_DELAY=0",
        ";COMPRESS=TRUE;INIT=SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL SERIALIZABLE"
      })
  void everyModeWorksUnderTheDatabasesSettings(String settings) throws Exception {
    try (Store store = Store.create(url() + settings)) {
      loadInEveryMode(store);
    }
    try (Store store = Store.open(url() + settings)) {
      assertThat(store.rows(NEAREST)).containsExactly("c", "b");
    }
  }

  @Test
  void everyModeWorksOnAServer() throws Exception {
    Store.create(url()).close();
    Server server = Server.createTcpServer("-tcpPort", "0", "-baseDir", folder.toString()).start();
    try (Store store = Store.open("jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/city")) {
      loadInEveryMode(store);
      store.loadScattered(REPLACE, "many", 5000, share -> {});
      assertThat(store.value("SELECT COUNT(*) FROM poi WHERE pk = seats")).isEqualTo("5000");
    } finally {
      server.stop();
    }
  }

  private static void loadInEveryMode(Store store) throws Exception {
    store.load("Poi", CREATE, List.of(NAME), "1,1,a");
    store.load("poi", REPLACE, List.of(NAME, SEATS), "2,2,b,7");
    store.load("public.POI", APPEND, List.of(NAME), "1,1,c");
    assertThat(store.rows("SELECT pk, name, seats FROM KNN('poi', 'POINT(0 0)', 9)"))
        .containsExactly("2 c null", "1 b 7");
    assertThat(store.tables()).hasSize(1);
  }

  @Test
  void namesAreReadAsSqlReadsThem() throws Exception {
    try (Store store = Store.inMemory()) {
      store.execute("CREATE SCHEMA app");
      for (String name : List.of("app.poi", "\"Poi\"", "\"a.b\"", "app.\"x\"\"y'\"", "kävijät")) {
        store.load(name, CREATE, List.of(NAME), "1,1,a");
        store.load(name, APPEND, List.of(NAME), "2,2,b");
        assertThat(store.rows("SELECT name FROM " + name)).containsExactly("a", "b");
      }
      for (String name : List.of("", "order", "1st", "a-b", "a.b.c", "poi; DROP SCHEMA app")) {
        assertThatThrownBy(() -> PlaceWriter.check(store.connection(), name, CREATE))
            .hasMessageContaining("is not a name for a table");
      }
    }
  }

  @Test
  void anExistingTableIsRefusedWithoutAFlag() throws Exception {
    try (Store store = Store.inMemory()) {
      store.load("poi", CREATE, List.of(NAME), "1,1,a");

      assertThatThrownBy(() -> store.load("POI", CREATE, List.of(NAME), "2,2,b"))
          .hasMessage("The table POI exists already; use --append to add to it, or --replace");
    }
  }

  @Test
  void onlyTheSchemasOwnerMayLoad() throws Exception {
    try (Store store = Store.create(url())) {
      store.load("poi", CREATE, List.of(NAME), "1,1,a");
      store.execute("CREATE USER ann PASSWORD ''; GRANT ALL ON poi TO ann");
      store.execute("CREATE SCHEMA own AUTHORIZATION ann");

      try (Store ann = new Store(DriverManager.getConnection(url(), "ann", ""))) {
        assertThatThrownBy(() -> ann.load("poi", REPLACE, List.of(NAME), "2,2,b"))
            .isInstanceOf(SQLException.class)
            .hasMessageContaining("Not enough rights");
        ann.load("own.poi", CREATE, List.of(NAME), "2,2,b");
        ann.load("own.poi", APPEND, List.of(NAME), "3,3,c");
        assertThat(ann.rows("SELECT name FROM own.poi")).containsExactly("b", "c");
      }
    }
  }

  @Test
  void aLoadThatIsCalledOffOrInterruptedLeavesNoTrace() throws Exception {
    try (Store store = Store.create(url())) {
      store.load("poi", CREATE, List.of(NAME, SEATS), "1,1,a");

      assertThatThrownBy(() -> store.loadScattered(REPLACE, "b", 20_000, this::callOffHalfWay))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(
              () -> store.loadScattered(APPEND, "b", 10, s -> Thread.currentThread().interrupt()))
          .isInstanceOf(InterruptedIOException.class);

      assertThat(Thread.interrupted()).isTrue();
      assertThat(store.rows(NEAREST)).containsExactly("a");
      assertThat(store.tables()).containsExactly("POI");
    }
  }

  private void callOffHalfWay(double share) {
    if (share > 0.5) {
      throw new CancellationException();
    }
  }
}

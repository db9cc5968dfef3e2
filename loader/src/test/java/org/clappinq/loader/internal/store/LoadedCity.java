package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clappinq.loader.internal.store.Store.NAME;
import static org.clappinq.loader.internal.store.Store.SEATS;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each test embedded and over TCP, on a file database whose loaded table POI has two rows. */
@ParameterizedClass(name = "served: {0}")
@ValueSource(booleans = {false, true})
abstract class LoadedCity {
  static final List<Column> COLUMNS = List.of(NAME, SEATS);

  /** So many rows are appended page by page, and fewer one by one. */
  static final int MANY = 5000;

  @Parameter boolean served;

  Store store;
  private String url;
  private Server server;

  @BeforeEach
  void loadATable(@TempDir Path folder) throws Exception {
    // Closing is quicker without compaction, and waiting must not end a test on a slow machine.
    String name = "city;MAX_COMPACT_TIME=0;LOCK_TIMEOUT=120000";
    url = "jdbc:h2:" + folder + "/" + name;
    if (served) {
      server =
          Server.createTcpServer("-tcpPort", "0", "-baseDir", folder.toString(), "-ifNotExists")
              .start();
      url = "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/" + name;
    }
    store = Store.create(url);
    store.load("poi", WriteMode.CREATE, COLUMNS, "1,1,a,10", "2,2,b,20");
  }

  @AfterEach
  void close() throws SQLException {
    store.close();
    if (served) {
      server.stop();
    }
  }

  Store connect() throws SQLException {
    return Store.open(url);
  }

  void reopen() throws SQLException {
    store.execute("SHUTDOWN");
    store = connect();
  }

  /** Lists the catalogue, less what H2 measures by itself. */
  List<String> definitions() throws SQLException {
    return script("NODATA");
  }

  private List<String> script(String what) throws SQLException {
    return store.rows("SCRIPT " + what + " NOPASSWORDS NOSETTINGS").stream()
        .filter(line -> !line.startsWith("--"))
        .map(line -> line.replaceAll(" SELECTIVITY \\d+| RESTART WITH \\d+", ""))
        .sorted()
        .toList();
  }

  void assertNothingChanges(ThrowingCallable load, String message) throws SQLException {
    List<String> before = script("");
    assertRefused(load, message);
    assertThat(script("")).isEqualTo(before);
  }

  static void assertRefused(ThrowingCallable action, String message) {
    assertThatThrownBy(action).isInstanceOf(SQLException.class).hasMessageContaining(message);
  }

  /** Asserts that the key's index and the spatial one list the very rows of a scan. */
  void assertIndexesAgree() throws SQLException {
    String scanned = store.value("SELECT COUNT(pk), SUM(pk) FROM poi USE INDEX ()");
    String rows = "SELECT COUNT(*), SUM(pk) FROM poi WHERE ";
    assertThat(store.value(rows + "the_geom && " + Store.EVERYWHERE)).isEqualTo(scanned);
    assertThat(store.value(rows + "pk > -9E15 AND COALESCE(name, '') <> '?'")).isEqualTo(scanned);
  }
}

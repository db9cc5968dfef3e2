package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.clappinq;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseOptionsTest {
  @TempDir Path folder;

  private Path create(String script) throws SQLException {
    Path db = folder.resolve("city");
    try (Connection connection = DriverManager.getConnection("jdbc:h2:" + db, "sa", "")) {
      connection.createStatement().execute(script);
    }
    return db;
  }

  @Test
  void neverCreatesADatabase() {
    Path db = folder.resolve("absent");

    clappinq("sql", "--db", db, "SELECT 1").failed(1, "absent.mv.db", "clappinq load");
    clappinq("sql", "--url", "jdbc:h2:" + db, "SELECT 1").failed(1, "There is no database");

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void needsExactlyOneDatabase() {
    clappinq("sql", "SELECT 1").failed(2, "--db", "--url");
    clappinq("sql", "--db=a", "--url=jdbc:h2:mem:", "SELECT 1").failed(2, "only one");
    clappinq("sql", "--db=jdbc:h2:mem:", "SELECT 1").failed(2, "--url");
    clappinq("sql", "--url=city", "SELECT 1").failed(2, "--db");
  }

  @Test
  void takesNoSettingsFromAPath() throws SQLException {
    Path db = create("CREATE TABLE t(a INT)");

    clappinq("sql", "--db", db + ";INIT=DROP TABLE t", "SELECT 1").failed(2, "';'");

    clappinq("sql", "--db", db + ".mv.db", "SELECT * FROM t").succeeded();
  }

  @Test
  void takesAPasswordFromTheEnvironmentOrAPromptOnly() throws SQLException {
    Path db = create("CREATE USER ann PASSWORD 'secret'");
    Object[] call = {"sql", "--db", db, "--user", "ann", "SELECT CURRENT_USER"};

    clappinq(call).failed(1, "CLAPPINQ_PASSWORD");
    new Cli().typing("guess").run(call).failed(1, "Wrong user name or password");
    new Cli().typing("secret").run(call).succeeded();
    assertThat(new Cli().variable("CLAPPINQ_PASSWORD", "secret").run(call).out()).contains("ANN");
    Cli.Result inUrl = clappinq("sql", "--url", "jdbc:h2:" + db + ";password=secret", "SELECT 1");
    assertThat(inUrl.failed(2, "CLAPPINQ_PASSWORD").err()).doesNotContain("secret");
  }

  @Test
  void leavesNoTraceOfAFailedStatement() throws SQLException {
    Path db = create("CREATE USER ann PASSWORD ''");

    clappinq("sql", "--db", db, "SELECT 24.94 / 0").failed(1, "Division by zero");
    clappinq("sql", "--db", db, "--user=ann", "SELECT 24.94 / 0").failed(1, "Division by zero");
    clappinq("sql", "--url", "jdbc:h2:" + db + ";MODE=MySQL", "--user=ann", "SELECT 24.94 / 0")
        .failed(1, "Division by zero");

    assertThat(folder.toFile().list()).containsExactly("city.mv.db");
  }

  @Test
  void sizesThePageCacheWithoutStoringTheSize() throws SQLException {
    Path db = create("SELECT 1");
    String settings =
        "SELECT setting_value FROM information_schema.settings"
            + " WHERE setting_name IN ('CACHE_SIZE', 'info.CACHE_MAX_SIZE')";

    assertThat(clappinq("sql", "--db", db, settings).lines())
        .containsExactly("SETTING_VALUE", String.valueOf(Runtime.getRuntime().maxMemory() >> 22));
  }

  @Test
  void explainsADatabaseThatAnotherProcessHolds() throws Exception {
    Path db = create("SELECT 1");
    Process holder = Cli.process("sql", "--db", db).start();
    try {
      holder.outputWriter().append("SELECT 1;").flush();
      assertThat(holder.inputReader().readLine()).isEqualTo("1");

      clappinq("sql", "--db", db, "SELECT 1").failed(1, "Another process", "--url");
    } finally {
      holder.destroyForcibly().waitFor();
    }
  }

  @Test
  void aTrackRecoversADatabaseThatDiedWithUncommittedPlaces() throws Exception {
    Path db = folder.resolve("city");
    clappinq("load", Cli.PLACES, "--db", db, "--table", "poi").succeeded();
    Process writer = Cli.process("sql", "--db", db).start();
    try {
      writer
          .outputWriter()
          .append("BEGIN; INSERT INTO poi(pk, name, the_geom)")
          .append(" VALUES (999, 'Ghost', 'SRID=4326;POINT (24.89 60.155)'); CHECKPOINT; SELECT 1;")
          .flush();
      assertThat(writer.inputReader().readLine()).isEqualTo("1");
    } finally {
      writer.destroyForcibly().waitFor();
    }

    // Not in this process, where assertions are on: the recovery trips one of H2's.
    Process track = Cli.process("track", Cli.TRIP, "--db", db, "--table=poi", "-k1").start();

    assertThat(track.inputReader().lines()).hasSize(151).noneMatch(line -> line.contains("Ghost"));
    assertThat(track.errorReader().readLine()).contains("was not closed");
    assertThat(track.waitFor()).isZero();
  }

  @Test
  void explainsAFileThatIsNoDatabaseAndLeavesItAlone() throws IOException {
    String text = "not a database\n".repeat(1000);
    Path file = Files.writeString(folder.resolve("notes.mv.db"), text);

    clappinq("sql", "--db", file, "SELECT 1").failed(1, "no H2 2.4 database");

    assertThat(file).hasContent(text);
  }
}

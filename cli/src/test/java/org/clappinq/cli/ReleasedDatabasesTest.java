package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.clappinq;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.clappinq.migrations.Migrations;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release has stored, with {@code make.sh}, opens whole in every later one. */
@ParameterizedClass
@ValueSource(strings = {"1.0.0", "1.1.0"})
class ReleasedDatabasesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  private final String version;
  private Path database;

  ReleasedDatabasesTest(String version) {
    this.version = version;
  }

  @BeforeEach
  void unpackAndUpgrade(@TempDir Path folder) throws IOException, SQLException {
    database = folder.resolve("city");
    try (InputStream packed =
        new GZIPInputStream(Files.newInputStream(RELEASED.resolve(version + ".mv.db.gz")))) {
      Files.copy(packed, folder.resolve("city.mv.db"));
    }
    try (Connection connection = DriverManager.getConnection("jdbc:h2:" + database, "sa", "")) {
      Migrations.install(connection);
    }
  }

  private List<String> sql(String script) {
    return new Cli().input(script).run("sql", "--db", database).succeeded().lines();
  }

  @Test
  void itAnswersAsItDidThen() throws IOException {
    assertThat(sql(Files.readString(RELEASED.resolve(version + ".sql"))))
        .isEqualTo(Files.readAllLines(RELEASED.resolve(version + ".csv")));
  }

  @Test
  void itCanBeAppendedToAndTracked() {
    clappinq(
            "load",
            Cli.PLACES,
            "--db",
            database,
            "--table",
            "projected",
            "--to-srid",
            3067,
            "--append")
        .succeeded();

    assertThat(sql("SELECT MAX(pk) n FROM projected")).containsExactly("N", "1200");
    assertThat(
            clappinq("track", Cli.TRIP, "--db", database, "--table", "projected", "-k", 2)
                .succeeded()
                .lines())
        .hasSize(1 + 2 * 150);
  }

  @Test
  void itsSavedClientStateAnswersTheTripWithNoRequest() throws IOException {
    assumeFalse(version.equals("1.0.0"), "That release saved no state");
    Path state = Files.copy(RELEASED.resolve(version + ".state"), database.resolveSibling("state"));
    Path requests = database.resolveSibling("requests.csv");
    Object[] track = {"track", Cli.TRIP, "--url", "jdbc:h2:" + database, "--table", "poi", "-k", 3};
    Object[] restored = {
      "--cloak", 100, "--row-budget", 50, "--state", state, "--requests", requests
    };

    Cli.Result result = clappinq(Stream.of(track, restored).flatMap(Stream::of).toArray());

    assertThat(result.succeeded().lines()).isEqualTo(clappinq(track).succeeded().lines());
    assertThat(Files.readAllLines(requests)).singleElement().asString().startsWith("FIX,");
  }

  @Test
  void everyMethodThatItNamesIsStillThere() throws ClassNotFoundException {
    List<String> lines =
        sql(
            "SELECT DISTINCT external_name FROM INFORMATION_SCHEMA.ROUTINES"
                + " WHERE external_name LIKE 'org.clappinq.%'");

    assertThat(lines).hasSizeGreaterThan(13);
    for (String target : lines.subList(1, lines.size())) {
      int dot = target.lastIndexOf('.');
      assertThat(Class.forName(target.substring(0, dot)).getMethods())
          .extracting(Method::getName)
          .contains(target.substring(dot + 1));
    }
  }

  @Test
  void noScriptThatItRanHasBeenEdited() {
    MigrationInfo[] applied =
        Flyway.configure()
            .dataSource("jdbc:h2:" + database, "sa", "")
            .schemas("CLAPPINQ_META")
            .table("SCHEMA_HISTORY")
            .locations("classpath:org/clappinq/migrations")
            .load()
            .info()
            .applied();

    assertThat(applied)
        .filteredOn(step -> step.getScript().endsWith(".sql"))
        .isNotEmpty()
        .allSatisfy(
            step -> assertThat(step.getResolvedChecksum()).isEqualTo(step.getAppliedChecksum()));
  }
}

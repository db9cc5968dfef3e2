package org.clappinq.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.compatibility.Version.CURRENT;
import static org.clappinq.compatibility.Version.RELEASED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clappinq.compatibility.Version.Outcome;
import org.clappinq.compatibility.Version.Server;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each call is made of both versions, on a database that the version loaded itself. */
class CommandsTest {
  private static final String TRACK = "track trip.gpx --db city --table poi ";

  @TempDir private static Path home;

  @BeforeAll
  static void loadBoth() throws IOException {
    for (Version version : Version.values()) {
      Path folder = Files.createDirectory(folderOf(version));
      Files.copy(Version.PLACES, folder.resolve("places.csv"));
      Files.copy(Version.TRIP, folder.resolve("trip.gpx"));
      version.makeDatabase(folder, "city");
    }
  }

  private static Path folderOf(Version version) {
    return home.resolve(version.name());
  }

  private static Outcome run(Version version, String call) throws IOException {
    return version.run(folderOf(version), call.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TRACK + "-k 3",
        TRACK + "-k 2 --where category=cafe --policy paper --format jsonl",
        TRACK + "-k 1 --format geojson",
        TRACK + "-k 1 --format table",
        "load places.csv --db other --table poi --to-srid 3067",
        "sql --db city TABLE\tpoi"
      })
  void theOutputIsTheSame(String call) throws IOException {
    assertThat(run(CURRENT, call).succeeded().out())
        .isEqualTo(run(RELEASED, call).succeeded().out());
  }

  @ParameterizedTest
  @CsvSource({
    "2, track trip.gpx --db city --table poi",
    "2, track trip.gpx --db city --table poi -k 0",
    "2, track trip.gpx --db city --table poi -k 1 --no-such-flag",
    "2, serve --db city --port 70000",
    "1, track missing.gpx --db city --table poi -k 1",
    "1, track trip.gpx --db city --table missing -k 1",
    "1, load places.csv --db city --table poi",
    "1, sql --db missing VALUES(1)",
    "1, sql --db city VALUES(1/0)",
    "0, --version"
  })
  void theExitCodeIsTheSame(int exitCode, String call) throws IOException {
    for (Version version : Version.values()) {
      assertThat(run(version, call).exitCode()).as("%s", version).isEqualTo(exitCode);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --policy paper"})
  void theRequestsFileHasTheSameColumnsAndTheSameFirstRequest(String policy) throws IOException {
    assertThat(firstRequest(CURRENT, policy)).isEqualTo(firstRequest(RELEASED, policy));
  }

  private static List<String> firstRequest(Version version, String policy) throws IOException {
    run(version, TRACK + "-k 3 --seed 1 --requests seen.csv" + policy).succeeded();
    return Files.readAllLines(folderOf(version).resolve("seen.csv")).subList(0, 2);
  }

  @Test
  void cellsGiveTheSameNeighboursFromAReleasedServerAndItsDatabase() throws IOException {
    String expected = run(RELEASED, TRACK + "-k 3").succeeded().out();
    Path folder = folderOf(RELEASED);
    String cells = "-k 3 --policy cells --cloak 100";

    assertThat(CURRENT.run(folder, (TRACK + cells).split(" ")).succeeded().out())
        .isEqualTo(expected);

    RELEASED.makeDatabase(folder, "served");
    try (Server server = RELEASED.serve(folder, "served")) {
      String call = "track trip.gpx --table poi --user reader --url " + server.url() + " " + cells;
      ProcessBuilder track = CURRENT.clappinq(folder, call.split(" "));
      track.environment().put("CLAPPINQ_PASSWORD", Version.PASSWORD);
      assertThat(Version.finish(track).succeeded().out()).isEqualTo(expected);
    }
  }

  @Test
  void theAuditKeepsItsColumnsInTheirPlaces() throws IOException {
    assertThat(auditHeader(CURRENT)).startsWith(auditHeader(RELEASED));
  }

  private static String[] auditHeader(Version version) throws IOException {
    String call = "audit trip.gpx --db city --table poi -k 1 --seed 1 --format csv";
    return run(version, call).succeeded().out().lines().findFirst().orElseThrow().split(",");
  }

  @Test
  void everySqlFunctionTakesTheSameArgumentsAndGivesTheSameColumnsAndValues() throws IOException {
    Path script = Path.of("src/test/resources/every-signature.sql");
    String names =
        "SELECT DISTINCT routine_name FROM INFORMATION_SCHEMA.ROUTINES"
            + " WHERE external_name LIKE 'org.clappinq.%'";
    String functions =
        RELEASED.run(folderOf(RELEASED), "sql", "--db", "city", names).succeeded().out();
    assertThat(Files.readString(script).split("\\W+"))
        .containsAll(functions.lines().skip(1).toList());

    assertThat(answers(CURRENT, script)).isEqualTo(answers(RELEASED, script));
  }

  private static List<String> answers(Version version, Path script) throws IOException {
    ProcessBuilder sql = version.clappinq(folderOf(version), "sql", "--db", "city");
    return Version.finish(sql.redirectInput(script.toFile())).succeeded().out().lines().toList();
  }
}

package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.cli.Cli.PLACES;
import static org.clappinq.cli.Cli.TRIP;
import static org.clappinq.cli.Cli.clappinq;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.SampleData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackCommandTest {
  private static Path db;

  @TempDir Path folder;

  @BeforeAll
  static void load(@TempDir Path shared) {
    db = shared.resolve("city");
    clappinq("load", PLACES, "--db", db, "--table", "poi").succeeded();
    clappinq("sql", "--db", db, "CREATE TABLE bare AS SELECT * FROM poi").succeeded();
  }

  private static Cli.Result track(Cli cli, Object file, String flags, Object... more) {
    List<Object> args = new ArrayList<>(List.of("track", file, "--db", db));
    args.addAll(List.of(flags.split(" ")));
    args.addAll(List.of(more));
    return cli.run(args.toArray());
  }

  private static List<double[]> fixes(Path gpx) throws IOException {
    return Pattern.compile("lat=\"([^\"]+)\" lon=\"([^\"]+)\"")
        .matcher(Files.readString(gpx))
        .results()
        .map(m -> new double[] {Double.parseDouble(m.group(2)), Double.parseDouble(m.group(1))})
        .toList();
  }

  private static void assertExact(Cli.Result result, Path gpx, int k, String places)
      throws IOException {
    List<double[]> points =
        clappinq("sql", "--db", db, "SELECT ST_X(the_geom), ST_Y(the_geom) FROM " + places)
            .succeeded()
            .lines()
            .stream()
            .skip(1)
            .map(
                line ->
                    Pattern.compile(",")
                        .splitAsStream(line)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    List<double[]> fixes = fixes(gpx);
    List<String> lines = result.succeeded().lines();
    assertThat(lines).hasSizeGreaterThan(1).hasSize(1 + k * fixes.size());
    for (int i = 0; i < k * fixes.size(); i++) {
      String[] row = lines.get(i + 1).split(",");
      assertThat(row).startsWith(String.valueOf(i / k + 1), String.valueOf(i % k + 1));
      double expected = BruteForce.SPHERE.kthDistance(fixes.get(i / k), points, i % k + 1);
      assertThat(Double.parseDouble(row[2])).isCloseTo(expected, within(1e-6));
      assertThat(row[3]).isEqualTo("1.0");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hardened",
        "paper",
        "hardened --max-speed 12",
        "paper --ask-k 9 --safe-distance 0"
      })
  void answersEveryFixAsBruteForceDoes(String policy) throws IOException {
    String flags = "--table poi -k 3 --where category=cafe --where category=bakery --cloak 300";

    Cli.Result result = track(new Cli(), TRIP, flags + " --policy " + policy);

    assertExact(result, TRIP, 3, "poi WHERE category IN ('cafe', 'bakery')");
    assertThat(result.lines().get(0)).startsWith("FIX,KNN_RANK,KNN_DISTANCE,KNN_CONFIDENCE,PK,");
    assertThat(result.err()).contains("150 fixes");
  }

  @Test
  void followsATramThroughHelsinki() throws IOException {
    Path tram = SampleData.require("helsinki/tram9.gpx");
    clappinq("load", SampleData.require("helsinki/pois.csv"), "--db", db, "--table", "helsinki")
        .succeeded();

    Cli.Result result =
        track(new Cli(), tram, "--table helsinki -k 3 --where category=cafe --cloak 300");

    assertExact(result, tram, 3, "helsinki WHERE category = 'cafe'");
  }

  @Test
  void logsEachRequestWithACloakAroundItsFix() throws IOException {
    Path seen = folder.resolve("seen.csv");

    Cli.Result result =
        track(new Cli(), TRIP, "--table poi -k 2 --cloak 200 --requests", seen).succeeded();

    List<String> lines = Files.readAllLines(seen);
    assertThat(lines.get(0))
        .isEqualTo(
            "FIX,TIME,SRID,MIN_X,MIN_Y,MAX_X,MAX_Y,ASKED_K,ASKED_CONFIDENCE,MIN_RADIUS,"
                + "KNOWN_RADIUS,ROW_COUNT,DEGRADED");
    assertThat(lines.get(1)).startsWith("1,2026-05-04T08:00:00Z,4326,");
    assertThat(result.err()).contains("saw " + (lines.size() - 1) + " cloaks");
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split(",");
      double[] fix = fixes(TRIP).get(Integer.parseInt(row[0]) - 1);
      assertThat(fix[0]).isBetween(Double.valueOf(row[3]), Double.valueOf(row[5]));
      assertThat(fix[1]).isBetween(Double.valueOf(row[4]), Double.valueOf(row[6]));
    }
  }

  @Test
  void aSeedRepeatsTheRequestsAndNoSeedDoesNot() throws IOException {
    List<String> logs = new ArrayList<>();
    for (String seed : List.of(" --seed 5", " --seed 5", "", "")) {
      Path seen = folder.resolve("seen.csv");
      track(new Cli(), TRIP, "--table poi -k 1 --policy paper" + seed, "--requests", seen)
          .succeeded();
      logs.add(Files.readString(seen));
    }

    assertThat(logs.get(0)).isEqualTo(logs.get(1));
    assertThat(logs.get(2)).isNotEqualTo(logs.get(3));
  }

  @Test
  void leavesTheDatabaseFileAsItWas() throws IOException {
    Path file = Path.of(db + ".mv.db");
    Path before = Files.copy(file, folder.resolve("before"));

    track(new Cli(), TRIP, "--table poi -k 1").succeeded();

    assertThat(Files.mismatch(file, before)).isEqualTo(-1);
  }

  @Test
  void writesAReport() {
    Path report = folder.resolve("trip.html");

    track(new Cli(), TRIP, "--table poi -k 1 --report", report).succeeded();

    assertThat(report).content(UTF_8).contains("<html", "Bakery");
  }

  @Test
  void saysSoWhenNoRowMatches() {
    Cli.Result result =
        track(new Cli(), TRIP, "--table poi -k 1 --where category=Cafe").succeeded();

    assertThat(result.lines()).singleElement().asString().contains("NAME,CATEGORY");
    assertThat(result.err()).contains("No row matches");
  }

  @ParameterizedTest
  @CsvSource({
    "--table poi -k 0, 2, -k: k must be from 1",
    "--table poi -k x, 2, -k",
    "--table poi, 2, -k",
    "--table poi -k 1 --confidence 1.5, 2, --confidence",
    "--table poi -k 1 --confidence NaN, 2, NaN",
    "--table poi -k 1 --cloak 0, 2, --cloak",
    "--table poi -k 1 --cloak Infinity, 2, side",
    "--table poi -k 1 --max-speed -1, 2, --max-speed",
    "--table poi -k 1 --policy secret, 2, --policy",
    "--table poi -k 1 --where cafe, 2, category=cafe",
    "--table poi -k 1 --where a=1 --where b=2, 2, one column",
    "--table poi -k 1 --where colour=red, 1, COLOUR",
    "--table poi -k 1 --where colour=red, 1, SHOW COLUMNS",
    "--table poi -k 1 --where pk=red, 1, its column",
    "--table nowhere -k 1, 1, NOWHERE",
    "--table bare -k 1, 1, spatial index",
  })
  void refusesBadInputAndWritesNothing(String flags, int exitCode, String message) {
    Cli.Result result = track(new Cli(), TRIP, flags, "--requests", folder.resolve("seen.csv"));

    assertThat(result.failed(exitCode, message).out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void namesAMissingTrack() {
    track(new Cli(), folder.resolve("lost.gpx"), "--table poi -k 1").failed(1, "lost.gpx");
  }

  @Test
  void overwritesNeitherTheTrackNorTheDatabase() throws IOException {
    Path copy = Files.copy(TRIP, folder.resolve("trip.gpx"));

    track(new Cli(), copy, "--table poi -k 1 --requests", copy).failed(2, "overwrite");
    track(new Cli(), copy, "--table poi -k 1 --report", db + ".mv.db").failed(2, "overwrite");
    track(new Cli(), copy, "--table poi -k 1 --report", folder.resolve("a/b"))
        .failed(1, "no folder");

    assertThat(copy).hasSameBinaryContentAs(TRIP);
  }

  @Test
  void takesTheTimesColumnAndSkipsBadFixesWhenAsked() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("ride.csv"),
            """
        start_time,end_time,lon,lat
        2023-03-14 09:00,2023-03-14 09:20,24.94,60.17
        2023-03-14 09:01,2023-03-14 09:21,,60.17
        2023-03-14 09:02,2023-03-14 09:22,24.95,60.17
        """);

    Cli.Result unsure = track(new Cli(), file, "--table poi -k 1");
    Cli.Result told =
        track(new Cli(), file, "--table poi -k 1 --time end_time --skip-bad").succeeded();

    assertThat(unsure.err()).contains("--time start_time or --time end_time", "--skip-bad");
    assertThat(told.err()).contains("time = end_time", "Rejected", "line 3", "2 fixes");
  }
}

package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.PLACES;
import static org.clappinq.cli.Cli.TRIP;
import static org.clappinq.cli.Cli.clappinq;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
  private static Path db;

  @TempDir Path folder;

  @BeforeAll
  static void load(@TempDir Path shared) {
    db = shared.resolve("city");
    clappinq("load", PLACES, "--db", db, "--table", "poi").succeeded();
  }

  private static Cli.Result run(Cli cli, String command, Object file, Object... flags) {
    List<Object> args = new ArrayList<>(List.of(command, file, "--db", db, "--table", "poi"));
    args.addAll(List.of("-k", 10, "--cloak", 200, "--seed", 1));
    args.addAll(List.of(flags));
    return cli.run(args.toArray());
  }

  @Test
  void printsARowForEachPolicyWithIntervalsAControlAndAReport() {
    Path report = folder.resolve("trip.html");

    Cli.Result result = run(new Cli(), "audit", TRIP, "--report", report).succeeded();

    assertThat(result.lines().get(0))
        .isEqualTo(
            "POLICY,REQUESTS,ROWS_FETCHED,DEGRADED,TRAJECTORY_AREA,SEARCH_SHARE,TRIP_SEARCH_SHARE,"
                + "ATTACK_ERROR,BLIND_ERROR,MOMENT_ERROR,START_ERROR");
    assertThat(result.lines().stream().skip(1).map(line -> line.split(",")[0]))
        .containsExactly("hardened", "paper");
    assertThat(result.err())
        .containsPattern("paper: search share \\d\\.\\d\\d to \\d\\.\\d\\d")
        .containsPattern("control: [1-9]\\d* of \\d+ by overlap")
        .containsPattern("hardened: \\d+.* m at requests, .* m at the start, for [\\d,]+ rows")
        .containsOnlyOnce("--policy cells hides more")
        .contains("rough", "need --max-speed");
    assertThat(report).content().contains("hardened", "paper");
  }

  @Test
  void auditsTheVeryRequestsThatTrackSendsWithTheSameSeed() throws IOException {
    Path seen = folder.resolve("seen.csv");
    run(new Cli(), "track", TRIP, "--policy", "paper", "--max-speed", 20, "--requests", seen)
        .succeeded();
    List<String> requests = Files.readAllLines(seen);
    int rows = requests.stream().skip(1).mapToInt(r -> Integer.parseInt(r.split(",")[11])).sum();

    Cli.Result result =
        run(new Cli(), "audit", TRIP, "--policy", "paper", "--max-speed", 20).succeeded();

    assertThat(result.lines()).hasSize(2);
    assertThat(result.lines().get(1)).startsWith("paper," + (requests.size() - 1) + "," + rows);
    assertThat(result.err()).contains("by movement bound");
  }

  @Test
  void aNewFlagAuditsCellsAloneWhichHideMore() {
    Cli.Result cells = run(new Cli(), "audit", TRIP, "--row-budget", 150).succeeded();
    Cli.Result hardened = run(new Cli(), "audit", TRIP, "--policy", "hardened").succeeded();

    assertThat(cells.lines()).hasSize(2).last().asString().startsWith("cells,");
    assertThat(attackError(cells)).isGreaterThan(2 * attackError(hardened));
    assertThat(cells.err() + hardened.err()).doesNotContain("hides more");
  }

  private static double attackError(Cli.Result result) {
    return Double.parseDouble(result.lines().get(1).split(",")[7]);
  }

  @Test
  void aTripThatSavedStateAnswersLeavesNothingToAttack() {
    Path report = folder.resolve("trip.html");
    Object[] flags = {"--row-budget", 150, "--state", folder.resolve("state"), "--report", report};
    run(new Cli().input("lon,lat\n24.94,60.17\n"), "audit", "-", flags).succeeded();
    assertThat(run(new Cli(), "audit", TRIP, flags).succeeded().err()).contains("at requests");

    Cli.Result again = run(new Cli(), "audit", TRIP, flags).succeeded();

    assertThat(again.lines().get(1)).isEqualTo("cells,0,0,0,,,,,,,");
    assertThat(report).content().contains("\"requests\":0");
  }

  @Test
  void oneFixWithoutATimeIsATrip() {
    Cli.Result result = run(new Cli().input("lon,lat\n24.94,60.17\n"), "audit", "-").succeeded();

    assertThat(result.lines().get(1)).startsWith("hardened,1,");
    assertThat(result.err()).contains("search share 0.00 to 1.00");
  }

  @Test
  void badInputGetsOneMessageAndHarmsNothing() throws IOException {
    Path track = Files.copy(TRIP, folder.resolve("trip.gpx"));

    run(new Cli().input("lon,lat\n"), "audit", "-").failed(1, "no fixes");
    run(new Cli(), "audit", track, "--ask-k", 2).failed(2, "asked k");
    run(new Cli(), "audit", track, "--report", track).failed(2, "--report");

    assertThat(track).hasSameBinaryContentAs(TRIP);
  }
}

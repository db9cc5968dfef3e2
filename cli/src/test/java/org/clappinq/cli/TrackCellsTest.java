package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.PLACES;
import static org.clappinq.cli.Cli.TRIP;
import static org.clappinq.cli.Cli.clappinq;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code track} does under cells, and on the device. */
class TrackCellsTest {
  private static final String SHOPS =
      """
      name,stars,price,open,since,level,lon,lat
      Alpha Bar,5,0.1,true,2020-01-05,10,24.901,60.17
      Beta Cafe,3,2.5,false,2021-06-01,9,24.902,60.17
      a=b,,12.5,true,2024-02-29,roof,24.903,60.17
      """;

  private static Path db;

  @TempDir Path folder;

  @BeforeAll
  static void load(@TempDir Path shared) throws IOException {
    db = shared.resolve("city");
    clappinq("load", PLACES, "--db", db, "--table", "poi").succeeded();
    Path shops = Files.writeString(shared.resolve("shops.csv"), SHOPS);
    clappinq("load", shops, "--db", db, "--table", "shops").succeeded();
  }

  private static Cli.Result track(Object... flags) {
    List<Object> args = new ArrayList<>(List.of("track", TRIP, "--db", db, "--table", "poi"));
    args.addAll(List.of("-k", 3, "--cloak", 200));
    args.addAll(List.of(flags));
    return clappinq(args.toArray());
  }

  private static Cli.Result shops(Object... flags) {
    List<Object> args = new ArrayList<>(List.of("track", "-", "--db", db, "--table", "shops"));
    args.addAll(List.of("-k", 3));
    args.addAll(List.of(flags));
    return new Cli().input("lon,lat\n24.9,60.17\n").run(args.toArray());
  }

  private static List<String> column(List<String> csv, int index) {
    return csv.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  @Test
  void cellsGiveTheSameAnswersAndEachIsOneLineOfTheRequests() throws IOException {
    Path seen = folder.resolve("seen.csv");
    Cli.Result released = track().succeeded();

    Cli.Result cells = track("--row-budget", 40, "--requests", seen).succeeded();

    assertThat(cells.out()).isEqualTo(released.out());
    assertThat(released.err()).containsOnlyOnce("--policy cells hides more");
    List<String> lines = Files.readAllLines(seen);
    assertThat(cells.err()).contains("saw " + (lines.size() - 1) + " cloaks").doesNotContain("Tip");
    assertThat(lines.stream().map(line -> Arrays.asList(line.split(",")).subList(3, 7)))
        .hasSizeGreaterThan(5)
        .doesNotHaveDuplicates();
  }

  @Test
  void havingFindsWhatWhereDoesAndTheProviderSeesNoTraceOfIt() throws IOException {
    List<String> logs = new ArrayList<>();
    for (String category : List.of("cafe", "pharmacy")) {
      Path seen = folder.resolve(category);

      Cli.Result result = track("--having", "category = " + category, "--requests", seen);

      assertThat(result.succeeded().out())
          .isEqualTo(track("--where", "category=" + category).out());
      logs.add(Files.readString(seen));
    }
    assertThat(logs.get(0)).isEqualTo(logs.get(1)).contains(",-180.0,-90.0,180.0,90.0,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          stars>=3           | 1 2
          STARS != 5         | 2
          "STARS" < 3.5      | 2
          price = 0.1        | 1
          price>2.5          | 3
          price<=2.5         | 1 2
          open=TRUE          | 1 3
          since > 2021-01-01 | 2 3
          level > 9          | 1
          level = roof       | 3
          name ~ a B         | 1
          name = 'a=b'       | 3
          name < B           | 1
          """)
  void aConditionComparesByItsColumnsType(String condition, String keys) {
    assertThat(column(shops("--having", condition).succeeded().lines(), 4))
        .containsExactly(keys.split(" "));
  }

  @Test
  void conditionsAllHoldAndWithinLeavesFewerThanK() {
    assertThat(column(shops("--having", "open=true", "--having", "price>1").lines(), 4))
        .containsExactly("3");
    assertThat(column(shops("--within", 120).succeeded().lines(), 4)).containsExactly("1", "2");
    assertThat(shops("--within", 1).succeeded().err()).contains("No row counts");
  }

  @Test
  void columnsNarrowTheOutputEvenWhereAConditionNeedsAnother() {
    String header = "FIX,KNN_RANK,KNN_DISTANCE,KNN_CONFIDENCE,PK,THE_GEOM,NAME,PRICE";

    Cli.Result plain = shops("--columns", "price,name").succeeded();
    Cli.Result tested = shops("--columns", "price,name", "--having", "stars=3").succeeded();

    assertThat(plain.lines()).hasSize(4).startsWith(header);
    assertThat(plain.lines().get(1)).endsWith(",Alpha Bar,0.1");
    assertThat(tested.lines()).hasSize(2).startsWith(header);
    assertThat(tested.lines().get(1)).endsWith(",Beta Cafe,2.5");
    assertThat(tested.err()).contains("All columns are fetched");
  }

  @Test
  void aWrongCallNamesItsFlag() {
    shops("--having", "stars").failed(2, "--having takes");
    shops("--having", "stars == 3").failed(2, "--having takes");
    shops("--having", "colour=red").failed(2, "--having", "no column colour", "STARS");
    shops("--having", "stars>many").failed(2, "stars holds numbers");
    shops("--having", "since>yesterday").failed(2, "2026-05-04");
    shops("--having", "stars=3", "--policy", "hardened").failed(2, "needs --policy cells");
    shops("--columns", "colour").failed(2, "--columns", "no column colour");
    shops("--columns", ",").failed(2, "--columns");
    shops("--within", -1).failed(2, "--within");
    shops("--row-budget", 0).failed(2, "--row-budget");
    shops("--max-age", 0).failed(2, "--max-age");
    shops("--state", db + ".mv.db").failed(2, "--state would overwrite");
  }

  @Test
  void withSavedStateASecondTripSendsNothing() throws IOException {
    Path state = folder.resolve("state");
    Path seen = folder.resolve("seen.csv");
    Object[] flags = {"--row-budget", 40, "--state", state, "--requests", seen};
    Cli.Result first = track(flags).succeeded();

    Cli.Result second = track(flags).succeeded();

    assertThat(second.out()).isEqualTo(first.out());
    assertThat(second.err()).contains("saw 0 cloaks");
    assertThat(Files.readAllLines(seen)).hasSize(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state)))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsOnly("state", "seen.csv");
    assertThat(track("--row-budget", 40, "--state", state, "--max-age", 60).succeeded().err())
        .doesNotContain("saw 0 cloaks");
  }

  @Test
  void aDamagedStateOrAnotherTablesIsRefusedAndLeftAsItIs() throws IOException {
    Path state = folder.resolve("state");
    track("--state", state).succeeded();
    byte[] saved = Files.readAllBytes(state);
    Path other = folder.resolve("other");
    clappinq("load", PLACES, "--db", other, "--table", "poi").succeeded();

    shops("--state", state).failed(2, "another table", "POI", "SHOPS");
    clappinq("track", TRIP, "--db", other, "--table", "poi", "-k", 1, "--state", state)
        .failed(2, "another table", other.toString());
    assertThat(state).hasBinaryContent(saved);

    saved[saved.length / 2] ^= 1;
    Files.write(state, saved);
    track("--state", state).failed(1, "--state", "damaged");
    assertThat(state).hasBinaryContent(saved);
  }
}

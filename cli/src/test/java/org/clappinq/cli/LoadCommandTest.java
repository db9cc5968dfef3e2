package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.PLACES;
import static org.clappinq.cli.Cli.clappinq;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.loader.LoadListener.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCommandTest {
  @TempDir Path folder;

  private Cli.Result load(String input, String options) {
    Stream<Object> always =
        Stream.of("load", "-", "--db", folder.resolve("city"), "--table", "poi");
    return new Cli()
        .input(input)
        .run(
            Stream.concat(always, Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                .toArray());
  }

  private Cli.Result sql(String statement) {
    return clappinq("sql", "--db", folder.resolve("city"), statement).succeeded();
  }

  @Test
  void createsAppendsAndReplacesOnlyAsAsked() {
    Cli.Result first =
        clappinq("load", PLACES, "--db", folder.resolve("city"), "--table", "poi").succeeded();
    assertThat(first.out()).isEmpty();
    assertThat(first.err().lines())
        .containsExactly(
            PLACES + ": CSV, UTF-8, comma separator, x = lon, y = lat, SRID 4326",
            "Loaded 600 rows into poi.");

    String two = "name,lon,lat\nGood,24.9,60.1\nBad,24.9,160.1\n";
    load(two, "--skip-bad").failed(1, "exists", "--append");
    assertThat(load(two, "--append --skip-bad").succeeded().err())
        .contains(
            "Rejected standard input, line 3, column lat: \"160.1\"",
            "Loaded 1 row into poi, and rejected 1 row.");
    assertThat(load(two, "--replace").exitCode()).isEqualTo(1);
    assertThat(sql("SELECT COUNT(*) FROM poi").lines()).endsWith("601");

    load(
            "junk\n'A:B':60,0:27,0\n",
            "--replace --separator : --quote single --decimal comma --header 0 --x 3 --y 2 --encoding latin1 --srid 4326 --to-srid 3067")
        .succeeded();
    assertThat(
            sql("SELECT column_1, CAST(ST_X(the_geom) AS INT), ST_SRID(the_geom) FROM poi").lines())
        .endsWith("A:B,500000,3067");
  }

  @Test
  void aFailedFirstLoadLeavesNoDatabase() {
    assertThat(load("lat,lon\n48.85,2.35\n151.2,2.35\n", "").err()).contains("line 3, column lat");
    assertThat(
            clappinq("load", PLACES, "--db", folder.resolve("city"), "--table", "no such;name")
                .exitCode())
        .isEqualTo(1);
    clappinq("load", folder.resolve("absent.csv"), "--db", folder.resolve("city"), "--table", "poi")
        .failed(1, "absent.csv", "no such file");

    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "--append --replace,only one",
    "--x 1,--y",
    "--x 1 --y 1,different",
    "--x 1 --y 2 --geometry 3,--geometry",
    "--srid -1,SRID",
    "--to-srid 0,--srid 0",
    "--encoding klingon,--encoding",
    "--separator ab,--separator",
    "--decimal x,decimal mark",
    "--quote x,--quote",
    "--axis-order up,lat-lon"
  })
  void aWrongCallExitsWithTwo(String options, String cause) {
    load("lon,lat\n1,2\n", options).failed(2, cause);
  }

  @Test
  void onlyALongLoadOnATerminalShowsABar() {
    assertThat(shown(Set.of(Terminal.Stream.ERR), Duration.ZERO)).contains("Writing", "50%");
    assertThat(shown(Set.of(Terminal.Stream.ERR), Duration.ofHours(1))).isEmpty();
    assertThat(shown(Set.of(), Duration.ZERO)).isEmpty();
  }

  private static String shown(Set<Terminal.Stream> interactive, Duration patience) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            err,
            interactive,
            Map.of(),
            question -> Optional.empty());
    try (LoadDisplay display = new LoadDisplay(terminal, patience)) {
      display.progress(Stage.WRITING, 0.5);
    }
    return err.toString(UTF_8);
  }
}

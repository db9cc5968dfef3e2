package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.clappinq;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a file of shapes to what {@code track} prints, for someone at the gate of a large park. */
class TrackShapesTest {
  private static final String PARK = "POLYGON ((0 0, 900 0, 900 900, 0 900, 0 0))";

  private static Path db;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    String coast =
        IntStream.rangeClosed(-6000, 6000)
            .mapToObj(x -> x + " -20")
            .collect(Collectors.joining(", ", "LINESTRING (", ")"));
    String rows = "name,wkt\npark,\"%s\"\ncoast,\"%s\"\nkiosk,POINT (-45 10)\n";
    Path file = Files.writeString(folder.resolve("green.csv"), rows.formatted(PARK, coast));
    db = folder.resolve("town");
    clappinq("load", file, "--db", db, "--table", "green", "--srid", 3067, "--keep-shapes")
        .succeeded();
    clappinq("sql", "--db", db, "ALTER TABLE green DROP COLUMN wkt").succeeded();
  }

  /** One fix outside the park, and one inside. */
  private static Cli.Result track(String flags) {
    List<Object> args = new ArrayList<>(List.of("track", "-", "--db", db, "--table", "green"));
    args.addAll(List.of(("--srid 3067 " + flags).split(" ")));
    return new Cli().input("x,y\n-5,10\n7,15\n").run(args.toArray()).succeeded();
  }

  @Test
  void shapesAreRankedByTheirNearestPointsAndPrintedWhole() {
    Cli.Result result = track("-k 3");

    assertThat(result.lines().get(1)).startsWith("1,1,5.0,").contains(PARK);
    assertThat(result.lines().get(2)).startsWith("1,2,30.0,").contains("(-6000 -20,", " 6000 -20)");
    assertThat(result.lines().get(3)).startsWith("1,3,40.0,").contains("POINT (-45 10)");
    assertThat(result.lines().get(4)).startsWith("2,1,0.0,").contains(PARK);
    assertThat(result.err()).containsOnlyOnce("12,001 vertices").contains("--nearest-point");
    assertThat(track("-k 1 --format geojson").out()).contains("\"type\":\"Polygon\"");
  }

  @Test
  void aTableNamesALongShape() {
    assertThat(track("-k 2 --format table").out())
        .contains(PARK, "LINESTRING of 12,001 vertices")
        .hasSizeLessThan(1000);
  }

  @Test
  void theNearestPointCanStandInForAShape() {
    Cli.Result result = track("-k 2 --nearest-point");

    assertThat(result.lines().stream().skip(1).map(line -> line.split(",")[5]))
        .containsExactly("POINT (0 10)", "POINT (-5 -20)", "POINT (7 15)", "POINT (7 -20)");
    assertThat(result.err()).doesNotContain("vertices");
    assertThat(track("-k 1 --nearest-point --format geojson").out()).contains("EPSG::3067");
  }
}

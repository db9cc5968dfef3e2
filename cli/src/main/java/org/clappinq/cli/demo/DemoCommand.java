package org.clappinq.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Locale.ROOT;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.report.Report;
import org.clappinq.cli.output.OutputFile;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.core.Position;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code demo} command: the real loader, functions and client, on a database in memory. */
@Command(
    name = "demo",
    description = "Shows the idea on a made-up town and trip. It needs no file.",
    footer = "  clappinq demo")
public final class DemoCommand implements Callable<Integer> {
  private static final int K = 3;
  private static final String CATEGORY = "cafe";
  private static final ClientSettings SETTINGS =
      ClientSettings.of(Policy.CELLS, K, 1, 500)
          .withRowBudget(2000)
          .withMatching(row -> CATEGORY.equals(row.get("CATEGORY")));
  private static final double ROUNDING_METRES = 1e-6;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Where to write the map (default: a new temporary file).")
  private @Nullable Path report;

  private final Terminal terminal;

  public DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (report != null) {
      OutputFile.check("--report", report, List.of());
    }
    Town town = Town.generate();
    print(
        String.format(
            ROOT,
            "A cyclist crosses a made-up town of %,d places. All the way she wants the %d",
            town.places().size(),
            K),
        "nearest cafes. Her phone asks only for cells of a public grid, ahead of her.");

    Replay trip = ride(town);
    checkAgainstBruteForce(town, trip);
    print(Screen.sideBySide(trip).toArray(String[]::new));
    print("", "Every answer was checked against brute force. The provider never heard of cafes.");

    Path file = report == null ? Files.createTempFile("clappinq-demo-", ".html") : report;
    Report page = Report.audited(trip, SETTINGS);
    page.write(file);
    AuditFigures figures = page.audits().get(0);
    print(
        String.format(
            ROOT,
            "Its best guess at her is %.1f km off on average, and %.1f km at her front door.",
            figures.momentError() / 1000,
            figures.startError() / 1000),
        "Play the ride on a map: " + file.toAbsolutePath(),
        "Try your own file: clappinq load --help");
    return 0;
  }

  private static Replay ride(Town town) throws IOException, SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
      Source file = Source.of(new ByteArrayInputStream(town.csv().getBytes(UTF_8)), "town.csv");
      Loader.of(file).into(database, "poi");
      return Replay.of(SETTINGS.applyTo(MovingKnn.over(database, "poi")).seed(1), town.ride());
    }
  }

  static void checkAgainstBruteForce(Town town, Replay trip) {
    List<Position> cafes =
        town.places().stream()
            .filter(place -> place.category().equals(CATEGORY))
            .map(Town.Place::position)
            .toList();
    for (int i = 0; i < trip.fixes().size(); i++) {
      Position rider = trip.fixes().get(i).position();
      double[] nearest = new double[K];
      Arrays.fill(nearest, Double.POSITIVE_INFINITY);
      for (Position cafe : cafes) {
        double distance = trip.metric().distance(rider, cafe);
        if (distance < nearest[K - 1]) {
          nearest[K - 1] = distance;
          Arrays.sort(nearest);
        }
      }
      List<Neighbor> found = trip.updates().get(i).neighbors();
      for (int rank = 0; rank < K; rank++) {
        if (rank >= found.size()
            || Math.abs(found.get(rank).distance() - nearest[rank]) > ROUNDING_METRES) {
          throw Failure.fault(
              "Fix " + (i + 1) + " differs from brute force; please report this bug");
        }
      }
    }
  }

  private void print(String... lines) throws IOException {
    terminal.out().append(String.join("\n", lines)).append('\n').flush();
  }
}

package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.NaiveClient;
import org.clappinq.audit.Trip;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.report.Report;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.output.OutputFile;
import org.clappinq.cli.output.OutputOptions;
import org.clappinq.cli.output.ResultWriter;
import org.clappinq.cli.table.SearchedTable;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code audit} command. */
@Command(
    name = "audit",
    description = {
      "Shows what the provider can work out about a trip.",
      "Replays the track under each policy and attacks what the provider saw. A search share of 1"
          + " means that it learnt nothing beyond the cloaks."
    },
    footer = "  clappinq audit trip.gpx --db city --table poi -k 3 --cloak 100 --report trip.html")
final class AuditCommand implements Callable<Integer> {
  private static final List<String> COLUMNS =
      List.of(
          "POLICY",
          "REQUESTS",
          "ROWS_FETCHED",
          "DEGRADED",
          "TRAJECTORY_AREA",
          "SEARCH_SHARE",
          "TRIP_SEARCH_SHARE",
          "ATTACK_ERROR",
          "BLIND_ERROR");

  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private TrackSettings settings = new TrackSettings();

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a map of the first policy's trip, with the figures. It holds the track.")
  private @Nullable Path report;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private TrackInput input = new TrackInput();

  private final Terminal terminal;

  AuditCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    List<Policy> policies =
        settings.policy == null ? List.of(Policy.HARDENED, Policy.PAPER) : List.of(settings.policy);
    if (report != null) {
      List<Path> inputs = new ArrayList<>(List.of(input.file()));
      database.file().ifPresent(file -> inputs.add(file.path()));
      OutputFile.check("--report", report, inputs);
    }
    List<Trip> trips = replay(policies);
    List<ClientSettings> known = policies.stream().map(settings::clientSettings).toList();
    List<AuditFigures> figures =
        IntStream.range(0, trips.size())
            .parallel()
            .mapToObj(i -> new Audit(known.get(i)).add(trips.get(i)).figures())
            .toList();

    Trip first = trips.get(0);
    if (report != null) {
      new Report(first, settings.k, settings.confidence, figures).write(report);
    }
    print(figures);
    NaiveClient control = NaiveClient.along(first.metric(), known.get(0), first.fixes());
    AuditNotes.of(figures, control, Double.isFinite(settings.maxSpeed)).forEach(terminal::note);
    return 0;
  }

  private List<Trip> replay(List<Policy> policies) throws IOException, SQLException {
    try (SearchedTable table = SearchedTable.of(database, terminal, settings.table)) {
      List<MovingKnn.Builder> clients =
          policies.stream().map(policy -> settings.client(table, policy)).toList();
      table.connect();
      // Every policy's settings are checked before the track is read.
      int srid = 0;
      for (MovingKnn.Builder client : clients) {
        try (MovingKnn nearby = TrackSettings.open(client)) {
          srid = nearby.referenceSystem().srid();
        }
      }
      try (FixReader reader = input.open(terminal, srid, settings)) {
        List<Fix> fixes = reader.readAll();
        return clients.stream().map(client -> Trip.replay(client, fixes)).toList();
      }
    }
  }

  private void print(List<AuditFigures> figures) throws IOException {
    try (ResultWriter writer = output.open(terminal, COLUMNS)) {
      for (AuditFigures policy : figures) {
        writer.write(
            List.of(
                policy.policy(),
                policy.requests(),
                policy.rowsFetched(),
                policy.degraded(),
                policy.trajectoryArea(),
                policy.searchShare().value(),
                policy.tripSearchShare().value(),
                policy.attackError().value(),
                policy.blindError()));
      }
    }
  }
}

package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.NaiveClient;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.report.Report;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.output.OutputFile;
import org.clappinq.cli.output.OutputOptions;
import org.clappinq.cli.output.ResultWriter;
import org.clappinq.cli.table.SearchedTable;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Fix;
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
      "Replays the track, attacks what the provider saw, and prints how far its best guesses are"
          + " off beside the rows that this cost."
    },
    footer =
        "  clappinq audit trip.gpx --db city --table poi -k 3 --policy cells --report trip.html")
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
          "BLIND_ERROR",
          "MOMENT_ERROR",
          "START_ERROR");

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
    Optional<Policy> chosen = settings.policy(database);
    List<Policy> policies = chosen.map(List::of).orElse(List.of(Policy.HARDENED, Policy.PAPER));
    List<Path> taken = new ArrayList<>(List.of(input.file()));
    database.file().ifPresent(file -> taken.add(file.path()));
    settings.reserveState(taken);
    if (report != null) {
      OutputFile.check("--report", report, taken);
    }
    settings.caveats(policies).forEach(terminal::note);
    List<Replay> trips = replay(policies);
    List<ClientSettings> known = policies.stream().map(settings::clientSettings).toList();
    Replay first = trips.get(0);
    if (first.exchanges().isEmpty()) {
      printSilence(first, known.get(0));
      return 0;
    }
    List<Audit> audits =
        IntStream.range(0, trips.size())
            .parallel()
            .mapToObj(i -> new Audit(known.get(i)).add(trips.get(i)))
            .toList();
    List<AuditFigures> figures = audits.stream().map(Audit::figures).toList();
    if (report != null) {
      new Report(first, known.get(0), figures, audits.get(0).guesses()).write(report);
    }
    AuditNotes.lead(figures, first.metric()).forEach(terminal::note);
    print(figures.stream().map(AuditCommand::row).toList());
    AuditNotes.intervals(figures).forEach(terminal::note);
    if (policies.get(0) != Policy.CELLS) {
      NaiveClient control = NaiveClient.along(first.metric(), known.get(0), first.fixes());
      AuditNotes.paperAttacks(figures, control, Double.isFinite(settings.maxSpeed))
          .forEach(terminal::note);
    }
    if (chosen.isEmpty()) {
      terminal.note(TrackSettings.HINT);
    }
    return 0;
  }

  private List<Replay> replay(List<Policy> policies) throws IOException, SQLException {
    try (SearchedTable table = SearchedTable.of(database, terminal, settings.table)) {
      // Every policy's settings are checked before the track is read.
      for (Policy policy : policies.subList(1, policies.size())) {
        TrackClient.open(table, settings, policy, exchange -> {}, terminal).close();
      }
      List<Replay> trips = new ArrayList<>();
      for (Policy policy : policies) {
        Replay.Recorder recorder = new Replay.Recorder();
        try (TrackClient client =
            TrackClient.open(table, settings, policy, recorder::add, terminal)) {
          List<Fix> fixes = trips.isEmpty() ? read(client) : trips.get(0).fixes();
          trips.add(recorder.follow(client.nearby(), fixes));
        }
      }
      return trips;
    }
  }

  private List<Fix> read(TrackClient client) throws IOException {
    int srid = client.nearby().referenceSystem().srid();
    try (FixReader reader = input.open(terminal, srid, settings)) {
      return reader.readAll();
    }
  }

  private void printSilence(Replay trip, ClientSettings known) throws IOException {
    if (report != null) {
      Report.audited(trip, known).write(report);
    }
    terminal.note("The saved state answered every fix, so the provider saw nothing of this trip.");
    List<@Nullable Object> row =
        new ArrayList<>(List.of(known.policy().name().toLowerCase(Locale.ROOT), 0, 0, 0));
    row.addAll(Collections.nCopies(COLUMNS.size() - row.size(), null));
    print(List.of(row));
  }

  private static List<Object> row(AuditFigures policy) {
    return List.of(
        policy.policy(),
        policy.requests(),
        policy.rowsFetched(),
        policy.degraded(),
        policy.trajectoryArea(),
        policy.searchShare().value(),
        policy.tripSearchShare().value(),
        policy.attackError().value(),
        policy.blindError(),
        policy.momentError(),
        policy.startError());
  }

  private void print(List<? extends List<? extends @Nullable Object>> rows) throws IOException {
    try (ResultWriter writer = output.open(terminal, COLUMNS)) {
      for (List<? extends @Nullable Object> row : rows) {
        writer.write(row);
      }
    }
    terminal.out().flush();
  }
}

package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.output.OutputOptions;
import org.clappinq.cli.output.ResultWriter;
import org.clappinq.cli.table.SearchedTable;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.client.Update;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code track} command. */
@Command(
    name = "track",
    description = {
      "Prints the k nearest rows at every fix of a track.",
      "The database sees only cloaks; the answers are worked out here."
    },
    footer = {
      "  clappinq track trip.gpx --db city --table poi -k 3 --policy cells",
      "  clappinq track trip.gpx --db city --table poi -k 3 --having category=cafe",
      "  echo 24.94,60.17 | clappinq track - --x 1 --y 2 --db city --table poi -k 1"
    })
final class TrackCommand implements Callable<Integer> {
  private static final List<String> OWN_COLUMNS =
      List.of("FIX", "KNN_RANK", "KNN_DISTANCE", "KNN_CONFIDENCE");

  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private TrackSettings settings = new TrackSettings();
  @Mixin private TrackFiles files = new TrackFiles();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private TrackInput input = new TrackInput();
  @Mixin private TrackShapes shapes;

  private final Terminal terminal;
  private final TrackSummary summary;

  TrackCommand(Terminal terminal) {
    this.terminal = terminal;
    this.summary = new TrackSummary(terminal);
    this.shapes = new TrackShapes(terminal);
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Optional<Policy> chosen = settings.policy(database);
    Policy policy = chosen.orElse(Policy.HARDENED);
    List<Path> taken = new ArrayList<>(List.of(input.file()));
    database.file().ifPresent(file -> taken.add(file.path()));
    settings.reserveState(taken);
    files.check(taken);
    settings.caveats(List.of(policy)).forEach(terminal::note);
    try (SearchedTable table = SearchedTable.of(database, terminal, settings.table);
        TrackFiles written = files;
        TrackClient client = TrackClient.open(table, settings, policy, this::note, terminal);
        FixReader fixes =
            input.open(terminal, client.nearby().referenceSystem().srid(), settings)) {
      written.begin(client.nearby());
      follow(client, fixes);
      written.finish(client.nearby(), settings.clientSettings(policy));
    }
    if (chosen.isEmpty()) {
      terminal.note(TrackSettings.HINT);
    }
    summary.finish();
    return 0;
  }

  private void note(Exchange exchange) {
    summary.add(exchange);
    files.add(exchange);
  }

  private void follow(TrackClient client, FixReader fixes) throws IOException {
    boolean live = input.isLive();
    List<String> columns = new ArrayList<>(OWN_COLUMNS);
    columns.addAll(client.columns());
    // Before the header, so that a refused filter or an unreadable track prints no result.
    Optional<Update> update = advance(client.nearby(), fixes);
    try (ResultWriter writer = output.open(terminal, columns)) {
      for (; update.isPresent(); update = advance(client.nearby(), fixes)) {
        // A live track usually ends by a signal.
        if (live && update.get().requested()) {
          client.save();
        }
        print(update.get().neighbors(), client.columns(), writer);
        if (live) {
          writer.flush();
        }
      }
    } catch (IOException e) {
      if (live || !files.areWanted() || !Errors.isClosedPipe(e)) {
        throw e;
      }
      // A look at the first rows, as through `head`, must not cut the files short.
      while (update.isPresent()) {
        update = advance(client.nearby(), fixes);
      }
    }
  }

  private Optional<Update> advance(MovingKnn nearby, FixReader fixes) throws IOException {
    Optional<Fix> fix = fixes.next();
    if (fix.isEmpty()) {
      return Optional.empty();
    }
    Update update = nearby.update(fix.get());
    summary.add(update);
    files.add(fix.get(), update);
    return Optional.of(update);
  }

  private void print(List<Neighbor> neighbors, List<String> columns, ResultWriter writer)
      throws IOException {
    int rank = 1;
    for (Neighbor neighbor : neighbors) {
      List<@Nullable Object> row =
          new ArrayList<>(
              List.of(summary.fixes(), rank++, neighbor.distance(), neighbor.confidence()));
      List<? extends @Nullable Object> values = shapes.values(neighbor, writer.isForPeople());
      if (settings.device.narrowColumns()) {
        columns.forEach(name -> row.add(values.get(neighbor.row().columns().indexOf(name))));
      } else {
        row.addAll(values);
      }
      writer.write(row);
    }
  }
}

package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.loader.Source;
import org.clappinq.loader.TrackReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The track that {@code track} or {@code audit} follows. */
final class TrackInput {
  @Parameters(
      paramLabel = "FILE",
      description =
          "A track in GPX, TCX, KML, NMEA, GeoJSON, CSV or Google's Timeline; - reads fixes from standard input.")
  private Path file = Path.of("-");

  @Option(names = "--time", paramLabel = "COL", description = "The column of the fixes' times.")
  private @Nullable String time;

  @Option(
      names = "--trip",
      paramLabel = "ID",
      description = "The trip_id, shape_id or the like to follow in a file that has several.")
  private @Nullable String trip;

  @Option(
      names = "--skip-bad",
      description = "Leave out and list the fixes with a wrong position, instead of failing.")
  private boolean skipBad;

  @Mixin private SourceOptions options = new SourceOptions();

  Path file() {
    return file;
  }

  /** Tests whether fixes may arrive one by one, with someone waiting for each answer. */
  boolean isLive() {
    return file.equals(Path.of("-")) || !Files.isRegularFile(file);
  }

  /** Opens the track, for a table in this SRID and a client with these settings. */
  FixReader open(Terminal terminal, int srid, TrackSettings settings) throws IOException {
    // Messages only: a progress bar would run through the answers.
    LoadDisplay listener = new LoadDisplay(terminal, Duration.ofDays(1));
    Source source = options.source(file, terminal);
    if (time != null) {
      source.time(time);
    }
    if (trip != null) {
      source.trip(trip);
    }
    TrackReader reader = TrackReader.open(source, srid, listener);
    if (skipBad) {
      reader.skipBad();
    }
    return new FixReader(reader, Double.isFinite(settings.maxSpeed), terminal);
  }
}

package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.loader.TrackReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The track that {@code track} or {@code audit} follows. */
final class TrackInput {
  @Parameters(
      paramLabel = "FILE",
      description = "A track in GPX, GeoJSON or CSV; - reads fixes from standard input.")
  private Path file = Path.of("-");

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
    TrackReader reader = TrackReader.open(options.source(file, terminal), srid, listener);
    return new FixReader(reader, Double.isFinite(settings.maxSpeed), terminal);
  }
}

package org.clappinq.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.report.Report;
import org.clappinq.cli.output.OutputFile;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Update;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code track} writes on request. None is touched before the first answer. */
final class TrackFiles implements Closeable {
  @Option(
      names = "--requests",
      paramLabel = "FILE.csv",
      description = "Write what the provider saw.")
  private @Nullable Path requests;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a map of the trip and of what it disclosed. It holds the true track.")
  private @Nullable Path report;

  private @Nullable RequestLog log;

  // Kept only for a report: without one, an endless track takes constant memory.
  private final Replay.Recorder recorder = new Replay.Recorder();

  boolean areWanted() {
    return requests != null || report != null;
  }

  /** Refuses files that cannot be written, or only at the cost of one of these. */
  void check(List<Path> inputs) throws IOException {
    List<Path> taken = new ArrayList<>(inputs);
    if (requests != null) {
      OutputFile.check("--requests", requests, taken);
      taken.add(requests);
    }
    if (report != null) {
      OutputFile.check("--report", report, taken);
    }
  }

  void begin(MovingKnn client) {
    if (report != null) {
      recorder.begin(client);
    }
  }

  void add(Exchange exchange) {
    if (report != null) {
      recorder.add(exchange);
    }
    if (requests != null) {
      try {
        log(requests).add(exchange);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  void add(Fix fix, Update update) {
    if (report != null) {
      recorder.add(fix, update);
    }
  }

  /** Writes what had to wait for the track's end. */
  void finish(MovingKnn client, ClientSettings settings) throws IOException {
    if (requests != null) {
      // After a trip that sent nothing, an earlier trip's file would mislead.
      log(requests);
    }
    if (report != null) {
      Replay trip = recorder.end(client);
      if (!trip.exchanges().isEmpty() || !trip.stock().held().isEmpty()) {
        Report.audited(trip, settings).write(report);
      }
    }
  }

  private RequestLog log(Path file) throws IOException {
    log = log == null ? new RequestLog(Files.newBufferedWriter(file)) : log;
    return log;
  }

  @Override
  public void close() throws IOException {
    if (log != null) {
      log.close();
    }
  }
}

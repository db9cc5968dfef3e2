package org.clappinq.cli;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Fix;
import org.clappinq.loader.TrackPoint;
import org.clappinq.loader.TrackReader;

/** A track's points as fixes. A point without a time comes a second after the one before. */
final class FixReader implements Closeable {
  private final TrackReader points;
  private final Terminal terminal;
  private boolean warnOfMissingTime;
  private Instant last = Instant.EPOCH.minusSeconds(1);

  FixReader(TrackReader points, boolean timesMatter, Terminal terminal) {
    this.points = points;
    this.warnOfMissingTime = timesMatter;
    this.terminal = terminal;
  }

  /** Returns the next fix, waiting for it if need be; empty at the end. */
  Optional<Fix> next() throws IOException {
    return points.next().map(this::fix);
  }

  List<Fix> readAll() throws IOException {
    List<Fix> fixes = new ArrayList<>();
    for (Optional<Fix> fix = next(); fix.isPresent(); fix = next()) {
      fixes.add(fix.get());
    }
    return fixes;
  }

  private Fix fix(TrackPoint point) {
    if (warnOfMissingTime && point.time().isEmpty()) {
      terminal.note("For --max-speed, a fix without a time counts as a second after the last.");
      warnOfMissingTime = false;
    }
    last = point.time().orElse(last.plusSeconds(1));
    return Fix.xy(point.position().x(), point.position().y(), last);
  }

  @Override
  public void close() throws IOException {
    points.close();
  }
}

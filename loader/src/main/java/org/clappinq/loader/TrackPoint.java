package org.clappinq.loader;

import java.time.Instant;
import java.util.Optional;
import org.clappinq.core.Position;

/**
 * One fix of a track.
 *
 * @param position in the SRID that the {@link TrackReader} was opened for
 * @param time when it was recorded, if the file says
 */
public record TrackPoint(Position position, Optional<Instant> time) {
  /** Leaves out the position, which must not reach a log by accident. */
  @Override
  public String toString() {
    return "TrackPoint[time=" + time + "]";
  }
}

package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;

/**
 * Where the user truly is, and when. Immutable. Its text hides the position, so that a fix is safe
 * in a log.
 */
public final class Fix {
  private final Position position;
  private final Instant time;
  private final boolean lonLat;

  private Fix(Position position, Instant time, boolean lonLat) {
    this.position = position;
    this.time = requireNonNull(time, "time");
    this.lonLat = lonLat;
  }

  /**
   * Returns a fix for a table in longitude and latitude.
   *
   * @param longitude degrees east
   * @param latitude degrees north, from -90 to 90
   * @param time what the top speed and an answer's age are reckoned by
   */
  public static Fix lonLat(double longitude, double latitude, Instant time) {
    Position position = new Position(longitude, latitude);
    Space.of(Metric.SPHERE).check(longitude, latitude);
    return new Fix(position, time, true);
  }

  /**
   * Returns a fix in the table's own SRID, whichever that is.
   *
   * @param time what the top speed and an answer's age are reckoned by
   */
  public static Fix xy(double x, double y, Instant time) {
    return new Fix(new Position(x, y), time, false);
  }

  /** Returns the true position. */
  public Position position() {
    return position;
  }

  /** Returns when the user was there. */
  public Instant time() {
    return time;
  }

  boolean isLonLat() {
    return lonLat;
  }

  @Override
  public String toString() {
    return "Fix[position hidden, time=" + time + "]";
  }
}

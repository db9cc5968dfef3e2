package org.clappinq.client.internal.held;

import java.time.Duration;
import java.time.Instant;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;

/**
 * The last new request that was answered, which bounds where the user can be at the next.
 *
 * @param fixNumber the update that sent it; 0 if an earlier run of the app did
 */
public record Disclosure(
    Cloak cloak, KnownRegion region, long fixNumber, Instant time, boolean degraded) {
  /** Returns how far the user can have gone since then. */
  public double travel(double maxSpeed, Instant now) {
    Duration elapsed = Duration.between(time, now);
    double seconds = Math.max(0, (double) elapsed.getSeconds() + elapsed.getNano() / 1e9);
    return Double.isInfinite(maxSpeed) ? maxSpeed : maxSpeed * seconds;
  }
}

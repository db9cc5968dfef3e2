package org.clappinq.client.internal.trip;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clappinq.client.ProviderException;
import org.clappinq.client.Request;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.client.internal.trip.Outbox.Setback;

/**
 * Stops answers that undo each other from being fetched in turns without end, as those of a cache
 * and of the changed table behind it would be.
 */
final class Repeats {
  /** A row may move between two answers of one round, so a second time is no fault. */
  private static final int MOST = 2;

  private final Map<Request, Integer> counts = new HashMap<>();
  private long fixNumber;
  private Optional<Setback> last = Optional.empty();

  /** Counts what is planned at a fix, and returns a setback if that is once too often. */
  Optional<Setback> count(List<Errand> planned, long fix, Instant now) {
    if (fix != fixNumber) {
      fixNumber = fix;
      counts.clear();
    }
    for (Errand errand : planned) {
      if (errand instanceof Errand.Ask ask && counts.merge(ask.request(), 1, Integer::sum) > MOST) {
        counts.clear();
        last = Optional.of(Setback.after(last, contradiction(), now));
        return last;
      }
    }
    return Optional.empty();
  }

  /** Notes that nothing is left to ask, or that what was planned will not be sent. */
  void settle() {
    last = Optional.empty();
    if (!counts.isEmpty()) {
      counts.clear();
    }
  }

  private static ProviderException contradiction() {
    return new ProviderException(
        "The provider's answers differ in their columns, or in where a key's row lies;"
            + " a cache may still hold some from before the table changed",
        null);
  }
}

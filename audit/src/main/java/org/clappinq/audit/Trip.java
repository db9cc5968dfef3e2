package org.clappinq.audit;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Update;
import org.clappinq.core.Metric;

/**
 * A track as one client went through it. It holds the true positions.
 *
 * @param metric the table's
 * @param fixes the track
 * @param updates what the user got at each fix
 * @param exchanges the requests, in order, with their answers
 */
public record Trip(Metric metric, List<Fix> fixes, List<Update> updates, List<Exchange> exchanges) {
  /** Refuses fixes and updates that do not pair up. */
  public Trip {
    if (fixes.size() != updates.size()) {
      throw new IllegalArgumentException(
          "A trip has " + fixes.size() + " fixes but " + updates.size() + " updates");
    }
    fixes = List.copyOf(fixes);
    updates = List.copyOf(updates);
    exchanges = List.copyOf(exchanges);
  }

  /**
   * Takes a new client along a track, replacing the builder's listener.
   *
   * @throws org.clappinq.client.ProviderException if any request fails
   */
  public static Trip replay(MovingKnn.Builder client, List<Fix> fixes) {
    List<Update> updates = new ArrayList<>();
    List<Exchange> exchanges = new ArrayList<>();
    try (MovingKnn nearby = client.listener(exchanges::add).open()) {
      for (Fix fix : fixes) {
        Update update = nearby.update(fix);
        if (update.failure().isPresent()) {
          throw update.failure().get();
        }
        updates.add(update);
      }
      return new Trip(nearby.referenceSystem().metric(), fixes, updates, exchanges);
    }
  }
}

package org.clappinq.client.internal.policy;

import java.time.Instant;
import java.util.Optional;
import org.clappinq.client.Degradation;
import org.clappinq.client.Request;

/** One call that a policy wants made. */
public sealed interface Errand {
  /** Asks for the table's layout and the summary. */
  record Summarize() implements Errand {}

  /**
   * Sends a request.
   *
   * @param fixNumber the update that planned it
   * @param time of that update's fix
   * @param repeat whether it only fetches an aged answer again, and so discloses nothing new
   */
  record Ask(
      Request request,
      long fixNumber,
      Instant time,
      Optional<Degradation> degradation,
      boolean repeat)
      implements Errand {}
}

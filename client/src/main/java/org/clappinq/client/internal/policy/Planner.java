package org.clappinq.client.internal.policy;

import java.time.Instant;
import java.util.List;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.core.Cloak;

/**
 * A policy at work under one set of settings. All that must outlast those is in the {@link Memory}.
 * It decides privacy and cost alone: it calls nothing proven that is not.
 */
public interface Planner {
  /** Ranks the held rows at a fix. Nearly every update does no more than this. */
  Outlook look(Moment fix);

  /**
   * Returns what to ask at a fix at which something is due, in the order to ask it. It is called
   * again once all that is answered, and so must come to return nothing.
   */
  List<Errand> plan(Moment fix);

  /** Puts an answer on the shelf. Another policy may have asked for it. */
  void take(Errand.Ask ask, Patch answer);

  /** Hears of a refusal, and returns true if the next plan asks for less at a time. */
  default boolean yieldTo(Errand refused) {
    return false;
  }

  /** Returns what can be asked before the first fix. */
  default List<Errand> prepare() {
    return List.of();
  }

  /**
   * Returns what to ask so that no fix in an area needs a request. Like {@link #plan}, it is called
   * until it returns nothing.
   *
   * @throws IllegalArgumentException if the policy cannot do that, or the area holds too much
   */
  List<Errand> planArea(Cloak area, long fixNumber, Instant time);
}

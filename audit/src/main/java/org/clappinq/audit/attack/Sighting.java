package org.clappinq.audit.attack;

import org.clappinq.client.Answer;
import org.clappinq.client.Request;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.shared.grid.GridCell;

/**
 * One line of the provider's log: a request, and what it answered.
 *
 * @param time seconds since the trip's first fix; never before the previous request's
 * @param region the answer's
 */
public record Sighting(double time, Request request, Answer answer, KnownRegion region) {
  /** Returns the request's. */
  public Cloak cloak() {
    return request.cloak();
  }

  /** Tests whether this asked for the whole space, and so named no place. */
  boolean isWorld() {
    return cloak().equals(GridCell.world(region.metric()).cloak());
  }
}

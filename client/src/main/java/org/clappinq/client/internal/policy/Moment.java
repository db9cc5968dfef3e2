package org.clappinq.client.internal.policy;

import java.time.Instant;
import org.clappinq.core.Position;

/**
 * A fix as a policy sees it.
 *
 * @param number the update's, counted from 1
 */
public record Moment(long number, Position position, Instant time) {
  @Override
  public String toString() {
    return "Moment[position hidden]";
  }
}

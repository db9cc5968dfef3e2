package org.clappinq.client;

/**
 * Why a request may have told the provider more than its cloak. The cloak kept its size and the
 * neighbours are right all the same. Where several reasons hold, the first of these is given.
 */
public enum Degradation {
  /** The user was already outside the last known region, as after a tunnel. */
  JUMP,
  /** No cloak around the user fitted inside the last known region. */
  NO_ROOM,
  /** Part of the cloak could not be reached from the last one at the top speed. */
  TOP_SPEED
}

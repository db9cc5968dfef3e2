package org.clappinq.client;

import java.util.List;
import java.util.Optional;

/**
 * The result at one fix. Its text hides the neighbours, which would locate the user.
 *
 * @param neighbors the k nearest known rows, nearest first; fewer if fewer are known
 * @param proven whether they are the k nearest with the required confidence, from an answer within
 *     its maximum age. False only while a request has failed or is under way on the app's executor,
 *     or where a rare {@link MovingKnn.Builder#matching} has met its cap
 * @param roomToMove the user can go at least this far, in any direction, before her movement makes
 *     a request due; infinite once all matching rows are known
 * @param requested whether this update sent a request, or a retry of one
 * @param failure why the provider could not be reached, until a retry succeeds
 */
public record Update(
    List<Neighbor> neighbors,
    boolean proven,
    double roomToMove,
    boolean requested,
    Optional<ProviderException> failure) {
  /** Keeps an unmodifiable copy of the list. */
  public Update {
    neighbors = List.copyOf(neighbors);
  }

  @Override
  public String toString() {
    return "Update[neighbors hidden, proven=" + proven + ", requested=" + requested + "]";
  }
}

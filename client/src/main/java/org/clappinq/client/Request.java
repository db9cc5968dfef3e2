package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.clappinq.core.Cloak;
import org.clappinq.core.shared.math.Limits;

/**
 * All that the provider is told: the arguments of one call of {@code CLAPPINQ}.
 *
 * @param srid the table's SRID, which the cloak is in
 * @param cloak the rectangle that stands in for the user
 * @param k the asked k, at least the required one
 * @param confidence the asked confidence, at least the required one
 * @param minRadius the least radius that the answer may have
 * @param filter which rows count, if not all
 */
public record Request(
    int srid, Cloak cloak, int k, double confidence, double minRadius, Optional<Filter> filter) {
  /** Refuses values that {@code CLAPPINQ} would refuse. */
  public Request {
    requireNonNull(cloak, "cloak");
    requireNonNull(filter, "filter");
    Limits.checkK(k);
    Limits.checkConfidence(confidence);
    Limits.checkDistance("min_radius", minRadius);
  }
}

package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.clappinq.core.Cloak;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;

/**
 * All that the provider is told: the arguments of one call of {@code CLAPPINQ}, or a {@linkplain
 * #forCell cell} whose rows are wanted.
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
  /** So low that the nearest row, however far, hardly widens the answer. */
  private static final double CELL_CONFIDENCE = 0.001;

  /** Refuses values that {@code CLAPPINQ} would refuse. */
  public Request {
    requireNonNull(cloak, "cloak");
    requireNonNull(filter, "filter");
    Limits.checkK(k);
    Limits.checkConfidence(confidence);
    Limits.checkDistance("min_radius", minRadius);
  }

  /**
   * Returns the request for the rows in a rectangle. {@link Provider#cell} answers it with those;
   * to {@code CLAPPINQ} it asks for the least disc that holds them.
   *
   * @throws IllegalArgumentException if the reference system has no such rectangle
   */
  public static Request forCell(ReferenceSystem system, Cloak cell, Optional<Filter> filter) {
    Space space = Space.of(system.metric());
    space.check(cell);
    // The radius is rounded up coarsely, as its last bits would tell one machine from another.
    double radius = Math.nextUp((float) space.reach(cell));
    return new Request(system.srid(), cell, 1, CELL_CONFIDENCE, radius, filter);
  }

  /**
   * Tests whether this asks for the rows in its cloak, which then need not hold the user. {@link
   * #forCell} marks that with a k of 1, a confidence of 0.001 and a radius, which no policy sends
   * for another purpose.
   */
  public boolean isCell() {
    return k == 1 && confidence == CELL_CONFIDENCE && minRadius > 0;
  }
}

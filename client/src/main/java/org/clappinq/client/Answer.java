package org.clappinq.client;

import java.util.List;
import org.clappinq.client.shared.PointRows;
import org.clappinq.core.shared.math.Limits;

/**
 * What {@code CLAPPINQ} returned for a request.
 *
 * @param radius its {@code KNOWN_RADIUS}; infinite if it returned all matching rows, or none
 * @param rows every matching row within that distance of the cloak's centre
 */
public record Answer(double radius, List<Row> rows) {
  /** Refuses a negative or NaN radius. */
  public Answer {
    Limits.checkDistance("The known radius", radius);
    rows = rows instanceof PointRows ? rows : List.copyOf(rows);
  }
}

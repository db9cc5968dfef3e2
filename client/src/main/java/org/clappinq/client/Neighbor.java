package org.clappinq.client;

import java.util.Optional;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A row near the user. A few of these locate her, so the text of one hides all it holds.
 *
 * @param row the table's row
 * @param distance from the fix to the {@link #nearestPoint}
 * @param confidence from 0 to 1: no row that the client does not know is nearer than this share of
 *     the distance. At 1 the row's rank is exact
 */
public record Neighbor(Row row, double distance, double confidence) {
  /** Returns a column's value, as {@link Row#get} does. */
  public @Nullable Object get(String column) {
    return row.get(column);
  }

  /** Returns the row's line, area or collection, as {@link Row#shape} does; empty for a point. */
  public Optional<Geometry> shape() {
    return row.shape();
  }

  /**
   * Returns where to head for: the row's point, or the point of its shape that is nearest to the
   * fix. Inside an area that is the fix itself, so keep it as private as the fix.
   */
  public Position nearestPoint() {
    Position nearest = row.values() instanceof ShapeValues shape ? shape.nearestPoint() : null;
    return nearest == null ? row.position() : nearest;
  }

  @Override
  public String toString() {
    return "Neighbor[hidden]";
  }
}

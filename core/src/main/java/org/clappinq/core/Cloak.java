package org.clappinq.core;

/**
 * The rectangle that stands in for a user's position, borders included. On the sphere it crosses
 * the antimeridian by running past 180, as in 179.9 to 180.1.
 *
 * @param minX the western edge
 * @param minY the southern edge
 * @param maxX the eastern edge
 * @param maxY the northern edge
 */
public record Cloak(double minX, double minY, double maxX, double maxY) {
  /** Refuses edges that are not finite or not in order. */
  public Cloak {
    if (!Double.isFinite(maxX - minX) || !Double.isFinite(maxY - minY)) {
      throw new IllegalArgumentException(
          "A coordinate of the cloak is NaN or infinite; give finite numbers");
    }
    if (minX > maxX || minY > maxY) {
      throw new IllegalArgumentException(
          "The cloak's minimum lies past its maximum; to cross the antimeridian run past 180,"
              + " as in 179.9 to 180.1");
    }
  }

  /** Returns the midpoint, which is the centre of the known region that answers this cloak. */
  public Position centre() {
    return new Position((minX + maxX) / 2, (minY + maxY) / 2);
  }

  /** Returns the extent along x, in coordinate units. */
  public double width() {
    return maxX - minX;
  }

  /** Returns the extent along y, in coordinate units. */
  public double height() {
    return maxY - minY;
  }
}

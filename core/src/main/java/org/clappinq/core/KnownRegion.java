package org.clappinq.core;

import org.clappinq.core.shared.math.Limits;

/**
 * The disc in which every matching row is known, and what can be proven from that.
 *
 * @param metric how the disc is measured
 * @param centre the centre of the cloak that was answered
 * @param radius zero or more; infinite when the answer holds every matching row of the table
 */
public record KnownRegion(Metric metric, Position centre, double radius) {
  /** Refuses a negative or NaN radius. */
  public KnownRegion {
    Limits.checkDistance("radius", radius);
  }

  /**
   * Returns the distance from a position to the border, negative outside. By the triangle
   * inequality no unknown row is that near to the position.
   */
  public double room(Position position) {
    return radius - metric.distance(centre, position);
  }

  /**
   * Returns the confidence level of a known row at the given distance from a position (definition
   * 5.1 of the paper): no unknown row is nearer than that share of the distance.
   */
  public double confidence(Position position, double distance) {
    double room = room(position);
    if (room < 0) {
      return 0;
    }
    return distance <= room ? 1 : room / distance;
  }

  /**
   * Tests whether a position is in the guaranteed combined region (GCR): whether its k nearest
   * known rows all have the given confidence.
   *
   * @param kthDistance from the position to its k-th nearest known row; infinite if fewer than k
   *     are known, which only an infinite region can vouch for
   */
  public boolean proves(Position position, double kthDistance, double confidence) {
    return metric.distance(centre, position) + confidence * kthDistance <= radius;
  }
}

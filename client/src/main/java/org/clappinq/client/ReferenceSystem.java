package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import org.clappinq.core.Metric;

/**
 * What a table's coordinates mean, as {@code CLAPPINQ_DESCRIBE} tells it.
 *
 * @param srid the table's SRID; 0 for plain planar coordinates
 * @param metric {@link Metric#SPHERE} if the SRID is geographic, else {@link Metric#PLANE}
 */
public record ReferenceSystem(int srid, Metric metric) {
  /** Refuses a missing metric. */
  public ReferenceSystem {
    requireNonNull(metric, "metric");
  }
}

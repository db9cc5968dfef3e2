package org.clappinq.loader.internal.crs;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/** The box, in its own coordinates, that a projected system is meant for. */
public final class AreaOfUse {
  private static final double UNIT = 1_000;

  /** One zone's system often serves a whole country, so real data lies well outside the box. */
  private static final double OVERHANG = 0.25;

  private final Envelope box;
  private final Envelope surroundings;
  private final boolean northingFirst;

  private AreaOfUse(List<String> line) {
    double[] edges =
        line.stream().limit(4).mapToDouble(edge -> UNIT * Integer.parseInt(edge)).toArray();
    box = new Envelope(edges[0], edges[2], edges[1], edges[3]);
    surroundings = box.copy();
    surroundings.expandBy(OVERHANG * box.maxExtent());
    northingFirst = line.get(4).equals("N");
  }

  /** Returns the area of a projected system whose axes point east and north, if it is known. */
  public static Optional<AreaOfUse> of(int srid) {
    return srid == 0 ? Optional.empty() : EpsgTable.AREAS.find(srid).map(AreaOfUse::new);
  }

  /** Returns whether a point lies in the area. */
  public boolean holds(double easting, double northing) {
    return box.contains(easting, northing);
  }

  /** Returns whether a point lies in the area, or near enough for the system to be used there. */
  public boolean isNear(double easting, double northing) {
    return surroundings.contains(easting, northing);
  }

  /** Returns whether the system's definition has the northing first, which is then often its X. */
  public boolean hasNorthingFirst() {
    return northingFirst;
  }
}

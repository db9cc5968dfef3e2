package org.clappinq.core.shared.geometry;

import static org.clappinq.core.shared.math.GreatCircle.METRES_PER_DEGREE;
import static org.clappinq.core.shared.math.GreatCircle.RADIUS;
import static org.clappinq.core.shared.math.GreatCircle.cosLatitude;
import static org.clappinq.core.shared.math.GreatCircle.distance;
import static org.clappinq.core.shared.math.GreatCircle.haversine;
import static org.clappinq.core.shared.math.GreatCircle.metres;
import static org.clappinq.core.shared.math.GreatCircle.wrap;

/** Great-circle distances from one origin. */
final class SphereRuler implements Ruler {
  /** Keeps a bound below the distances it bounds, although the two round differently. */
  private static final double SHRINK = 1 - 1e-12;

  private static final double WRAPPING_ERROR_METRES = 1e-7;

  /** What the sine of half an angle lacks, for each of its square degrees. */
  private static final double SINE_LOSS = Math.pow(Math.PI / 360, 2) / 6;

  private static final double NEAR = 1.0 / 256;

  private final double longitude;
  private final double latitude;
  private final double cosLatitude;

  SphereRuler(double longitude, double latitude) {
    this.longitude = longitude;
    this.latitude = latitude;
    this.cosLatitude = cosLatitude(latitude);
  }

  @Override
  public double to(double x, double y) {
    return distance(longitude, latitude, cosLatitude, x, y);
  }

  @Override
  public double toWithin(double x, double y, double limit) {
    double haversine =
        haversine(y - latitude)
            + cosLatitude * leastCosine(Math.abs(y)) * haversine(Math.abs(wrap(x - longitude)));
    // An arc is at least its chord, which needs no root when it is compared in squares.
    double chord = (limit + WRAPPING_ERROR_METRES) / (2 * RADIUS);
    return haversine * SHRINK > chord * chord ? Double.POSITIVE_INFINITY : to(x, y);
  }

  /**
   * No term of the formula is negative, so taking each factor at its least over the box gives a
   * lower bound: the least gap in latitude, the least in longitude, and the cosine of the latitude
   * nearest a pole.
   */
  @Override
  public double toBox(double minX, double minY, double maxX, double maxY) {
    double longitudeGap = Math.abs(wrap((minX + maxX) / 2 - longitude)) - (maxX - minX) / 2;
    double latitudeGap = Plane.gap(latitude, minY, maxY);
    if (longitudeGap <= 0) {
      // The way along the meridian is the shortest, and needs no formula.
      double bound = latitudeGap * METRES_PER_DEGREE * SHRINK - WRAPPING_ERROR_METRES;
      return bound > 0 ? bound : 0;
    }
    double polarLatitude = Math.min(90, Math.max(-minY, maxY));
    double cosines = cosLatitude * leastCosine(polarLatitude);
    double bound = leastArc(latitudeGap, longitudeGap, cosines) - WRAPPING_ERROR_METRES;
    return bound > 0 ? bound : 0;
  }

  /** Within a degree the chord will do, with each sine of a at its least, a (1 - a²/6). */
  private static double leastArc(double latitudeGap, double longitudeGap, double cosines) {
    double north = latitudeGap * latitudeGap;
    double east = longitudeGap * longitudeGap;
    if (north + east < 1) {
      double kept = SHRINK - (north + east) * SINE_LOSS;
      return Math.sqrt(north + cosines * east) * (METRES_PER_DEGREE * kept);
    }
    double haversine = haversine(latitudeGap) + cosines * haversine(longitudeGap);
    return metres(Math.min(1, haversine * SHRINK));
  }

  /** A cosine changes no faster than its angle. Close by, that loses little and saves a sine. */
  private double leastCosine(double polarLatitude) {
    double apart = Math.toRadians(Math.abs(polarLatitude - Math.abs(latitude)));
    return apart < NEAR * cosLatitude ? cosLatitude - apart : cosLatitude(polarLatitude);
  }

  @Override
  public double toShapesIn(double minX, double minY, double maxX, double maxY) {
    double width = maxX - minX;
    double south = -Sphere.northernmost(-minY, width);
    double north = Sphere.northernmost(maxY, width);
    return width < 180 ? toBox(minX, south, maxX, north) : toBox(-180, south, 180, north);
  }
}

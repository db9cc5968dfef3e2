package org.clappinq.core.internal;

/**
 * Great-circle distances by the haversine formula, hav(d) = hav(dLat) + cos(lat1) cos(lat2)
 * hav(dLon), where hav(a) is the square of sin(a / 2).
 */
final class SphereRuler implements Ruler {
  /** Below this many radians, the short series used here are as exact as a double. */
  private static final double SMALL = 0.01;

  /** Keeps a bound below the distances it bounds, although the two round differently. */
  private static final double SHRINK = 1 - 1e-12;

  private static final double WRAPPING_ERROR_METRES = 1e-7;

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

  static double distance(double x1, double y1, double cosY1, double x2, double y2) {
    double cosines = cosY1 * cosLatitude(y2);
    double longitudeGap = Math.abs(Sphere.wrap(x2 - x1));
    double haversine = haversine(y2 - y1) + cosines * haversine(longitudeGap);
    if (haversine <= 0.5) {
      return metres(haversine);
    }
    // Near the antipode the formula loses half its digits, so measure from the antipode instead.
    return Math.PI * Sphere.RADIUS
        - metres(haversine(y2 + y1) + cosines * haversine(180 - longitudeGap));
  }

  /**
   * No term of the formula is negative, so taking each factor at its least over the box gives a
   * lower bound: the least gap in latitude, the least in longitude, and the cosine of the latitude
   * nearest a pole.
   */
  @Override
  public double toBox(double minX, double minY, double maxX, double maxY) {
    double longitudeGap = Math.abs(Sphere.wrap((minX + maxX) / 2 - longitude)) - (maxX - minX) / 2;
    double haversine = haversine(Plane.gap(latitude, minY, maxY));
    if (longitudeGap > 0) {
      double polarLatitude = Math.min(90, Math.max(-minY, maxY));
      haversine += cosLatitude * cosLatitude(polarLatitude) * haversine(longitudeGap);
    }
    double bound = metres(Math.min(1, haversine * SHRINK)) - WRAPPING_ERROR_METRES;
    return bound > 0 ? bound : 0;
  }

  /** Returns the cosine as the sine of the angle to the pole, which stays exact close to it. */
  static double cosLatitude(double degrees) {
    return Math.sin(Math.toRadians(90 - Math.abs(degrees)));
  }

  private static double haversine(double degrees) {
    double half = Math.toRadians(degrees) / 2;
    double square = half * half;
    double sine =
        square < SMALL * SMALL
            ? half * (1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040))))
            : Math.sin(half);
    return sine * sine;
  }

  /** Math.asin is a native call on Java 17, dearer than all the rest of a distance. */
  private static double metres(double haversine) {
    double sine = Math.sqrt(haversine);
    double half =
        sine < SMALL
            ? sine * (1 + haversine * (1.0 / 6 + haversine * (3.0 / 40 + haversine * (15.0 / 336))))
            : Math.asin(sine);
    return 2 * Sphere.RADIUS * half;
  }
}

package org.clappinq.core.shared.math;

/**
 * Distances on the Earth by the haversine formula, hav(d) = hav(dLat) + cos(lat1) cos(lat2)
 * hav(dLon), where hav(a) is the square of sin(a / 2). Angles are degrees and distances metres.
 */
public final class GreatCircle {
  /** The Earth's mean radius. */
  public static final double RADIUS = 6_371_008.8;

  /** The length of one degree of a great circle. */
  public static final double METRES_PER_DEGREE = Math.toRadians(RADIUS);

  /** Below this many radians, the short series used here are as exact as a double. */
  private static final double SMALL = 0.01;

  private GreatCircle() {}

  /** Returns the same meridian as a longitude from -180 to 180. */
  public static double wrap(double longitude) {
    return Math.abs(longitude) <= 180 ? longitude : Math.IEEEremainder(longitude, 360);
  }

  /** Returns the distance between two points, each a longitude and a latitude. */
  public static double distance(double x1, double y1, double x2, double y2) {
    return distance(x1, y1, cosLatitude(y1), x2, y2);
  }

  /** Returns the same, for a caller that has kept the first point's {@link #cosLatitude}. */
  public static double distance(double x1, double y1, double cosY1, double x2, double y2) {
    double cosines = cosY1 * cosLatitude(y2);
    double longitudeGap = Math.abs(wrap(x2 - x1));
    double haversine = haversine(y2 - y1) + cosines * haversine(longitudeGap);
    if (haversine <= 0.5) {
      return metres(haversine);
    }
    // Near the antipode the formula loses half its digits, so measure from the antipode instead.
    return Math.PI * RADIUS - metres(haversine(y2 + y1) + cosines * haversine(180 - longitudeGap));
  }

  /** Returns the cosine as the sine of the angle to the pole, which stays exact close to it. */
  public static double cosLatitude(double degrees) {
    return Math.sin(Math.toRadians(90 - Math.abs(degrees)));
  }

  /** Returns hav of an angle. */
  public static double haversine(double degrees) {
    double half = Math.toRadians(degrees) / 2;
    double square = half * half;
    double sine =
        square < SMALL * SMALL
            ? half * (1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040))))
            : Math.sin(half);
    return sine * sine;
  }

  /** Returns the length of the arc that has this hav. */
  public static double metres(double haversine) {
    double sine = Math.sqrt(haversine);
    // Math.asin is a native call on Java 17, dearer than all the rest of a distance.
    double half =
        sine < SMALL
            ? sine * (1 + haversine * (1.0 / 6 + haversine * (3.0 / 40 + haversine * (15.0 / 336))))
            : Math.asin(sine);
    return 2 * RADIUS * half;
  }
}

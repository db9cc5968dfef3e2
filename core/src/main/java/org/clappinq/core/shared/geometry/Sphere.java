package org.clappinq.core.shared.geometry;

import static org.clappinq.core.shared.math.GreatCircle.METRES_PER_DEGREE;
import static org.clappinq.core.shared.math.GreatCircle.RADIUS;

import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/** Great-circle geometry: x is longitude and y latitude, in degrees; distances are metres. */
public final class Sphere implements Space {
  static final Sphere INSTANCE = new Sphere();

  /** Twice round the globe: room for any cloak that runs past 180. */
  private static final double MAX_LONGITUDE = 720;

  /** Degrees, about a micrometre: more than wrapping a longitude or halving an arc can be off. */
  private static final double TOUCHING = 1e-11;

  private Sphere() {}

  @Override
  public double distance(double x1, double y1, double x2, double y2) {
    return GreatCircle.distance(x1, y1, x2, y2);
  }

  @Override
  public Ruler rulerAt(Position origin) {
    return new SphereRuler(origin.x(), origin.y());
  }

  @Override
  public Position move(Position from, double bearing, double distance) {
    double latitude = Math.toRadians(from.y());
    double ahead = Math.cos(distance / RADIUS);
    double aside = Math.sin(distance / RADIUS);
    double north = aside * Math.cos(bearing);
    // The end as a unit vector whose x axis lies in the start's meridian; exact at the poles too.
    double x = ahead * Math.cos(latitude) - north * Math.sin(latitude);
    double y = aside * Math.sin(bearing);
    double z = ahead * Math.sin(latitude) + north * Math.cos(latitude);
    return new Position(
        from.x() + Math.toDegrees(Math.atan2(y, x)),
        Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y))));
  }

  @Override
  public boolean contains(Cloak cloak, Position position) {
    double turns = Math.rint((cloak.centre().x() - position.x()) / 360);
    return Plane.INSTANCE.contains(cloak, new Position(position.x() + 360 * turns, position.y()));
  }

  @Override
  public Cloak hull(Cloak vertices) {
    double width = vertices.width();
    double south = -northernmost(-vertices.minY(), width);
    double north = northernmost(vertices.maxY(), width);
    return width < 180
        ? new Cloak(vertices.minX(), south, vertices.maxX(), north)
        : new Cloak(-180, south, 180, north);
  }

  @Override
  public boolean mayTouch(Cloak cell, double minX, double minY, double maxX, double maxY) {
    double width = maxX - minX;
    double apart = Math.abs(GreatCircle.wrap((minX + maxX - cell.minX() - cell.maxX()) / 2));
    return (width >= 180 || apart <= (width + cell.width()) / 2 + TOUCHING)
        && northernmost(maxY, width) >= cell.minY() - TOUCHING
        && -northernmost(-minY, width) <= cell.maxY() + TOUCHING;
  }

  /**
   * Returns at least the latitude that shapes reach whose vertices lie at or south of a parallel,
   * within a span of longitude.
   *
   * <p>The cap south of a southern parallel is convex, so nothing leaves it. Otherwise the worst is
   * the arc between the two northern corners, where tan(peak) = tan(latitude) / c and c = cos(span
   * / 2). As atan is concave, the peak is at most latitude / c, and at least c times as far from
   * the pole as the corners. In radians, 1 - c &le; span&sup2; / 8, and up to a right angle 1 / c -
   * 1 &le; 0.168 span&sup2;.
   */
  static double northernmost(double latitude, double spanDegrees) {
    if (latitude < 0) {
      return latitude;
    }
    if (latitude >= 90 || spanDegrees >= 180) {
      return 90;
    }
    double span = Math.toRadians(spanDegrees);
    double nearPole = (90 - latitude) / 8;
    double nearEquator = 0.168 * latitude;
    double rate = spanDegrees <= 90 && nearEquator < nearPole ? nearEquator : nearPole;
    double peak = latitude + rate * span * span;
    return peak < 90 ? peak : 90;
  }

  @Override
  public double area(Cloak cloak) {
    double sineGap =
        2
            * GreatCircle.cosLatitude(cloak.centre().y())
            * Math.sin(Math.toRadians(cloak.height() / 2));
    return RADIUS * RADIUS * Math.toRadians(cloak.width()) * sineGap;
  }

  @Override
  public double reach(Cloak cloak) {
    Position centre = cloak.centre();
    if (cloak.width() > 180) {
      // By way of either pole, or else half the globe, which nothing exceeds.
      double viaNorth = (90 - centre.y()) + (90 - cloak.minY());
      double viaSouth = (90 + centre.y()) + (90 + cloak.maxY());
      return METRES_PER_DEGREE * Math.min(180, Math.min(viaNorth, viaSouth));
    }
    // Along a parallel the distance grows with the longitude gap, and along a meridian within 90
    // degrees it has no maximum between the poles: the farthest point is a corner.
    Ruler ruler = rulerAt(centre);
    return Math.max(
        Math.max(ruler.to(cloak.minX(), cloak.minY()), ruler.to(cloak.minX(), cloak.maxY())),
        Math.max(ruler.to(cloak.maxX(), cloak.minY()), ruler.to(cloak.maxX(), cloak.maxY())));
  }

  /** Meridians are geodesics; only the two parallels bow. */
  @Override
  public double edgeBow(Cloak cloak) {
    double halfEdge = cloak.width() / 2;
    return Math.max(bow(cloak.minY(), halfEdge), bow(cloak.maxY(), halfEdge));
  }

  /**
   * The geodesic between two points of one parallel runs on its polar side and peaks midway, where
   * tan(peak) = tan(latitude) / cos(span / 2). Each point of the parallel thus has a point of the
   * geodesic on its own meridian, at most peak - latitude away.
   */
  private static double bow(double latitudeDegrees, double spanDegrees) {
    double latitude = Math.toRadians(Math.abs(latitudeDegrees));
    double peak =
        Math.atan2(
            Math.sin(latitude), Math.cos(latitude) * Math.cos(Math.toRadians(spanDegrees / 2)));
    return RADIUS * Math.max(0, peak - latitude);
  }

  @Override
  public double convexRadius() {
    return RADIUS * Math.PI / 2;
  }

  @Override
  public double roundingError(double total) {
    // Wrapping a longitude gap costs an ulp of 720 degrees, about 1e-8 m, however short the gap.
    return 1e-7 + 64 * Math.ulp(total);
  }

  @Override
  public void check(double x, double y) {
    if (!(Math.abs(y) <= 90)) {
      throw new IllegalArgumentException(
          "A latitude must be from -90 to 90; longitude comes first, then latitude");
    }
    if (!(Math.abs(x) <= MAX_LONGITUDE)) {
      throw new IllegalArgumentException("A longitude must be in degrees, from -720 to 720");
    }
  }

  @Override
  public void check(Cloak cloak) {
    check(cloak.minX(), cloak.minY());
    check(cloak.maxX(), cloak.maxY());
    if (cloak.width() > 360) {
      throw new IllegalArgumentException("A cloak can span 360 degrees of longitude at most");
    }
  }
}

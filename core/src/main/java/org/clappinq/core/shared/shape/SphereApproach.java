package org.clappinq.core.shared.shape;

import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * The nearest point of some great-circle edges. It works on unit vectors whose axes point east,
 * north and up at the origin. There, a nearby vertex has two small components that keep all their
 * digits, and needs only short series.
 */
final class SphereApproach implements Edges.Approach {
  /** Below this many radians, the short series used here are as exact as a double. */
  private static final double SMALL = 0.01;

  private record Vector(double east, double north, double up) {
    /** Returns the square of the chord to the origin, which grows with the distance. */
    double chordSquare() {
      return east * east + north * north + (1 - up) * (1 - up);
    }
  }

  private final Paths paths;
  private final Position origin;
  private final double sinLatitude;
  private final double cosLatitude;

  private double leastChordSquare = Double.POSITIVE_INFINITY;

  /** The nearest point is this vertex, unless it is the foot of a perpendicular. */
  private int vertex;

  private boolean atFoot;
  private double footEast;
  private double footNorth;
  private double footUp;

  SphereApproach(Paths paths, Position origin) {
    this.paths = paths;
    this.origin = origin;
    sinLatitude = Math.sin(Math.toRadians(origin.y()));
    cosLatitude = GreatCircle.cosLatitude(origin.y());
  }

  @Override
  public void consider(int first, int last) {
    Vector from = offerVertex(first);
    for (int next = first + 1; next <= last; next++) {
      Vector to = offerVertex(next);
      if (paths.runsBackwards(next - 1, next)) {
        offerFoot(to, from);
      } else {
        offerFoot(from, to);
      }
      from = to;
    }
  }

  private Vector offerVertex(int offered) {
    double rise = Math.toRadians(paths.y(offered) - origin.y());
    double turn = Math.toRadians(GreatCircle.wrap(paths.x(offered) - origin.x()));
    double sinRise = sin(rise);
    double cosRise = 1 - versine(rise);
    double parallel = cosLatitude * cosRise - sinLatitude * sinRise;
    double inwards = parallel * versine(turn);
    Vector vector =
        new Vector(
            parallel * sin(turn), sinRise + sinLatitude * inwards, cosRise - cosLatitude * inwards);
    if (vector.chordSquare() < leastChordSquare) {
      leastChordSquare = vector.chordSquare();
      vertex = offered;
      atFoot = false;
    }
    return vector;
  }

  /**
   * With n the normal of the arc's plane and u the origin, the perpendicular's foot lies along ((b
   * x n) . u) a + ((n x a) . u) b. It is on the arc when both weights are positive.
   */
  private void offerFoot(Vector a, Vector b) {
    // a x (b - a) keeps its digits on a short arc, where a x b would not.
    double east = b.east() - a.east();
    double north = b.north() - a.north();
    double up = b.up() - a.up();
    double normalEast = a.north() * up - a.up() * north;
    double normalNorth = a.up() * east - a.east() * up;
    double weightA = b.east() * normalNorth - b.north() * normalEast;
    double weightB = normalEast * a.north() - normalNorth * a.east();
    if (weightA > 0 && weightB > 0) {
      double share = weightB / (weightA + weightB);
      offerAlong(a.east() + share * east, a.north() + share * north, a.up() + share * up);
    }
  }

  private void offerAlong(double east, double north, double up) {
    double scale = 1 / Math.sqrt(east * east + north * north + up * up);
    Vector foot = new Vector(east * scale, north * scale, up * scale);
    if (foot.chordSquare() < leastChordSquare) {
      leastChordSquare = foot.chordSquare();
      atFoot = true;
      footEast = foot.east();
      footNorth = foot.north();
      footUp = foot.up();
    }
  }

  @Override
  public double distance() {
    // The margin is for the far side of the globe, where a chord says little of the distance.
    return GreatCircle.metres(Math.min(1, leastChordSquare / 4 * (1 + 1e-14)));
  }

  @Override
  public Position point() {
    if (!atFoot) {
      return new Position(paths.x(vertex), paths.y(vertex));
    }
    // From the Earth's axis: along the origin's meridian plane, and in all.
    double outwards = footUp * cosLatitude - footNorth * sinLatitude;
    double parallel = Math.sqrt(outwards * outwards + footEast * footEast);
    double inwards = parallel - outwards;
    double rise = atan2(footNorth - sinLatitude * inwards, footUp + cosLatitude * inwards);
    return new Position(
        GreatCircle.wrap(origin.x() + Math.toDegrees(atan2(footEast, outwards))),
        Math.max(-90, Math.min(90, origin.y() + Math.toDegrees(rise))));
  }

  private static double sin(double angle) {
    double square = angle * angle;
    return square < SMALL * SMALL
        ? angle * (1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040))))
        : Math.sin(angle);
  }

  /** Returns 1 - cos, without losing the digits of a small angle. */
  private static double versine(double angle) {
    double half = sin(angle / 2);
    return 2 * half * half;
  }

  /** Math.atan2 is a native call on Java 17, dearer than all the rest of a small shape. */
  private static double atan2(double y, double x) {
    if (Math.abs(y) < SMALL * x) {
      double slope = y / x;
      double square = slope * slope;
      return slope * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
    }
    return Math.atan2(y, x);
  }
}

package org.clappinq.core.shared.shape;

import static org.clappinq.core.shared.math.GreatCircle.RADIUS;
import static org.clappinq.core.shared.math.GreatCircle.cosLatitude;
import static org.clappinq.core.shared.math.GreatCircle.wrap;

import java.util.BitSet;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;
import org.jspecify.annotations.Nullable;

/**
 * Great-circle edges. A pole counts as a tiny parallel, along which a path turns from one meridian
 * to the next; so every ring has each pole on one side, and no case is special.
 */
final class SphereEdges implements Edges {
  private static final Space SPHERE = Space.of(Metric.SPHERE);

  /** Ends that are within so many metres of being antipodes do not say which way the edge goes. */
  private static final double ANTIPODAL = 10;

  /** A gap in longitude that is half a turn, but for rounding. */
  private static final double HALF_TURN = 180 - 1e-11;

  /** Halvings that bring any arc below a micrometre. */
  private static final int HALVINGS = 45;

  private final Paths paths;

  /** Null for a shape that is too narrow to enclose a pole, as nearly all are. */
  private final @Nullable BitSet ringsRoundTheNorth;

  SphereEdges(Paths given, Cloak box) {
    boolean wide = box.width() > 179 || box.height() > 179;
    paths = wide ? withoutHalfTurns(given) : given;
    ringsRoundTheNorth = wide ? findRingsRoundTheNorth() : null;
  }

  /** Adds vertices to the edges that join antipodes or pass over a pole. */
  private static Paths withoutHalfTurns(Paths given) {
    Paths paths = new Paths(given.vertices());
    for (int path = 0; path < given.count(); path++) {
      paths.start(given.role(path));
      for (int i = given.first(path); i < given.last(path); i++) {
        paths.add(given.x(i), given.y(i));
        addBetween(given.x(i), given.y(i), given.x(i + 1), given.y(i + 1), paths);
      }
      paths.add(given.x(given.last(path)), given.y(given.last(path)));
    }
    return paths;
  }

  private static void addBetween(double x1, double y1, double x2, double y2, Paths paths) {
    double gap = wrap(x2 - x1);
    if (Math.abs(y1 + y2) < 1
        && GreatCircle.distance(x1, y1, x2, y2) > Math.PI * RADIUS - ANTIPODAL) {
      paths.add(x1 + gap / 2, (y1 + y2) / 2);
    } else if (Math.abs(gap) >= HALF_TURN) {
      paths.add(x1 + gap / 2, Math.copySign(90, y1 + y2));
    }
  }

  private BitSet findRingsRoundTheNorth() {
    BitSet rings = new BitSet();
    for (int path = 0; path < paths.count(); path++) {
      rings.set(path, paths.role(path) != Paths.Role.LINE && enclosesTheNorth(path));
    }
    return rings;
  }

  /** A ring within a hemisphere has the other hemisphere outside, even if it crosses itself. */
  private boolean enclosesTheNorth(int ring) {
    Cloak box = paths.box(paths.first(ring), paths.last(ring));
    if (box.width() < 180 || box.maxY() < 0) {
      return false;
    }
    double turned = 0;
    double areaWithoutNorth = 0;
    for (int i = paths.first(ring); i < paths.last(ring); i++) {
      double gap = Math.toRadians(wrap(paths.x(i + 1) - paths.x(i)));
      turned += gap;
      // The signed area of the triangle between the edge and the south pole.
      double tangents = tan(45 + paths.y(i) / 2) * tan(45 + paths.y(i + 1) / 2);
      areaWithoutNorth += 2 * Math.atan2(tangents * Math.sin(gap), 1 + tangents * Math.cos(gap));
    }
    boolean partsThePoles = Math.round(turned / (2 * Math.PI)) % 2 != 0;
    return box.minY() > 0 ? partsThePoles : Math.abs(areaWithoutNorth) > 2 * Math.PI;
  }

  @Override
  public Paths paths() {
    return paths;
  }

  @Override
  public Approach approachFrom(Position origin) {
    return new SphereApproach(paths, origin);
  }

  /**
   * With its ends w degrees west and e east of a meridian, an arc meets it where tan(latitude)
   * sin(w + e) = tan(western latitude) sin(e) + tan(eastern latitude) sin(w).
   */
  @Override
  public boolean crossesNorthOf(int edge, Position position) {
    double from = wrap(paths.x(edge) - position.x());
    double to = wrap(paths.x(edge + 1) - position.x());
    if ((from > 0) == (to > 0) || Math.abs(to - from) >= 180) {
      return false;
    }
    double above =
        tan(paths.y(edge)) * sin(to)
            - tan(paths.y(edge + 1)) * sin(from)
            - tan(position.y()) * sin(to - from);
    return to > 0 ? above > 0 : above < 0;
  }

  @Override
  public BitSet ringsRoundTheNorth() {
    return ringsRoundTheNorth == null ? new BitSet() : (BitSet) ringsRoundTheNorth.clone();
  }

  @Override
  public boolean touches(int from, int to, Cloak cell) {
    return touches(paths.x(from), paths.y(from), paths.x(to), paths.y(to), cell, HALVINGS);
  }

  /** Halves the arc until a piece ends in the cell, or none can reach it. */
  private static boolean touches(
      double x1, double y1, double x2, double y2, Cloak cell, int halvingsLeft) {
    double gap = wrap(x2 - x1);
    double west = Math.min(x1, x1 + gap);
    if (!SPHERE.mayTouch(cell, west, Math.min(y1, y2), west + Math.abs(gap), Math.max(y1, y2))) {
      return false;
    }
    if (halvingsLeft == 0
        || SPHERE.mayTouch(cell, x1, y1, x1, y1)
        || SPHERE.mayTouch(cell, x2, y2, x2, y2)) {
      return true;
    }
    // The sum of the ends' unit vectors, with the first end's meridian as the x axis.
    double ahead = cosLatitude(y1) + cosLatitude(y2) * Math.cos(Math.toRadians(gap));
    double east = cosLatitude(y2) * sin(gap);
    double level = Math.sqrt(ahead * ahead + east * east);
    double x = x1 + (level == 0 ? gap / 2 : Math.toDegrees(Math.atan2(east, ahead)));
    double y = Math.toDegrees(Math.atan2(sin(y1) + sin(y2), level));
    return touches(x1, y1, x, y, cell, halvingsLeft - 1)
        || touches(x, y, x2, y2, cell, halvingsLeft - 1);
  }

  private static double sin(double degrees) {
    return Math.sin(Math.toRadians(degrees));
  }

  /** Large but finite at a pole, which is what makes that a tiny parallel. */
  private static double tan(double degrees) {
    return Math.tan(Math.toRadians(degrees));
  }
}

package org.clappinq.bench.paper;

import java.util.BitSet;
import org.clappinq.bench.support.DataSet;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;

/**
 * The trajectory area as the paper measures it: the share of a million points of the data space
 * that it holds. {@code TRAJECTORY_AREA} would also count what lies outside that space. The points
 * form a lattice, so that a convex region is marked a row at a time.
 */
final class SampledArea {
  private static final int POINTS_A_SIDE = 1000;
  private static final double SPACING = DataSet.SIDE / POINTS_A_SIDE;

  private final BitSet inside = new BitSet(POINTS_A_SIDE * POINTS_A_SIDE);

  /** Adds the part of a known region that is within some travel, perhaps infinite, of its cloak. */
  void add(Cloak cloak, double radius, double travel) {
    Position centre = cloak.centre();
    for (int row = before(centre.y() - radius); row < before(centre.y() + radius); row++) {
      double y = (row + 0.5) * SPACING;
      double fromCentre = Math.abs(y - centre.y());
      double fromCloak = Math.max(0, fromCentre - cloak.height() / 2);
      if (fromCloak <= travel) {
        double halfWidth =
            Math.min(leg(radius, fromCentre), cloak.width() / 2 + leg(travel, fromCloak));
        int first = row * POINTS_A_SIDE;
        inside.set(first + before(centre.x() - halfWidth), first + before(centre.x() + halfWidth));
      }
    }
  }

  double percent() {
    return 100.0 * inside.cardinality() / POINTS_A_SIDE / POINTS_A_SIDE;
  }

  /** Returns how many points of a row or column come before a coordinate. */
  private static int before(double coordinate) {
    return (int) Math.max(0, Math.min(POINTS_A_SIDE, Math.ceil(coordinate / SPACING - 0.5)));
  }

  private static double leg(double hypotenuse, double otherLeg) {
    return Math.sqrt(Math.max(0, hypotenuse * hypotenuse - otherLeg * otherLeg));
  }
}

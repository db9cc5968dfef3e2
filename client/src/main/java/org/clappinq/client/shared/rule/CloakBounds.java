package org.clappinq.client.shared.rule;

import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/**
 * Where the provider already knows the user to be when she next asks. It would cut off any part of
 * the next cloak that lies outside.
 *
 * @param region the last known region, which she does not leave without asking
 * @param lastCloak the cloak that it answered
 * @param travel how far from that cloak the next may reach; infinite without a top speed
 */
public record CloakBounds(KnownRegion region, Cloak lastCloak, double travel) {
  /** Near a pole an edge curves round it, and is tested at points so many degrees apart. */
  private static final double PARALLEL_STEP = 2;

  /** Returns the bounds on a first cloak: none. */
  public static CloakBounds none(Metric metric) {
    Cloak anywhere = new Cloak(0, 0, 0, 0);
    KnownRegion everywhere = new KnownRegion(metric, anywhere.centre(), Double.POSITIVE_INFINITY);
    return new CloakBounds(everywhere, anywhere, Double.POSITIVE_INFINITY);
  }

  /** Tests whether all of a cloak lies in the last known region. */
  public boolean isKnown(Cloak cloak) {
    return Cloaks.farthest(region.metric(), cloak, region.centre()) <= region.radius();
  }

  /**
   * Tests whether all of a cloak lies in the movement bound. The distance to the last cloak is
   * convex, so along a straight edge it peaks at an end.
   */
  public boolean isReachable(Cloak cloak) {
    if (travel == Double.POSITIVE_INFINITY) {
      return true;
    }
    Metric metric = region.metric();
    int steps = metric == Metric.PLANE ? 1 : 1 + (int) (cloak.width() / PARALLEL_STEP);
    for (int i = 0; i <= steps; i++) {
      double x = i == steps ? cloak.maxX() : cloak.minX() + cloak.width() * i / steps;
      if (Cloaks.nearest(metric, lastCloak, new Position(x, cloak.minY())) > travel
          || Cloaks.nearest(metric, lastCloak, new Position(x, cloak.maxY())) > travel) {
        return false;
      }
    }
    return true;
  }
}

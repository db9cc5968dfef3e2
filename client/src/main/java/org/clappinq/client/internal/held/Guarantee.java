package org.clappinq.client.internal.held;

import org.clappinq.client.ProviderException;
import org.clappinq.client.Request;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;

/** What a client can check of an answer to a cloak. */
public final class Guarantee {
  private Guarantee() {}

  /** Looks at the cloak and never at the user, so that a rejection says nothing about her. */
  static void check(Request request, KnownRegion region, Ranking rows) {
    // The provider's machine may round a sine differently.
    double allowance = rows.rounding(region.radius());
    checkRadius(request, region.radius());
    for (int row = 0; row < rows.size(); row++) {
      if (rows.distance(row, region.centre()) > region.radius() + allowance) {
        throw broken("a row lies outside its radius");
      }
    }
    Cloak cloak = request.cloak();
    for (double x : new double[] {cloak.minX(), cloak.maxX()}) {
      for (double y : new double[] {cloak.minY(), cloak.maxY()}) {
        Position corner = new Position(x, y);
        double needed = request.confidence() * rows.index().kthDistance(corner, request.k());
        if (needed > region.room(corner) + allowance) {
          throw broken("it does not prove the k nearest at a corner of the cloak");
        }
      }
    }
  }

  /** Refuses an answer that is narrower than was asked. */
  public static void checkRadius(Request request, double radius) {
    if (radius < request.minRadius()) {
      throw broken("its radius is less than the min_radius asked");
    }
  }

  /** Returns the error for an answer that cannot be right. */
  public static ProviderException broken(String how) {
    return new ProviderException(
        "The provider's answer breaks the guarantee: "
            + how
            + ". It must pass on all that CLAPPINQ returns",
        null);
  }
}

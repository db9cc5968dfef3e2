package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.region.RegionCall;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * {@code IN_GCR(position, pois, centre, radius, k, confidence)}: whether the k known rows nearest
 * to a position all have that confidence. This is the exact test that the client makes.
 */
public final class InGcrFunction {
  private InGcrFunction() {}

  /** Called by H2. */
  public static @Nullable Boolean call(
      Connection connection,
      Value position,
      Value pois,
      Value centre,
      Value radius,
      Value k,
      Value confidence)
      throws SQLException {
    return RegionCall.run(
        connection,
        call -> {
          KnownRegion known = call.knownRegion(centre, radius);
          Position user = call.point("The position", position);
          PointIndex rows = new PointIndex(known.metric(), call.points(pois));
          return known.proves(
              user, rows.kthDistance(user, Arguments.k(k)), call.confidence(confidence));
        },
        position,
        pois,
        centre,
        radius,
        k,
        confidence);
  }
}

package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;
import org.clappinq.h2.internal.region.RegionCall;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * {@code CONFIDENCE_LEVEL(position, poi, centre, radius)}: from 0 to 1, the share of the distance
 * to a known row within which no unknown row can lie (definition 5.1).
 */
public final class ConfidenceLevelFunction {
  private ConfidenceLevelFunction() {}

  /** Called by H2. */
  public static @Nullable Double call(
      Connection connection, Value position, Value poi, Value centre, Value radius)
      throws SQLException {
    return RegionCall.run(
        connection,
        call -> {
          KnownRegion known = call.knownRegion(centre, radius);
          Position user = call.point("The position", position);
          return known.confidence(user, call.place(poi).distance(user));
        },
        position,
        poi,
        centre,
        radius);
  }
}

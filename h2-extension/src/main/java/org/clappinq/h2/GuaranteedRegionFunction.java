package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.core.shared.region.RegionPolygons;
import org.clappinq.h2.internal.region.RegionCall;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * {@code GUARANTEED_REGION(poi, centre, radius, confidence)}: where one known row has at least that
 * confidence, as a polygon (definition 6.1).
 */
public final class GuaranteedRegionFunction {
  private GuaranteedRegionFunction() {}

  /** Called by H2. */
  public static @Nullable Geometry call(
      Connection connection, Value poi, Value centre, Value radius, Value confidence)
      throws SQLException {
    return RegionCall.run(
        connection,
        call ->
            call.withSrid(
                RegionPolygons.guaranteedRegion(
                    call.knownRegion(centre, radius),
                    call.pointPlace(poi),
                    call.confidence(confidence))),
        poi,
        centre,
        radius,
        confidence);
  }
}

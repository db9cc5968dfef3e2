package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.core.shared.region.RegionPolygons;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.region.RegionCall;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * {@code GCR(pois, centre, radius, k, confidence)}: the guaranteed combined region, where {@link
 * InGcrFunction} is true, as a polygon (definition 6.2).
 */
public final class GcrFunction {
  private GcrFunction() {}

  /** Called by H2. */
  public static @Nullable Geometry call(
      Connection connection, Value pois, Value centre, Value radius, Value k, Value confidence)
      throws SQLException {
    return RegionCall.run(
        connection,
        call ->
            call.withSrid(
                RegionPolygons.gcr(
                    call.knownRegion(centre, radius),
                    call.points(pois),
                    Arguments.k(k),
                    call.confidence(confidence),
                    call::checkCancelled)),
        pois,
        centre,
        radius,
        k,
        confidence);
  }
}

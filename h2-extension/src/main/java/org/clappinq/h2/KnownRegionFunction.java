package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.core.shared.region.RegionPolygons;
import org.clappinq.h2.internal.region.RegionCall;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * {@code KNOWN_REGION(centre, radius)}: the disc in which an answer holds every matching row, as a
 * polygon.
 */
public final class KnownRegionFunction {
  private KnownRegionFunction() {}

  /** Called by H2. */
  public static @Nullable Geometry call(Connection connection, Value centre, Value radius)
      throws SQLException {
    return RegionCall.run(
        connection,
        call -> call.withSrid(RegionPolygons.knownRegion(call.knownRegion(centre, radius))),
        centre,
        radius);
  }
}

package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.region.RequestTable;
import org.h2.value.Value;
import org.h2.value.ValueDouble;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;

/**
 * {@code TRAJECTORY_AREA(requests [, max_speed])}: the area to which a provider can confine the
 * trip behind a table or view of requests (definition 8.1).
 */
public final class TrajectoryAreaFunction {
  private TrajectoryAreaFunction() {}

  /** Called by H2, without a top speed. */
  public static @Nullable Double call(Connection connection, Value requests) throws SQLException {
    return call(connection, requests, ValueDouble.get(Double.POSITIVE_INFINITY));
  }

  /** Called by H2, with a top speed. */
  public static @Nullable Double call(Connection connection, Value requests, Value maxSpeed)
      throws SQLException {
    if (requests instanceof ValueNull || maxSpeed instanceof ValueNull) {
      return null;
    }
    return SqlCall.run(
        connection,
        call ->
            new RequestTable(call, requests)
                .trajectoryArea(Arguments.number("max_speed", maxSpeed)));
  }
}

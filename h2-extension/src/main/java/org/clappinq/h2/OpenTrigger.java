package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.recovery.TreeTypes;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.h2.api.Trigger;

/**
 * Prepares the spatial indexes for concurrent use before anything can write to them. It never
 * fires: a trigger's {@code init} is just the one hook that H2 runs as a database opens.
 */
public final class OpenTrigger implements Trigger {
  /** Called by H2. */
  public OpenTrigger() {}

  @Override
  public void init(
      Connection connection, String schema, String trigger, String table, boolean before, int type)
      throws SQLException {
    SqlCall.run(
        connection,
        call -> {
          TreeTypes.finish(call);
          return StableKeys.ofAllIndexes(call);
        });
  }

  @Override
  public void fire(Connection connection, Object[] oldRow, Object[] newRow) {}
}

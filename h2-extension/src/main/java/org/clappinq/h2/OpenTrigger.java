package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.recovery.CrashGuard;
import org.h2.api.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a database for concurrent use and for crashes before anything can write to it. It never
 * fires: a trigger's {@code init} is just the one hook that H2 runs as a database opens.
 */
public final class OpenTrigger implements Trigger {
  private @Nullable CrashGuard guard;

  /** Called by H2. */
  public OpenTrigger() {}

  @Override
  public void init(
      Connection connection, String schema, String trigger, String table, boolean before, int type)
      throws SQLException {
    guard = SqlCall.run(connection, CrashGuard::start);
  }

  @Override
  public void close() {
    if (guard != null) {
      guard.closing();
    }
  }

  @Override
  public void fire(Connection connection, Object[] oldRow, Object[] newRow) {}
}

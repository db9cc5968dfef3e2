package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.bulk.Reordering;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_REORDER(table)}: stores the table's rows in the order of the map, builds all its
 * indexes anew, and returns the number of its rows. No column's value changes. It needs the
 * schema's owner, commits the caller's transaction, and keeps writers waiting while it runs.
 */
public final class ReorderFunction {
  private ReorderFunction() {}

  /** Called by H2. */
  public static long call(Connection connection, Value table) throws SQLException {
    return SqlCall.run(connection, call -> Reordering.run(call, table));
  }
}

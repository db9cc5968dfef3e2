package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.bulk.SpatialIndexing;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_INDEX(table)}: packs the table's spatial index, creating one if there is none,
 * and returns the number of rows in it. Like {@code CREATE INDEX} it needs the schema's owner,
 * commits the caller's transaction and waits for those that have written to the table.
 */
public final class IndexFunction {
  private IndexFunction() {}

  /** Called by H2. */
  public static long call(Connection connection, Value table) throws SQLException {
    return SqlCall.run(connection, call -> SpatialIndexing.run(call, table));
  }
}

package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.bulk.TableLoad;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_LOAD(schema, table, source, mode)}: the half of the loader that runs inside the
 * database. It copies the rows of the table {@code source}, whose first two columns are a row
 * number and a geometry, into an indexed table, all or nothing, and returns their number. Schema
 * and table are exact names; the mode is {@code CREATE}, {@code APPEND} or {@code REPLACE}. It
 * needs the schema's owner and commits the caller's transaction.
 */
public final class LoadFunction {
  private LoadFunction() {}

  /** Called by H2. */
  public static long call(
      Connection connection, Value schema, Value table, Value source, Value mode)
      throws SQLException {
    return SqlCall.run(connection, call -> TableLoad.run(call, schema, table, source, mode));
  }
}

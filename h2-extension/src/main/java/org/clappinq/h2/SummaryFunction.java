package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.TableSummary;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_SUMMARY(table [, filter_column, filter_value])}: a few KB that say roughly how
 * many matching rows the cells of the public grid hold.
 */
public final class SummaryFunction {

  private SummaryFunction() {}

  /** Called by H2. */
  public static byte[] call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(connection, call -> TableSummary.of(call, arguments));
  }
}

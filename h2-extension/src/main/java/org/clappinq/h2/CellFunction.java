package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.CellCall;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_CELL(table, cell [, filter_column, filter_value])}: exactly the matching rows in
 * a rectangle, which has its western and southern edges but not the other two.
 */
public final class CellFunction {
  private static final String USAGE = "CLAPPINQ_CELL(table, cell [, filter_column, filter_value])";

  private CellFunction() {}

  /** Called by H2. */
  public static FunctionResult call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(connection, call -> new CellCall(call, USAGE, 0, arguments).rows());
  }
}

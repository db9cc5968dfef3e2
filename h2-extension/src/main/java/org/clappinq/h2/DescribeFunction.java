package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.TableDescription;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_DESCRIBE(table)}: the {@code GEOMETRY_COLUMN} that is searched, its {@code SRID}
 * and whether that is {@code GEOGRAPHIC}. A client needs them to measure as the provider does.
 */
public final class DescribeFunction {
  private DescribeFunction() {}

  /** Called by H2. */
  public static FunctionResult call(Connection connection, Value table) throws SQLException {
    return SqlCall.run(connection, call -> TableDescription.of(call, table));
  }
}

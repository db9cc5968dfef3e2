package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.SearchCall;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_JOIN(table, cloaks, k [, ...])}: {@code QUERY_ID}, then what {@link
 * ClappinqFunction} gives, for each row of a table or view of cloaks, all on one snapshot.
 */
public final class ClappinqJoinFunction {
  private static final String USAGE = "CLAPPINQ_JOIN(table, cloaks";

  private ClappinqJoinFunction() {}

  /** Called by H2. */
  public static FunctionResult call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(
        connection, call -> new SearchCall(call, ClappinqFunction.KIND, USAGE, arguments).join());
  }
}

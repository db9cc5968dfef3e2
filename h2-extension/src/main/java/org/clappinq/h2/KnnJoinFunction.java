package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.SearchCall;
import org.h2.value.Value;

/**
 * {@code KNN_JOIN(table, points, k [, ...])}: {@code QUERY_ID}, then what {@link KnnFunction}
 * gives, for each row of a table or view of points, all on one snapshot.
 */
public final class KnnJoinFunction {
  private static final String USAGE = "KNN_JOIN(table, points";

  private KnnJoinFunction() {}

  /** Called by H2. */
  public static FunctionResult call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(
        connection, call -> new SearchCall(call, KnnFunction.KIND, USAGE, arguments).join());
  }
}

package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.PackedSearch;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_PACKED(table, cloak, k [, confidence [, min_radius [, filter_column, filter_value
 * [, columns [, max_rows [, max_bytes]]]]]])}: the rows and the radius of {@code CLAPPINQ} as one
 * binary value.
 */
public final class PackedFunction {

  private PackedFunction() {}

  /** Called by H2. */
  public static byte[] call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(connection, call -> PackedSearch.answer(call, arguments));
  }
}

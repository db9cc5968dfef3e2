package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.CellCall;
import org.clappinq.h2.internal.search.PackOptions;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ_CELL_PACKED(table, cell [, filter_column, filter_value [, columns [, max_rows [,
 * max_bytes]]]])}: the rows of {@code CLAPPINQ_CELL} as one binary value.
 */
public final class PackedCellFunction {
  private static final String USAGE =
      "CLAPPINQ_CELL_PACKED(table, cell [, filter_column, filter_value "
          + PackOptions.SIGNATURE
          + "])";

  private PackedCellFunction() {}

  /** Called by H2. */
  public static byte[] call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(
        connection, call -> new CellCall(call, USAGE, PackOptions.COUNT, arguments).packed());
  }
}

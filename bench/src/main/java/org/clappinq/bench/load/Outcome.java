package org.clappinq.bench.load;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** How long one load took, and how many bytes it left on disk. */
record Outcome(long nanos, long bytes) {
  /** Checks that the table POI has a key for each row of the file. */
  static void checkRows(Connection connection, int rows) throws SQLException {
    if (number(connection, "SELECT COUNT(*) FROM poi") != rows
        || number(connection, "SELECT MAX(pk) FROM poi") != rows) {
      throw new IllegalStateException("The table does not hold the file's " + rows + " rows");
    }
  }

  static long number(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      result.next();
      return result.getLong(1);
    }
  }
}

package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import org.clappinq.client.ProviderException;

/** What the database's errors mean to a client. */
final class SqlFaults {
  /** H2's states for a connection that it closed when the server or the database went away. */
  private static final String OBJECT_CLOSED = "90007";

  private static final String DATABASE_CLOSED = "90098";

  /** The state of a search whose snapshot is older than the index. */
  private static final String TRY_AGAIN = "40001";

  private static final String CANCELLED = "57014";
  private static final String TOO_LARGE = "54000";
  private static final String NO_SUCH_FUNCTION = "90022";

  /** A database that has our newer functions, served by a release without their classes. */
  private static final String NO_SUCH_CLASS = "90086";

  private SqlFaults() {}

  /**
   * Returns the exception for a fault that may pass.
   *
   * @throws ProviderException for any other
   */
  static IOException passing(SQLException e) {
    if (e instanceof SQLTransientException || TRY_AGAIN.equals(e.getSQLState()) || isLost(e)) {
      return new IOException(message(e), e);
    }
    throw new ProviderException(message(e), e);
  }

  /** H2 appends the statement and its own error code, which tell an app's user nothing. */
  static String message(SQLException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+])$", "");
  }

  /** Tests whether the connection is of no more use. */
  static boolean isLost(SQLException e) {
    String state = String.valueOf(e.getSQLState());
    return e instanceof SQLRecoverableException
        || e instanceof SQLNonTransientConnectionException
        || state.startsWith("08")
        || state.equals(OBJECT_CLOSED)
        || state.equals(DATABASE_CLOSED);
  }

  static boolean isCancelled(SQLException e) {
    return CANCELLED.equals(e.getSQLState());
  }

  static boolean isTooLarge(SQLException e) {
    return TOO_LARGE.equals(e.getSQLState());
  }

  /** Tests whether the rows are within their limit, but too many bytes for one value. */
  static boolean isTooLargeToPack(SQLException e) {
    return isTooLarge(e) && message(e).startsWith("The packed answer");
  }

  static boolean isMissingFunction(SQLException e) {
    return NO_SUCH_FUNCTION.equals(e.getSQLState()) || NO_SUCH_CLASS.equals(e.getSQLState());
  }
}

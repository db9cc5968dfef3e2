package org.clappinq.http.internal;

import java.io.IOException;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.clappinq.core.shared.math.Limits;

/** Words a provider's failure for the caller, who never sees its message: that may hold SQL. */
public final class Faults {
  private Faults() {}

  /**
   * Returns what the caller is told.
   *
   * @param operator hears of the failures that are not the caller's doing
   */
  public static Problem explain(Exception failure, Consumer<Exception> operator) {
    if (failure instanceof Problem problem) {
      return problem;
    } else if (failure instanceof Limits.ExceededException) {
      return new Problem(
          Problem.TOO_LARGE,
          "The answer would pass this server's limit on rows or bytes;"
              + " ask for a smaller area, k or row budget, or use a filter");
    } else if (isBadValue(failure)) {
      return Problem.badRequest("A filter's value is not of its column's type");
    }
    operator.accept(failure);
    return failure instanceof IOException
        ? new Problem(Problem.UNAVAILABLE, "The database did not answer; try again")
        : new Problem(
            Problem.INTERNAL_ERROR, "The table cannot be searched; its operator can see why");
  }

  /**
   * Of a request, only those values reach the database unchecked. Class 22 is bad data, but with
   * 22023 our functions refuse a table.
   */
  private static boolean isBadValue(Exception failure) {
    return failure.getCause() instanceof SQLException sql
        && String.valueOf(sql.getSQLState()).matches("(?!22023)22...|90110");
  }
}

package org.clappinq.h2.internal.call;

import org.clappinq.core.shared.math.Limits;
import org.h2.message.DbException;

/**
 * Our errors, by SQLSTATE. They are H2's own kind of exception because it appends the function's
 * arguments, which may hold a true position, to the text of any other kind.
 */
public final class SqlErrors {
  private SqlErrors() {}

  /** Returns the error for a table that cannot be searched as it stands. */
  public static DbException unfitTable(String message) {
    return DbException.fromUser("55000", message);
  }

  /** Returns the error for a statement that would succeed in a new transaction. */
  public static DbException retry(String message) {
    return DbException.fromUser("40001", message);
  }

  /** Returns what the caller of a function should see for a failure inside it. */
  public static DbException translate(RuntimeException failure) {
    return failure instanceof IllegalArgumentException refusal
        ? translate(refusal, "")
        : DbException.convert(failure);
  }

  public static DbException translate(IllegalArgumentException refusal, String context) {
    String state = refusal instanceof Limits.ExceededException ? "54000" : "22023";
    return DbException.fromUser(state, context + refusal.getMessage());
  }
}

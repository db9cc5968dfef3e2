package org.clappinq.h2.internal.snapshot;

import org.clappinq.h2.internal.series.FrozenMap;
import org.h2.mvstore.tx.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * What a statement sees of a table. Two are equal only in one statement that wrote nothing between.
 */
public final class StatementView {
  private final Transaction transaction;
  private final FrozenMap<?, ?> rows;
  private final long ownChanges;

  StatementView(Transaction transaction, FrozenMap<?, ?> rows) {
    this.transaction = transaction;
    this.rows = rows;
    ownChanges = transaction.setSavepoint();
  }

  public boolean isOfSameTransaction(StatementView other) {
    return transaction.equals(other.transaction);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StatementView that
        && rows.isSameSnapshotAs(that.rows)
        && ownChanges == that.ownChanges;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(ownChanges);
  }
}

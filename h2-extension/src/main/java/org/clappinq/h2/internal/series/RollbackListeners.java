package org.clappinq.h2.internal.series;

import org.h2.engine.SessionLocal;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore.RollbackListener;

/**
 * Who is told of each row that a transaction rolls back. It is the transaction's session, which
 * throws once it is closed. So {@code ROLLBACK TRANSACTION} from another connection stops after one
 * row: 2.4 leaves the others locked and reports success, and 2.5 lets the next transaction with
 * that id commit them.
 */
public final class RollbackListeners {
  private static final Member.Variable LISTENER = Member.field(Transaction.class, "listener");

  private RollbackListeners() {}

  /** Makes H2's own session stand in for a closed one, as it does for one lost in a crash. */
  public static void outliveSession(Transaction transaction, SessionLocal standIn) {
    if (LISTENER.of(transaction) instanceof SessionLocal own) {
      RollbackListener either =
          (map, key, undone, restored) ->
              (own.isClosed() ? standIn : own).onRollback(map, key, undone, restored);
      LISTENER.set(transaction, either);
    }
  }
}

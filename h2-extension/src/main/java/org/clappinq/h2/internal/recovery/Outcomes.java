package org.clappinq.h2.internal.recovery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.h2.internal.series.UndoLog;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.db.Store;
import org.h2.mvstore.tx.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * The file's list of the transactions that recovery must not roll back: those that are prepared,
 * and those that are committing.
 *
 * <p>H2 keeps that list loosely. An entry outlives its transaction and then speaks for the next one
 * with the same id; it stays while a prepared transaction is half rolled back; and in 2.5 others
 * build on a commit before anything in the file says that it is one.
 */
final class Outcomes {
  private final Store store;
  private final MVMap<Integer, @Nullable Object[]> listed;

  Outcomes(Store store) {
    this.store = store;
    listed = store.getMvStore().openMap("openTransactions");
  }

  /** Makes the list say what is true now. */
  void update() {
    Map<Integer, @Nullable Object[]> truth = new HashMap<>();
    for (UndoLog log : UndoLog.all(store.getMvStore(), store.getTransactionStore())) {
      Transaction transaction = log.transaction();
      int status = transaction.getStatus();
      if (status == Transaction.STATUS_PREPARED || status == Transaction.STATUS_COMMITTED) {
        truth.put(transaction.getId(), new @Nullable Object[] {status, transaction.getName()});
      }
    }
    for (Integer id : List.copyOf(listed.keySet())) {
      if (!truth.containsKey(id)) {
        listed.remove(id);
      }
    }
    truth.forEach(
        (id, outcome) -> {
          if (!Arrays.equals(listed.get(id), outcome)) {
            listed.put(id, outcome);
          }
        });
  }
}

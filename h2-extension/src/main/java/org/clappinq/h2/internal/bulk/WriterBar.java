package org.clappinq.h2.internal.bulk;

import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.Locks;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other writers off a table and lets its readers go on, which none of H2's locks does. It is
 * the first place in the queue for the table's lock: writers wait their turn there, and readers
 * never join it.
 */
final class WriterBar implements AutoCloseable {
  private static final int POLL_MILLIS = 20;

  private final SessionLocal session;
  private final MVTable table;
  private final Deque<SessionLocal> queue;

  private WriterBar(SessionLocal session, MVTable table) {
    this.session = session;
    this.table = table;
    queue = Locks.queueOf(table);
  }

  /** Waits for the table's open writers as a statement would, and refuses a prepared one. */
  static WriterBar raise(SqlCall call, MVTable table) {
    refusePrepared(table);
    WriterBar bar = await(call, table, call.session().getLockTimeout());
    if (bar == null) {
      throw DbException.get(ErrorCode.LOCK_TIMEOUT_1, table.getName());
    }
    return bar;
  }

  /** Returns null if open writers outlast the wait. A prepared one may remain: it has no lock. */
  static @Nullable WriterBar await(SqlCall call, MVTable table, long millis) {
    WriterBar bar = new WriterBar(call.session(), table);
    boolean raised = false;
    try {
      raised = bar.queueUp(call, System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis));
      return raised ? bar : null;
    } finally {
      if (!raised) {
        bar.close();
      }
    }
  }

  private boolean queueUp(SqlCall call, long deadline) {
    synchronized (table) {
      queue.addLast(session);
      session.setWaitForLock(table, Thread.currentThread());
      try {
        while (!session.equals(queue.getFirst()) || isWrittenByOthers(session, table)) {
          if (System.nanoTime() - deadline > 0) {
            return false;
          }
          table.wait(POLL_MILLIS);
          call.checkCancelled();
        }
      } catch (InterruptedException e) {
        throw BulkWork.cancelled(e);
      } finally {
        session.setWaitForLock(null, null);
      }
    }
    Definition.requireValid(table);
    return true;
  }

  /** Tests whether another session holds a lock on the table. */
  static boolean isWrittenByOthers(SessionLocal session, MVTable table) {
    return table.isLockedExclusively()
        || Locks.writersOf(table).stream().anyMatch(writer -> !writer.equals(session));
  }

  /** Lets the bar's own transaction write. */
  void lockForWriting() {
    synchronized (table) {
      boolean heldBefore = table.lock(session, Table.WRITE_LOCK);
      // H2 has queued the session again and removed its first place, not its last.
      if (!heldBefore && queue.remove(session)) {
        queue.addFirst(session);
      }
    }
  }

  /** Refuses a table whose rows a prepared transaction may yet commit or roll back. */
  static void refusePrepared(MVTable table) {
    Transaction prepared = preparedWriterOf(table);
    if (prepared != null) {
      throw SqlErrors.retry(
          "The prepared transaction %s has changed %s; commit it or roll it back first"
              .formatted(prepared.getName(), Names.sql(table)));
    }
  }

  static @Nullable Transaction preparedWriterOf(MVTable table) {
    TransactionStore transactions = table.getDatabase().getStore().getTransactionStore();
    for (Transaction transaction : transactions.getOpenTransactions()) {
      if (transaction.getName() != null && transaction.hasChanges() && writes(transaction, table)) {
        return transaction;
      }
    }
    return null;
  }

  /** Only a prepared transaction has a name, which it keeps while it is being ended. */
  private static boolean writes(Transaction transaction, MVTable table) {
    for (Iterator<TransactionStore.Change> i = transaction.getChanges(0); i.hasNext(); ) {
      if (table.getMapName().equals(i.next().mapName)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    synchronized (table) {
      queue.remove(session);
      table.notifyAll();
    }
  }
}

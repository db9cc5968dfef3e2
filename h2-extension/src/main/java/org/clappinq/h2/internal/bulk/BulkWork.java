package org.clappinq.h2.internal.bulk;

import java.util.function.LongSupplier;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.StoreFiles;
import org.h2.api.ErrorCode;
import org.h2.engine.Right;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Table;
import org.h2.value.Value;

/** What the functions of this package do before and after their work. */
final class BulkWork {
  private BulkWork() {}

  /** Commits the caller's transaction, does the work, and returns once that is on the disk. */
  static long run(SqlCall call, LongSupplier work) {
    SessionLocal session = call.session();
    session.getDatabase().checkWritingAllowed();
    if (session.setCommitOrRollbackDisabled(false)) {
      session.setCommitOrRollbackDisabled(true);
      throw DbException.get(ErrorCode.COMMIT_ROLLBACK_NOT_ALLOWED);
    }
    session.commit(true);
    MVStore store = session.getDatabase().getStore().getMvStore();
    MVStore.TxCounter pagesInUse = store.registerVersionUsage();
    try {
      NewSpatialIndex.removeAbandoned(store);
      long result = work.getAsLong();
      session.commit(true);
      StoreFiles.flush(store);
      return result;
    } catch (RuntimeException failure) {
      // H2 would commit what a failed query leaves behind.
      if (!store.isClosed()) {
        session.rollback();
      }
      throw failure;
    } finally {
      store.deregisterVersionUsage(pagesInUse);
    }
  }

  /** Returns the ordinary table that an argument names, if the user owns its schema. */
  static MVTable ownTable(SqlCall call, Value name) {
    Table table = Names.table(call.session(), name);
    call.session().getUser().checkTableRight(table, Right.SCHEMA_OWNER);
    if (table instanceof MVTable stored && !table.isTemporary()) {
      return stored;
    }
    throw SqlErrors.unfitTable(
        Names.sql(table) + " is a view, a link or temporary; name an ordinary table");
  }

  /** Returns the error for work whose thread was interrupted while it waited. */
  static DbException cancelled(InterruptedException cause) {
    // The flag stays cleared: H2 closes its file under a thread that has it set.
    return DbException.get(ErrorCode.STATEMENT_WAS_CANCELED, cause);
  }
}

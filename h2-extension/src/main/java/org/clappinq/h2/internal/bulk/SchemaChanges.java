package org.clappinq.h2.internal.bulk;

import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.table.Table;

/** Changes to H2's catalogue, which lives in memory too and which no rollback restores. */
final class SchemaChanges {
  private SchemaChanges() {}

  /**
   * Makes and commits changes to the catalogue and to the store's maps, so that a crash leaves all
   * or none. They must not be able to fail: if they do, only closing the database keeps half of
   * them off the disk. The caller has locked the catalogue.
   */
  static void commitTogether(SessionLocal session, Runnable changes) {
    Database database = session.getDatabase();
    // H2 takes its database's monitor before its store's lock, so we must too.
    synchronized (database) {
      WriteAccess.betweenCheckpoints(
          database.getStore().getMvStore(),
          () -> {
            try {
              changes.run();
              session.commit(true);
            } catch (RuntimeException | Error failure) {
              database.shutdownImmediately();
              throw failure;
            }
          });
    }
  }

  /** Adds an index to the catalogue, under a name such as H2 would choose. */
  static void addIndex(SessionLocal session, Index index, String prefix) {
    Table table = index.getTable();
    index.rename(table.getSchema().getUniqueIndexName(session, table, prefix));
    session.getDatabase().addSchemaObject(session, index);
    table.setModified();
  }

  /** Has the optimizer's figures on a table brought up to date by the session's next commit. */
  static void analyzeAtCommit(SessionLocal session, Table table) {
    // Without a transaction a commit does nothing.
    session.getTransaction();
    session.markTableForAnalyze(table);
  }
}

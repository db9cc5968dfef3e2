package org.clappinq.h2.internal.bulk;

import java.util.UUID;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.mvstore.MVStore;
import org.h2.table.Table;

/**
 * Changes to H2's catalogue that do not commit. A crash before the commit undoes them together; a
 * rollback does not, since H2 also keeps the catalogue in memory.
 */
final class SchemaChanges {
  private SchemaChanges() {}

  /** Runs a statement of data definition, which H2 commits only when it comes from a client. */
  static void execute(SessionLocal session, String sql) {
    session.prepare(sql).update();
  }

  /** Returns a name that nothing has. */
  static String freshName(String prefix) {
    return prefix + UUID.randomUUID();
  }

  /** Adds a finished index to its table, under a name such as H2 would choose. */
  static void addIndex(SessionLocal session, Index index, String prefix) {
    Database database = session.getDatabase();
    Table table = index.getTable();
    database.lockMeta(session);
    index.rename(table.getSchema().getUniqueIndexName(session, table, prefix));
    index.setTemporary(table.isTemporary());
    database.addSchemaObject(session, index);
    table.getIndexes().add(index);
    table.setModified();
  }

  /** Commits, and returns when all that is committed is on the disk. */
  static void commitDurably(SessionLocal session) {
    session.commit(true);
    MVStore store = session.getDatabase().getStore().getMvStore();
    store.commit();
    store.sync();
  }
}

package org.clappinq.h2.internal.snapshot;

import java.util.HashSet;
import org.h2.api.Trigger;
import org.h2.engine.DbObject;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Table;

/** Reads all of a table or view on the statement's snapshot, which nested SQL would end. */
public final class TableScan {
  private TableScan() {}

  /** Does what a plain SELECT does before it reads, for a view's tables too. */
  public static void open(SessionLocal session, Table table) {
    table.fire(session, Trigger.SELECT, true);
    HashSet<DbObject> dependencies = new HashSet<>();
    table.addDependencies(dependencies);
    for (DbObject dependency : dependencies) {
      if (dependency instanceof MVTable stored) {
        stored.lock(session, Table.READ_LOCK);
        Pins.pin(session.getTransaction(), stored);
      }
    }
  }

  /** Returns the rows of a table that has been opened. */
  public static Cursor rows(SessionLocal session, Table table) {
    return table.getScanIndex(session).find(session, null, null, false);
  }
}

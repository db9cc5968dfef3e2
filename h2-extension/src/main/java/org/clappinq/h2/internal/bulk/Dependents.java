package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.h2.engine.Database;
import org.h2.engine.DbObject;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcException;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.Schema;
import org.h2.table.MaterializedView;
import org.h2.table.Table;
import org.h2.table.TableView;
import org.jspecify.annotations.Nullable;

/**
 * What has compiled a query of a table, and must follow a change of its definition. H2 does not
 * list a view that reads the table in a subquery or through a search, so every view is tried.
 */
final class Dependents {
  private final MVTable table;
  private final Database database;
  private final List<TableView> views = new ArrayList<>();

  /** Refuses a table that something has compiled for good. */
  Dependents(MVTable table) {
    this.table = table;
    database = table.getDatabase();
    for (Table other : database.getAllTablesAndViews()) {
      if (!other.equals(table) && isDefinedByAQueryOfIt(other)) {
        throw Definition.refusal(table, other, "it is defined by a query of the table");
      }
    }
  }

  private boolean isDefinedByAQueryOfIt(Table other) {
    if (other instanceof MaterializedView view) {
      return upper(view.getCreateSQL()).contains(upper(table.getName()));
    }
    HashSet<DbObject> dependencies = new HashSet<>();
    if (other instanceof MVTable) {
      other.addDependencies(dependencies);
    }
    return dependencies.contains(table);
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  /** In a pause: refuses a stand-in whose columns would break a view that works. */
  void requireFitFor(NewTable fresh) {
    MVTable standIn = fresh.table();
    for (Table other : database.getAllTablesAndViews()) {
      if (other instanceof TableView view && faultOf(view) == null) {
        views.add(view);
      }
    }
    Schema schema = table.getSchema();
    schema.remove(table);
    schema.add(standIn);
    try {
      for (TableView view : views) {
        String fault = faultOf(view);
        if (fault != null) {
          throw Definition.refusal(table, view, fault);
        }
      }
    } finally {
      schema.remove(standIn);
      schema.add(table);
      TableView.clearIndexCaches(database);
    }
  }

  /** H2's own session compiles it, as when the database opens: the user may lack the rights. */
  private @Nullable String faultOf(TableView view) {
    SessionLocal system = database.getSystemSession();
    system.lock();
    try {
      system.prepare(view.getQuerySQL());
      return null;
    } catch (DbException e) {
      return ((JdbcException) e.getSQLException()).getOriginalMessage();
    } finally {
      system.unlock();
    }
  }

  /** In the same pause, after the change: makes every view and statement see it. */
  void recompile() {
    SessionLocal system = database.getSystemSession();
    system.lock();
    try {
      views.forEach(view -> view.recompile(system, true, false));
    } finally {
      system.unlock();
    }
    TableView.clearIndexCaches(database);
    database.getNextModificationMetaId();
  }
}

package org.clappinq.h2.internal.series;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.schema.Schema;
import org.h2.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Makes other threads wait where they look a table up by name. H2's servers compile a client's
 * statement without its session's lock, so this is the only way to keep them from a definition that
 * is half changed. Use it only while synchronized on the database.
 */
public final class CompileGate implements AutoCloseable {
  private static final Member.Variable TABLES = Member.field(Schema.class, "tablesAndViews");

  private final Map<Schema, Map<String, Table>> ungated = new HashMap<>();

  /** Shuts the gate, until {@link #close}. */
  @SuppressWarnings("unchecked") // As H2 declares it.
  public CompileGate(Database database) {
    for (Schema schema : database.getAllSchemas()) {
      Map<String, Table> tables = (Map<String, Table>) TABLES.of(schema);
      ungated.put(schema, tables);
      TABLES.set(schema, new GatedTables(database, tables));
    }
  }

  /** Tests whether a server is compiling, and so may have passed before the gate was shut. */
  public boolean mayHaveBeenPassed() {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      for (int i = 1; i < stack.length; i++) {
        if (stack[i].getClassName().startsWith("org.h2.server.")
            && stack[i - 1].getClassName().equals(SessionLocal.class.getName())
            && stack[i - 1].getMethodName().equals("prepareLocal")) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public void close() {
    ungated.forEach(TABLES::set);
  }

  /** A copy for those who list the tables. All else goes to the schema's own map. */
  @SuppressWarnings("serial") // Never serialized.
  private static final class GatedTables extends ConcurrentHashMap<String, Table> {
    private final Database database;
    private final Map<String, Table> tables;

    GatedTables(Database database, Map<String, Table> tables) {
      super(tables);
      this.database = database;
      this.tables = tables;
    }

    @Override
    public @Nullable Table get(Object name) {
      synchronized (database) {
        return tables.get(name);
      }
    }

    @Override
    public @Nullable Table putIfAbsent(String name, Table table) {
      return tables.putIfAbsent(name, table);
    }

    @Override
    public @Nullable Table remove(Object name) {
      return tables.remove(name);
    }
  }
}

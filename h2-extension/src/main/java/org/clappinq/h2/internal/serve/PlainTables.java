package org.clappinq.h2.internal.serve;

import org.h2.api.TableEngine;
import org.h2.command.ddl.CreateTableData;
import org.h2.table.Table;

/**
 * A table engine that makes H2's ordinary tables. Any account may create local temporary tables,
 * unless the database has a {@code DEFAULT_TABLE_ENGINE}: then only administrators create tables.
 */
public final class PlainTables implements TableEngine {
  @Override
  @SuppressWarnings("NullAway") // Null is H2's word for its own engine.
  public Table createTable(CreateTableData data) {
    // Otherwise the table's definition could name this class, which stock H2 lacks.
    data.tableEngine = null;
    return data.schema.getDatabase().getStore().createTable(data);
  }
}

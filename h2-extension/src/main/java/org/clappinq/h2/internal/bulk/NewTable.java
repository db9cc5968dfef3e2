package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.schema.Schema;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.HasSQL;
import org.h2.util.StringUtils;
import org.h2.value.Value;
import org.h2.value.ValueLob;
import org.jspecify.annotations.Nullable;

/**
 * A table that is being filled and indexed outside the catalogue, where nobody sees it and from
 * where H2 clears it away after a crash. No row passes through a transaction.
 */
final class NewTable {
  private static final int ROWS_PER_CANCEL_CHECK = 4096;

  private final SqlCall call;
  private final SessionLocal session;
  private final MVTable table;
  private final MVPrimaryIndex rows;
  private final BTreeWriter<Long, SearchRow> writer;
  private final List<NewSpatialIndex> spatialIndexes = new ArrayList<>();
  private @Nullable NewKeyIndex keyIndex;
  private long lastRowId;
  private boolean registered;

  /**
   * Makes the table, under a name of its own.
   *
   * @param kind the words before the name, such as {@code CREATE TABLE}
   * @param columns what follows the name
   */
  NewTable(SqlCall call, Schema schema, String kind, String columns) {
    this.call = call;
    session = call.session();
    String name = SchemaChanges.freshName("CLAPPINQ_NEW_");
    String schemaName = schema.getSQL(HasSQL.DEFAULT_SQL_FLAGS);
    SchemaChanges.execute(
        session, kind + " " + schemaName + "." + StringUtils.quoteIdentifier(name) + columns);
    table = (MVTable) schema.getTableOrView(session, name);
    // Out of the catalogue again: from its copy in memory, then from the one on disk.
    schema.remove(table);
    session.rollback();
    rows = (MVPrimaryIndex) table.getScanIndex(session);
    writer = new BTreeWriter<>(rows.getMVMap());
  }

  Table table() {
    return table;
  }

  /** Before the first row: asks for the index of a primary key, whose constraint comes later. */
  void indexKey(Column column, long expectedRows) {
    keyIndex = new NewKeyIndex(session, column, expectedRows);
  }

  /** Before the first row: asks for a spatial index. */
  void indexGeometry(Column column, long expectedRows) {
    spatialIndexes.add(new NewSpatialIndex(call, column, expectedRows));
  }

  /** Adds a row as INSERT would take it: of any types, with null for a column's default. */
  void insert(@Nullable Value[] values) {
    Row row = table.createRow(values, SearchRow.MEMORY_CALCULATE);
    table.convertInsertRow(session, row, null);
    add(row);
  }

  /** Adds a row of a table with the same columns. */
  void copy(Row row) {
    add(table.createRow(row.getValueList().clone(), SearchRow.MEMORY_CALCULATE));
  }

  private void add(Row row) {
    if (++lastRowId % ROWS_PER_CANCEL_CHECK == 0) {
      call.checkCancelled();
    }
    row.setKey(lastRowId);
    for (int i = 0; table.getContainsLargeObject() && i < row.getColumnCount(); i++) {
      if (row.getValue(i) instanceof ValueLob lob) {
        row.setValue(i, lob.copy(session.getDatabase(), table.getId()));
      }
    }
    writer.add(lastRowId, row);
    if (keyIndex != null) {
      keyIndex.add(row);
    }
    for (NewSpatialIndex index : spatialIndexes) {
      index.add(row);
    }
  }

  /** After the last row: writes the trees. */
  void write() {
    writer.close();
    WriteAccess.setLastRowId(rows, lastRowId);
    if (keyIndex != null) {
      keyIndex.write();
    }
    spatialIndexes.forEach(NewSpatialIndex::write);
  }

  /** Adds table and indexes to the catalogue, in the session's transaction. */
  void register() {
    Database database = session.getDatabase();
    database.lockMeta(session);
    table.lock(session, Table.EXCLUSIVE_LOCK);
    database.addSchemaObject(session, table);
    registered = true;
    if (keyIndex != null) {
      keyIndex.register();
    }
    spatialIndexes.forEach(NewSpatialIndex::register);
  }

  /** Commits the session's transaction, and with it the table. */
  void commit() {
    WriteAccess.keepLock(session, table);
    try {
      session.commit(true);
      spatialIndexes.forEach(NewSpatialIndex::adoptMap);
    } finally {
      table.unlock(session);
    }
  }

  /** Removes every trace of the table. */
  void discard() {
    if (registered) {
      session.getDatabase().removeSchemaObject(session, table);
    } else {
      table.removeChildrenAndResources(session);
    }
    if (keyIndex != null) {
      keyIndex.discard();
    }
    spatialIndexes.forEach(NewSpatialIndex::discard);
    session.commit(true);
  }
}

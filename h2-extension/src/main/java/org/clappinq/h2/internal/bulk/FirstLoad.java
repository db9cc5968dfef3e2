package org.clappinq.h2.internal.bulk;

import java.util.List;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.engine.Constants;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.IndexType;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.Schema;
import org.h2.table.Column;
import org.h2.table.IndexColumn;
import org.h2.table.Table;
import org.h2.util.HasSQL;
import org.h2.value.Value;
import org.h2.value.ValueLob;

/** A load into a table that is not there yet: built out of sight, it appears whole. */
final class FirstLoad {
  private final SessionLocal session;
  private final Database database;
  private final NewTable fresh;
  private final MVTable table;
  private final Column key;
  private final NewSortedIndex keyIndex;
  private final NewSpatialIndex spatialIndex;
  private long lastRowId;

  private FirstLoad(SqlCall call, NewTable fresh, long rows) {
    this.fresh = fresh;
    session = call.session();
    database = session.getDatabase();
    table = fresh.table();
    key = table.getColumn(SourceRows.NUMBER);
    key.setNullable(false);
    key.setPrimaryKey(true);
    NewTable.Extent extent = NewTable.Extent.after(0, rows);
    // The key has a tree of its own, so that rows can lie in another order.
    IndexColumn[] columns = IndexColumn.wrap(new Column[] {key});
    keyIndex =
        fresh.sortedIndex(
            "PRIMARY_KEY", columns, 1, IndexType.createPrimaryKey(true, false), extent);
    spatialIndex = fresh.spatialIndex("INDEX", table.getColumn(SourceRows.GEOMETRY), extent);
  }

  static void run(SqlCall call, Schema schema, String name, SourceRows source) {
    Pause.aside(
        call.session(),
        () -> {
          try (NewTable fresh = NewTable.named(call, schema, name, List.of(source.columns()))) {
            FirstLoad load = new FirstLoad(call, fresh, source.count());
            source.forEach(load::add);
            fresh.write();
            call.checkCancelled();
            load.publish();
          }
        });
  }

  private void add(Value[] values) {
    for (int i = 0; table.getContainsLargeObject() && i < values.length; i++) {
      if (values[i] instanceof ValueLob lob) {
        values[i] = lob.copy(database, table.getId());
      }
    }
    fresh.add(++lastRowId, values);
  }

  private void publish() {
    database.lockMeta(session);
    Schema schema = table.getSchema();
    if (!schema.isValid() || schema.resolveTableOrView(session, table.getName()) != null) {
      throw SqlErrors.retry(table.getName() + " was created meanwhile; load it again");
    }
    table.lock(session, Table.EXCLUSIVE_LOCK);
    SchemaChanges.commitTogether(
        session,
        () -> {
          fresh.keep();
          spatialIndex.adoptMap();
          SchemaChanges.addIndex(session, keyIndex.index(), Constants.PREFIX_PRIMARY_KEY);
          SchemaChanges.addIndex(session, spatialIndex.index(), Constants.PREFIX_INDEX);
          database.addSchemaObject(session, table);
          // H2 commits such a statement only when it comes from a client.
          session
              .prepare(
                  "ALTER TABLE %s ADD PRIMARY KEY(%s)"
                      .formatted(
                          table.getSQL(HasSQL.DEFAULT_SQL_FLAGS),
                          key.getSQL(HasSQL.DEFAULT_SQL_FLAGS)))
              .update();
        });
    SchemaChanges.analyzeAtCommit(session, table);
  }
}

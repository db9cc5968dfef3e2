package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.engine.Database;
import org.h2.engine.Right;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** The work of {@code CLAPPINQ_INDEX}. */
public final class SpatialIndexing {
  /** The heap that an entry takes while a whole tree waits to be saved, and as much to spare. */
  private static final int BYTES_TO_REPACK = 250;

  private static final int ROWS_PER_CANCEL_CHECK = 4096;

  private final SqlCall call;
  private final SessionLocal session;
  private final Table table;

  private SpatialIndexing(SqlCall call, Table table) {
    this.call = call;
    this.table = table;
    session = call.session();
  }

  /** Packs or creates a table's spatial index, and returns the number of its entries. */
  public static long run(SqlCall call, Value name) {
    SessionLocal session = call.session();
    Table table = Names.table(session, name);
    session.getUser().checkTableRight(table, Right.SCHEMA_OWNER);
    session.getDatabase().checkWritingAllowed();
    if (!(table instanceof MVTable) || table.isTemporary()) {
      throw SqlErrors.unfitTable(
          Names.sql(table) + " is a view, a link or temporary; name an ordinary table");
    }
    session.commit(true);
    MVStore store = session.getDatabase().getStore().getMvStore();
    MVStore.TxCounter pagesInUse = store.registerVersionUsage();
    try {
      NewSpatialIndex.removeAbandoned(store);
      return new SpatialIndexing(call, table).packAll();
    } finally {
      store.deregisterVersionUsage(pagesInUse);
      SchemaChanges.commitDurably(session);
    }
  }

  static List<MVSpatialIndex> spatialIndexes(Table table) {
    return table.getIndexes().stream()
        .filter(MVSpatialIndex.class::isInstance)
        .map(MVSpatialIndex.class::cast)
        .toList();
  }

  /** Returns the column that has a spatial index or, failing that, the only one that could. */
  static Column geometryColumn(Table table) {
    List<MVSpatialIndex> indexes = spatialIndexes(table);
    if (!indexes.isEmpty()) {
      return indexes.get(0).getColumns()[0];
    }
    List<Column> columns =
        Arrays.stream(table.getColumns())
            .filter(column -> column.getType().getValueType() == Value.GEOMETRY)
            .toList();
    if (columns.size() == 1) {
      return columns.get(0);
    }
    throw SqlErrors.unfitTable(
        columns.isEmpty()
            ? Names.sql(table) + " has no column of type GEOMETRY; add one for each row's point"
            : "%1$s has several GEOMETRY columns; first choose one, as in CREATE SPATIAL INDEX ON %1$s(%2$s)"
                .formatted(Names.sql(table), Names.sql(columns.get(0))));
  }

  private long packAll() {
    lockTable();
    List<MVSpatialIndex> indexes = spatialIndexes(table);
    if (indexes.isEmpty()) {
      return build(geometryColumn(table), null);
    }
    long entries = 0;
    for (MVSpatialIndex index : indexes) {
      lockTable();
      long bytes = table.getRowCountApproximation(session) * BYTES_TO_REPACK;
      entries =
          bytes <= Runtime.getRuntime().maxMemory()
              ? repack(index)
              : build(index.getColumns()[0], index);
      session.commit(true);
    }
    return entries;
  }

  /**
   * Builds the tree anew from the rows, which also mends a damaged one, and swaps the root. Nothing
   * else changes, so readers, snapshots and prepared statements go on undisturbed, and a crash
   * leaves one tree or the other.
   */
  private long repack(MVSpatialIndex index) {
    Column column = index.getColumns()[0];
    int capacity = Math.toIntExact(table.getRowCountApproximation(session));
    Boxes boxes = new Boxes(capacity, NewSpatialIndex.isGeographic(call, column));
    Cursor snapshot = scan();
    WriteAccess.replaceRoot(
        index.getMVMap(),
        (root, version) -> {
          // The table's lock has seen off open writers. From here the root's lock holds up new
          // ones, and unlike the table's it lets readers through.
          table.unlock(session);
          forEach(snapshot, row -> boxes.add(row.getKey(), row.getValue(column.getColumnId())));
          var packed = new RTreeWriter(call, index.getMVMap()).wholeTree(boxes);
          root.removeAllRecursive(version);
          return packed;
        });
    return boxes.size();
  }

  /** Waits for the table's writers. A prepared transaction may be one, and holds no lock. */
  private void lockTable() {
    table.lock(session, Table.EXCLUSIVE_LOCK);
    if (!session.getDatabase().getInDoubtTransactions().isEmpty()) {
      throw SqlErrors.retry("A prepared transaction is in doubt; commit it or roll it back first");
    }
  }

  private Cursor scan() {
    return table.getScanIndex(session).find(session, null, null, false);
  }

  private void forEach(Cursor rows, Consumer<Row> action) {
    for (long i = 0; rows.next(); i++) {
      if (i % ROWS_PER_CANCEL_CHECK == 0) {
        call.checkCancelled();
      }
      action.accept(rows.get());
    }
  }

  /** Builds an index from the rows, in bounded memory and under the table's lock. */
  private long build(Column column, @Nullable MVSpatialIndex outgoing) {
    Database database = session.getDatabase();
    NewSpatialIndex fresh =
        new NewSpatialIndex(call, column, table.getRowCountApproximation(session));
    long entries;
    MVSpatialIndex index;
    try {
      forEach(scan(), fresh::add);
      entries = fresh.write();
      index = fresh.register();
    } catch (RuntimeException e) {
      fresh.discard();
      throw e;
    }
    WriteAccess.keepLock(session, table);
    try {
      session.commit(true);
      fresh.adoptMap();
      if (outgoing != null) {
        String name = outgoing.getName();
        index.setComment(outgoing.getComment());
        database.removeSchemaObject(session, outgoing);
        database.renameSchemaObject(session, index, name);
      }
    } finally {
      table.unlock(session);
    }
    return entries;
  }
}

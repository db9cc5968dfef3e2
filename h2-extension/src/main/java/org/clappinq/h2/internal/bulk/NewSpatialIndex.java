package org.clappinq.h2.internal.bulk;

import org.clappinq.core.Metric;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.WriteAccess;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.IndexType;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.db.NullValueDataType;
import org.h2.mvstore.rtree.MVRTreeMap;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.IndexColumn;
import org.h2.value.ExtTypeInfoGeometry;
import org.h2.value.Value;
import org.h2.value.VersionedValue;

/**
 * A spatial index that is being built where nobody sees it: {@link #add} every row, {@link #write},
 * {@link #register}, commit, {@link #adoptMap}.
 *
 * <p>When it starts, H2 removes the map of any index that it does not know. For an R-tree that
 * fails, and the database does not open. So until the commit the map goes by a name that H2 passes
 * over, and {@link #removeAbandoned} clears away what a crash has left.
 */
final class NewSpatialIndex {
  private static final String UNFINISHED = "clappinq.unfinished.";

  private final SessionLocal session;
  private final MVStore store;
  private final MVSpatialIndex index;
  private final String mapName;
  private final int columnId;
  private final RTreeWriter writer;
  private Boxes batch;

  /** More rows than a third of the heap can hold are packed in batches, whose tiles may overlap. */
  NewSpatialIndex(SqlCall call, Column column, long expectedRows) {
    session = call.session();
    Database database = session.getDatabase();
    store = database.getStore().getMvStore();
    MVTable table = (MVTable) column.getTable();
    long room = Math.min(Runtime.getRuntime().maxMemory() / 3 / Boxes.BYTES_EACH, 1 << 29);
    batch = new Boxes((int) Math.min(expectedRows + 1, room), isGeographic(call, column));
    int id = database.allocateObjectId();
    IndexColumn[] columns = IndexColumn.wrap(new Column[] {column});
    IndexType type = IndexType.createNonUnique(table.isPersistIndexes(), false, true);
    index = new MVSpatialIndex(database, table, id, "CLAPPINQ_" + id, columns, 0, type);
    mapName = index.getMVMap().getName();
    store.renameMap(index.getMVMap(), UNFINISHED + index.getMVMap().getId());
    // Now, while the tree is empty: it may have to read all of it.
    StableKeys.of(index);
    columnId = column.getColumnId();
    writer = new RTreeWriter(call, index.getMVMap());
  }

  static boolean isGeographic(SqlCall call, Column column) {
    return column.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared
        && declared.getSrid() != null
        && call.metric(declared.getSrid()) == Metric.SPHERE;
  }

  /** Removes the trees that were being built when an earlier process died. */
  static void removeAbandoned(MVStore store) {
    for (String name : store.getMapNames()) {
      if (name.startsWith(UNFINISHED) && !WriteAccess.isOpen(store, name)) {
        var values = new VersionedValueType<Value, Database>(NullValueDataType.INSTANCE);
        store.removeMap(
            store.openMap(name, new MVRTreeMap.Builder<VersionedValue<Value>>().valueType(values)));
      }
    }
  }

  void add(Row row) {
    if (batch.isFull()) {
      writer.pack(batch, writer::graft);
      batch.clear();
    }
    batch.add(row.getKey(), row.getValue(columnId));
  }

  /** Writes the tree, and returns the number of its entries. */
  long write() {
    writer.pack(batch, writer::graft);
    writer.finish();
    batch = new Boxes(0, false);
    return index.getMVMap().sizeAsLong();
  }

  /** Adds the index to its table and to the catalogue, in the session's transaction. */
  MVSpatialIndex register() {

    SchemaChanges.addIndex(session, index, "INDEX_");
    return index;
  }

  /**
   * Gives the map its true name, after the commit. Should a crash fall between the two, H2 finds
   * the index empty and builds it anew in its own way.
   */
  void adoptMap() {
    // A checkpoint that began before the commit must not see the new name, so wait for its end.
    if (store.isPersistent()) {
      store.executeFilestoreOperation(() -> {});
    }
    store.renameMap(index.getMVMap(), mapName);
  }

  /** Removes the tree, unless its table has taken it along. */
  void discard() {
    if (!index.getMVMap().isClosed()) {
      store.removeMap(index.getMVMap());
    }
  }
}

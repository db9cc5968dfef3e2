package org.clappinq.h2.internal.bulk;

import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.WriteAccess;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.h2.engine.Database;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.NullValueDataType;
import org.h2.mvstore.rtree.MVRTreeMap;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.value.ExtTypeInfoGeometry;
import org.h2.value.Value;
import org.h2.value.VersionedValue;

/**
 * A spatial index that is being built.
 *
 * <p>When it starts, H2 removes the map of any index that it does not know. For an R-tree that
 * fails, and the database does not open. So until it is in the catalogue the map goes by a name
 * that H2 passes over, and {@link #removeAbandoned} clears away what a crash has left.
 */
final class NewSpatialIndex implements NewIndex {
  private static final String UNFINISHED = "clappinq.unfinished.";

  private final MVSpatialIndex index;
  private final String mapName;
  private final int columnId;
  private final RTreeWriter writer;
  private EntryBoxes batch;

  /** More rows than a third of the heap can hold are packed in batches, whose tiles may overlap. */
  NewSpatialIndex(SqlCall call, MVSpatialIndex index, long expectedRows) {
    this.index = index;
    MVMap<?, ?> map = index.getMVMap();
    mapName = map.getName();
    map.getStore().renameMap(map, UNFINISHED + map.getId());
    // Now, while the tree is empty: it may have to read all of it.
    StableKeys.of(index);
    Column column = index.getColumns()[0];
    columnId = column.getColumnId();
    long room = Math.min(Runtime.getRuntime().maxMemory() / 3 / EntryBoxes.BYTES_EACH, 1 << 29);
    batch = new EntryBoxes((int) Math.min(expectedRows + 1, room), isGeographic(call, column));
    writer = new RTreeWriter(call, index.getMVMap());
  }

  private static boolean isGeographic(SqlCall call, Column column) {
    return column.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared
        && declared.getSrid() != null
        && call.isInDegrees(declared.getSrid());
  }

  /** Removes the trees that were being built or dropped when an earlier process died. */
  static void removeAbandoned(MVStore store) {
    for (String name : store.getMapNames()) {
      if (name.startsWith(UNFINISHED)) {
        WriteAccess.betweenCheckpoints(store, () -> removeUnlessOpen(store, name));
      }
    }
  }

  private static void removeUnlessOpen(MVStore store, String name) {
    if (store.hasMap(name) && !WriteAccess.isOpen(store, name)) {
      var values = new VersionedValueType<Value, Database>(NullValueDataType.INSTANCE);
      store.removeMap(
          store.openMap(name, new MVRTreeMap.Builder<VersionedValue<Value>>().valueType(values)));
    }
  }

  @Override
  public MVSpatialIndex index() {
    return index;
  }

  @Override
  public void add(Row row) {
    if (batch.isFull()) {
      writer.pack(batch);
      batch.clear();
    }
    batch.add(row.getKey(), row.getValue(columnId));
  }

  @Override
  public void write() {
    writer.pack(batch);
    writer.finish();
    batch = new EntryBoxes(0, false);
  }

  /** Gives the map the name by which H2 finds it, as the index enters the catalogue. */
  void adoptMap() {
    index.getMVMap().getStore().renameMap(index.getMVMap(), mapName);
  }
}

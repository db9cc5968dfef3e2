package org.clappinq.h2.internal.recovery;

import java.util.Arrays;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.clappinq.h2.internal.series.UndoLog;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.h2.engine.Database;
import org.h2.index.Index;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.db.SpatialKey;
import org.h2.mvstore.rtree.MVRTreeMap;
import org.h2.mvstore.rtree.Spatial;
import org.h2.result.SearchRow;
import org.h2.table.Table;
import org.h2.util.geometry.GeometryUtils;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueNull;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Makes the indexes of each table with a spatial index agree with it, after a crash that no {@link
 * CrashGuard} saw coming. The table has the last word. Rows of transactions in doubt are left as
 * they are, and nobody else may be using the database.
 */
final class IndexRepair {
  /** How an index lists rows. */
  private interface Keys<K> {
    /** Returns null for a row that it leaves out. */
    @Nullable K of(SearchRow row);

    long rowOf(K key);

    /** Returns what tells a row's keys apart. */
    Object[] content(K key);
  }

  private final Set<Integer> inDoubt;
  private long mended;

  private IndexRepair(Database database) {
    inDoubt =
        UndoLog.all(database.getStore().getMvStore(), database.getStore().getTransactionStore())
            .stream()
            .map(log -> log.transaction().getId())
            .collect(Collectors.toSet());
  }

  /** Returns how many entries were wrong. */
  static long run(Database database) {
    IndexRepair repair = new IndexRepair(database);
    MVStore store = database.getStore().getMvStore();
    MVStore.TxCounter keepsOldPages = store.registerVersionUsage();
    for (Table table : database.getAllTablesAndViews()) {
      if (table instanceof MVTable
          && table.getIndexes().stream().anyMatch(MVSpatialIndex.class::isInstance)) {
        var rows = ((MVPrimaryIndex) table.getScanIndex(database.getSystemSession())).getMVMap();
        repair.undoOrphans(rows);
        for (Index index : table.getIndexes()) {
          if (index instanceof MVSpatialIndex spatial) {
            StableKeys.of(spatial);
            repair.match(rows, spatial.getMVMap(), boxes(spatial));
          } else if (index instanceof MVSecondaryIndex sorted) {
            repair.match(rows, sorted.getMVMap(), columns(sorted));
          }
        }
      }
    }
    store.deregisterVersionUsage(keepsOldPages);
    return repair.mended;
  }

  /** An orphan is an uncommitted change that reached the file without its undo log. */
  private <K, V> void undoOrphans(MVMap<K, VersionedValue<V>> map) {
    forEach(
        map,
        (key, entry) -> {
          if (!entry.isCommitted() && !inDoubt.contains(UndoLog.writerOf(entry))) {
            mend(map, key, entry.getCommittedValue());
          }
        });
  }

  private <K> void match(
      MVMap<Long, VersionedValue<SearchRow>> rows,
      MVMap<K, VersionedValue<Value>> index,
      Keys<K> keys) {
    undoOrphans(index);
    if (sumsAgree(rows, index, keys)) {
      return;
    }
    forEach(
        index,
        (key, entry) -> {
          VersionedValue<SearchRow> row = rows.get(keys.rowOf(key));
          if (entry.isCommitted() && (row == null || row.isCommitted())) {
            K right = row == null ? null : keyOf(keys, keys.rowOf(key), row);
            if (right == null || !Arrays.equals(keys.content(right), keys.content(key))) {
              mend(index, key, null);
            }
          }
        });
    forEach(
        rows,
        (id, row) -> {
          K key = row.isCommitted() ? keyOf(keys, id, row) : null;
          if (key != null && index.get(key) == null) {
            mend(index, key, ValueNull.INSTANCE);
          }
        });
  }

  /** Two reads in order settle the usual case, where looking every row up would take far longer. */
  private static <K> boolean sumsAgree(
      MVMap<Long, VersionedValue<SearchRow>> rows,
      MVMap<K, VersionedValue<Value>> index,
      Keys<K> keys) {
    long[] difference = {0};
    forEach(rows, (id, row) -> difference[0] += hash(keys, keyOf(keys, id, row)));
    forEach(
        index,
        (key, entry) ->
            difference[0] -= hash(keys, entry.getCommittedValue() == null ? null : key));
    return difference[0] == 0;
  }

  private static <K> long hash(Keys<K> keys, @Nullable K key) {
    if (key == null) {
      return 0;
    }
    long hash = scramble(keys.rowOf(key));
    for (Object part : keys.content(key)) {
      hash = scramble(hash + part.hashCode());
    }
    return hash;
  }

  /** Not linear, so that two rows with each other's keys do not cancel out. */
  private static long scramble(long bits) {
    long spread = (bits + 1) * 0x9E3779B97F4A7C15L;
    return spread ^ spread >>> 29;
  }

  private static <K> @Nullable K keyOf(Keys<K> keys, long id, VersionedValue<SearchRow> versions) {
    SearchRow row = versions.getCommittedValue();
    if (row == null) {
      return null;
    }
    row.setKey(id); // A row comes from the file without it.
    return keys.of(row);
  }

  private <K, V> void mend(MVMap<K, VersionedValue<V>> map, K key, @Nullable V value) {
    Leftovers.commit(map, key, value);
    mended++;
  }

  private static <K, V> void forEach(MVMap<K, V> map, BiConsumer<K, V> action) {
    forEach(map.getRootPage(), action);
  }

  /** An R-tree's own cursors give no values. */
  private static <K, V> void forEach(Page<K, V> page, BiConsumer<K, V> action) {
    if (page.isLeaf()) {
      for (int i = 0; i < page.getKeyCount(); i++) {
        action.accept(page.getKey(i), page.getValue(i));
      }
    } else {
      int children = page.map instanceof MVRTreeMap ? page.getKeyCount() : page.getKeyCount() + 1;
      for (int i = 0; i < children; i++) {
        forEach(page.getChildPage(i), action);
      }
    }
  }

  private static Keys<Spatial> boxes(MVSpatialIndex index) {
    int column = index.getColumns()[0].getColumnId();
    return new Keys<>() {
      @Override
      public @Nullable Spatial of(SearchRow row) {
        double[] box =
            row.getValue(column) instanceof ValueGeometry value ? value.getEnvelopeNoCopy() : null;
        return box == null
            ? null
            : new SpatialKey(
                row.getKey(),
                (float) box[GeometryUtils.MIN_X],
                (float) box[GeometryUtils.MAX_X],
                (float) box[GeometryUtils.MIN_Y],
                (float) box[GeometryUtils.MAX_Y]);
      }

      @Override
      public long rowOf(Spatial key) {
        return key.getId();
      }

      @Override
      public Object[] content(Spatial key) {
        return new Object[] {key.min(0), key.max(0), key.min(1), key.max(1)};
      }
    };
  }

  private static Keys<SearchRow> columns(MVSecondaryIndex index) {
    return new Keys<>() {
      @Override
      public SearchRow of(SearchRow row) {
        SearchRow key = index.getRowFactory().createRow();
        key.copyFrom(row);
        return key;
      }

      @Override
      public long rowOf(SearchRow key) {
        return key.getKey();
      }

      @Override
      public Object[] content(SearchRow key) {
        return Arrays.stream(index.getColumns()).map(c -> key.getValue(c.getColumnId())).toArray();
      }
    };
  }
}

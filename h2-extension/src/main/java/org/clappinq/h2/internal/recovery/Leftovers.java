package org.clappinq.h2.internal.recovery;

import java.util.List;
import org.clappinq.h2.internal.series.UndoLog;
import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.db.Store;
import org.h2.mvstore.tx.Transaction;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/** The transactions that a crash has left, as the database opens: what H2 gets wrong about them. */
final class Leftovers {
  private Leftovers() {}

  /** Finishes those that were committing, and readies the others for H2 to roll back. */
  static void settle(Store store) {
    List<UndoLog> logs = UndoLog.all(store.getMvStore(), store.getTransactionStore());
    openStrayMaps(store);
    for (UndoLog log : logs) {
      switch (log.transaction().getStatus()) {
        case Transaction.STATUS_COMMITTED -> finishCommit(log);
        case Transaction.STATUS_OPEN -> forgetChangeNotMade(log);
        default -> {}
      }
    }
  }

  /**
   * The catalogue lacks the maps that were being made, and those of temporary tables. A log cannot
   * be read without its maps, and H2 fails to remove an R-tree that nobody has opened as one.
   */
  private static void openStrayMaps(Store store) {
    MVStore maps = store.getMvStore();
    for (String name : maps.getMapNames()) {
      if ((name.startsWith("table.") || name.startsWith("index."))
          && !WriteAccess.isOpen(maps, name)) {
        String id = maps.getMetaMap().get(DataUtils.META_NAME + name);
        String description = maps.getMetaMap().getOrDefault(DataUtils.META_MAP + id, "");
        if (description.contains(TreeTypes.MARK)) {
          maps.openMap(name, TreeTypes.builder());
        } else if (description.contains(",key:")) {
          openIfTypesAreKnown(store, DataUtils.parseHexInt(id));
        }
      }
    }
  }

  /** A map that was made during the last checkpoint may lack its types, and is then in no log. */
  private static void openIfTypesAreKnown(Store store, int mapId) {
    try {
      UndoLog.openMap(store.getTransactionStore(), mapId);
    } catch (MVStoreException e) {
      if (e.getErrorCode() != DataUtils.ERROR_UNKNOWN_DATA_TYPE) {
        throw e;
      }
    }
  }

  /** 2.5 never finishes such a commit, and 2.4 would lose half of it to a second crash. */
  private static void finishCommit(UndoLog log) {
    log.forEach(
        change -> {
          VersionedValue<Object> entry = ownEntry(log, change);
          if (entry != null) {
            commit(change.map(), change.key(), entry.getCurrentValue());
          }
        });
    log.endCommit();
  }

  /**
   * The newest change may have been logged but not made, or undone but still logged. Another
   * transaction is then free to commit that row, and to undo the change would undo that commit.
   */
  private static void forgetChangeNotMade(UndoLog log) {
    UndoLog.Change last = log.last();
    if (last != null && ownEntry(log, last) == null) {
      log.removeLast();
    }
  }

  private static @Nullable VersionedValue<Object> ownEntry(UndoLog log, UndoLog.Change change) {
    VersionedValue<Object> entry = change.map().get(change.key());
    return entry != null
            && !entry.isCommitted()
            && UndoLog.writerOf(entry) == log.transaction().getId()
        ? entry
        : null;
  }

  /** Gives a key a committed value, or none, outside of any transaction. */
  @SuppressWarnings("unchecked") // Rows and H2's other values are their own committed version.
  static <K, V> void commit(MVMap<K, VersionedValue<V>> map, K key, @Nullable V value) {
    if (value == null) {
      map.remove(key);
    } else {
      map.put(key, (VersionedValue<V>) value);
    }
  }
}

package org.clappinq.h2.internal.recovery;

import java.util.Collection;
import java.util.List;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.ChunkRecords;
import org.clappinq.h2.internal.series.OpenMaps;
import org.clappinq.h2.internal.series.RollbackListeners;
import org.clappinq.h2.internal.series.UndoLog;
import org.clappinq.h2.internal.series.WriteAccess;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.h2.engine.Database;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.rtree.MVRTreeMap;

/** Watches over an open database, so that its file can be recovered whenever the process dies. */
public final class CrashGuard implements OpenMaps.Watcher {
  private static final boolean RECORDS_TYPES = TreeTypes.canBeReadBack();

  private final Database database;
  private final MVStore store;
  private final TreeTypes treeTypes;
  private final Outcomes outcomes;

  private CrashGuard(Database database) {
    this.database = database;
    store = database.getStore().getMvStore();
    treeTypes = new TreeTypes(store);
    outcomes = new Outcomes(database.getStore());
  }

  /** Guards the database until it closes. If it is just opening, does our part of its recovery. */
  public static CrashGuard start(SqlCall call) {
    Database database = call.session().getDatabase();
    CrashGuard guard = new CrashGuard(database);
    OpenMaps.watch(guard.store, guard);
    ChunkRecords.keepRight(guard.store);
    StableKeys.ofAllIndexes(call);
    if (database.isStarting() && !guard.store.isReadOnly()) {
      Leftovers.settle(database.getStore());
    }
    return guard;
  }

  /** Takes our name out of a file that is closing. Its last checkpoint puts it back if need be. */
  public void closing() {
    if (!store.isClosed() && !store.isReadOnly()) {
      WriteAccess.betweenCheckpoints(store, treeTypes::erase);
    }
  }

  @Override
  public void opening(MVMap<?, ?> map) {
    if (map instanceof MVRTreeMap) {
      StableKeys.startWith(map);
    }
  }

  @Override
  public OpenMaps.Walk checkpoint(Collection<MVMap<?, ?>> maps, long version) {
    return new Checkpoint(
        database,
        maps,
        version,
        anyUnfinished -> {
          outcomes.update();
          keepRollbacksPossible();
          if (anyUnfinished && RECORDS_TYPES) {
            treeTypes.record(treesAmong(maps));
          } else {
            treeTypes.erase();
          }
        });
  }

  @Override
  public void checkpointInMemory() {
    keepRollbacksPossible();
  }

  /** Only a prepared transaction outlives its session, and each is in a checkpoint before that. */
  private void keepRollbacksPossible() {
    for (UndoLog log : UndoLog.all(store, database.getStore().getTransactionStore())) {
      RollbackListeners.outliveSession(log.transaction(), database.getLobSession());
    }
  }

  private static List<String> treesAmong(Collection<MVMap<?, ?>> maps) {
    return maps.stream()
        .filter(MVRTreeMap.class::isInstance)
        .map(tree -> DataUtils.META_MAP + Integer.toHexString(tree.getId()))
        .toList();
  }
}

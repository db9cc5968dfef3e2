package org.clappinq.h2.internal.recovery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.clappinq.h2.internal.series.OpenMaps;
import org.clappinq.h2.internal.series.Roots;
import org.clappinq.h2.internal.series.UndoLog;
import org.h2.engine.Database;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.VersionedValueType;

/**
 * Makes one checkpoint show all maps at one instant.
 *
 * <p>H2 takes the maps' roots one by one while writers go on, so a table, its indexes and the undo
 * logs can reach the file from different moments, and no recovery can tell what belongs together.
 * Here all tables and indexes stand still for the microseconds that this takes. The logs are not
 * locked, since a rollback locks a log and a table in the opposite order to a write. Nor need they
 * be: with the tables still, a log can only gain one change that is not made yet, be marked as
 * committed, or lose changes that are done with.
 */
final class Checkpoint implements OpenMaps.Walk {
  /** A commit of so few changes is over in milliseconds, and is worth waiting for. */
  private static final int SMALL_COMMIT = 1000;

  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

  /** Is told when the logs have been taken, and may still change any map but a table or index. */
  interface Annotator {
    void logsTaken(boolean anyUnfinished);
  }

  private record Log(MVMap<?, ?> map, RootReference<?, ?> before) {
    @SuppressWarnings("ReferenceEquality") // Each change makes a new reference.
    boolean mayHaveHadChanges() {
      return before.getTotalCount() > 0 || map.getRoot() != before;
    }
  }

  private final Database database;
  private final Collection<MVMap<?, ?>> openMaps;
  private final Annotator annotator;

  /** The logs, then the other maps. */
  private final List<MVMap<?, ?>> order = new ArrayList<>();

  private final List<Log> logs = new ArrayList<>();
  private final List<MVMap<?, ?>> locked = new ArrayList<>();
  private int next;

  Checkpoint(
      Database database, Collection<MVMap<?, ?>> openMaps, long version, Annotator annotator) {
    this.database = database;
    this.openMaps = openMaps;
    this.annotator = annotator;
    List<MVMap<?, ?>> others = new ArrayList<>();
    for (MVMap<?, ?> map : openMaps) {
      if (UndoLog.is(map) && !map.isClosed()) {
        Roots.advance(map, version);
        logs.add(new Log(map, map.getRoot()));
        order.add(map);
      } else {
        others.add(map);
      }
    }
    others.sort(Comparator.comparingInt(MVMap::getId));
    order.addAll(others);
    holdStill(others);
  }

  private void holdStill(List<MVMap<?, ?>> maps) {
    long start = System.nanoTime();
    while (true) {
      for (MVMap<?, ?> map : maps) {
        if (!map.isClosed() && map.getValueType() instanceof VersionedValueType) {
          Roots.lock(map);
          locked.add(map);
        }
      }
      if (!isCommittingDefinitions() || System.nanoTime() - start > PATIENCE_NANOS) {
        return;
      }
      end();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** H2 reads its catalogue before it finishes a commit, and would miss half of this one. */
  private boolean isCommittingDefinitions() {
    return database.isSysTableLocked()
        && UndoLog.all(database.getStore().getMvStore(), database.getStore().getTransactionStore())
            .stream()
            .anyMatch(
                log ->
                    log.transaction().getStatus() == Transaction.STATUS_COMMITTED
                        && log.size() <= SMALL_COMMIT
                        && !database.isStarting());
  }

  @Override
  public boolean hasNext() {
    if (next == order.size()) {
      end();
    }
    return next < order.size();
  }

  @Override
  public MVMap<?, ?> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (next == logs.size()) {
      try {
        annotator.logsTaken(logs.stream().anyMatch(Log::mayHaveHadChanges));
      } catch (RuntimeException | Error failure) {
        end(); // H2 closes the store, and its writers must wake to hear of that.
        throw failure;
      }
    }
    return order.get(next++);
  }

  @Override
  public void remove() {
    MVMap<?, ?> gone = order.get(next - 1);
    openMaps.removeIf(map -> map.getId() == gone.getId());
  }

  @Override
  public void end() {
    locked.forEach(Roots::unlock);
    locked.clear();
  }
}

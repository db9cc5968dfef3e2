package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.CompileGate;
import org.clappinq.h2.internal.series.Locks;
import org.h2.command.Command;
import org.h2.command.CommandInterface;
import org.h2.engine.Database;
import org.h2.engine.DbObject;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.FunctionAlias;
import org.h2.table.Table;
import org.h2.value.Value;

/**
 * A moment at which no statement is in the middle of a table. Other sessions are held between two
 * statements, which delays them and cannot fail them.
 *
 * <p>H2's locks give no such moment: a reader takes none, and a writer takes its snapshot and makes
 * its row before it waits for one.
 */
final class Pause {
  /** What is to change, which decides who may go on meanwhile. */
  enum Scope {
    /** The trees, behind a {@link WriterBar}. Its waiters and other tables' users may go on. */
    TREES,
    /** What compiled statements rely on too, such as the columns. Nobody may go on. */
    DEFINITION
  }

  private static final long LIMIT_MILLIS = 60_000;
  private static final long FIRST_HOLD_MILLIS = 100;
  private static final long LONGEST_HOLD_MILLIS = 3200;
  private static final long POLL_MILLIS = 2;
  private static final long RETRY_NANOS = 50_000;

  /** Sessions that are building out of sight. They change a table only in a pause of their own. */
  private static final Set<SessionLocal> ASIDE = ConcurrentHashMap.newKeySet();

  private final SqlCall call;
  private final SessionLocal session;
  private final Database database;
  private final MVTable table;
  private final Scope scope;
  private final List<SessionLocal> held = new ArrayList<>();

  Pause(SqlCall call, MVTable table, Scope scope) {
    this.call = call;
    this.table = table;
    this.scope = scope;
    session = call.session();
    database = session.getDatabase();
  }

  /** Does long work that reads no table which is not barred, and that no pause need wait for. */
  static void aside(SessionLocal session, Runnable work) {
    Database database = session.getDatabase();
    ASIDE.add(session);
    try {
      work.run();
    } finally {
      // Not during a pause that counts on it.
      synchronized (database) {
        ASIDE.remove(session);
      }
    }
  }

  /**
   * Makes a change at such a moment, with the catalogue locked.
   *
   * @param change gets the sessions that stand still, those that wait for the table included
   */
  void run(Consumer<List<SessionLocal>> change) {
    long deadline = after(Math.max(LIMIT_MILLIS, session.getLockTimeout()));
    try {
      for (long hold = FIRST_HOLD_MILLIS; ; hold = Math.min(2 * hold, LONGEST_HOLD_MILLIS)) {
        if (scope == Scope.DEFINITION) {
          WriterBar.raise(call, table).close();
        }
        Map<SessionLocal, Value> slow = new HashMap<>();
        try {
          if (attempt(after(hold), change)) {
            return;
          }
          inTheWay().stream()
              .filter(Pause::isInStatement)
              .forEach(other -> slow.put(other, other.getCommandStartOrEnd()));
        } finally {
          held.forEach(SessionLocal::unlock);
          held.clear();
        }
        outwait(slow, deadline);
      }
    } catch (InterruptedException e) {
      throw BulkWork.cancelled(e);
    }
  }

  /** Waits for statements to end, without holding anybody up. */
  private void outwait(Map<SessionLocal, Value> startTimes, long deadline)
      throws InterruptedException {
    do {
      if (System.nanoTime() - deadline > 0) {
        String reason =
            awaitsLazyResults()
                ? "a session with LAZY_QUERY_EXECUTION may be reading it; have that commit or close"
                : "other sessions' statements did not end in time; try again, or raise LOCK_TIMEOUT past a minute";
        throw SqlErrors.retry(Names.sql(table) + " stays as it was, because " + reason);
      }
      TimeUnit.MILLISECONDS.sleep(10 * POLL_MILLIS);
      call.checkCancelled();
      startTimes
          .entrySet()
          .removeIf(
              start ->
                  isOutOfTheWay(start.getKey())
                      || !start.getKey().getCommandStartOrEnd().equals(start.getValue()));
    } while (!startTimes.isEmpty() || awaitsLazyResults());
  }

  private boolean attempt(long deadline, Consumer<List<SessionLocal>> change)
      throws InterruptedException {
    do {
      // Idle sessions first, lest they start a statement while a busy one is waited for.
      for (SessionLocal other : inTheWay()) {
        hold(other, 0);
      }
      for (SessionLocal other : inTheWay()) {
        if (!hold(other, POLL_MILLIS) && isQuerying(other)) {
          // A session that runs query upon query retakes its own lock before any waiter wakes.
          whileNoneStarts(() -> hold(other, (deadline - System.nanoTime()) / 1_000_000));
        }
      }
      if (awaitsLazyResults()) {
        return false;
      }
      if (inTheWay().isEmpty()) {
        database.lockMeta(session);
        if (whileNoneStarts(() -> changeIfStill(change))) {
          return true;
        }
        database.unlockMeta(session);
      }
      LockSupport.parkNanos(RETRY_NANOS);
    } while (System.nanoTime() - deadline < 0);
    return false;
  }

  /** A session with uncommitted changes to the table is let go, so that it can end them. */
  private boolean hold(SessionLocal other, long millis) {
    try {
      if (!Locks.ofStatements(other).tryLock(millis, TimeUnit.MILLISECONDS)) {
        return false;
      }
    } catch (InterruptedException e) {
      throw BulkWork.cancelled(e);
    }
    if (other.isUpdatedInCurrentTransaction(table) || Locks.writersOf(table).contains(other)) {
      other.unlock();
      return false;
    }
    return held.add(other);
  }

  /** In H2's exclusive mode new statements wait; the monitor makes new connections wait too. */
  private boolean whileNoneStarts(BooleanSupplier step) {
    synchronized (database) {
      if (session.equals(database.getExclusiveSession())) {
        return step.getAsBoolean();
      }
      try {
        return database.setExclusiveSession(session, false) && step.getAsBoolean();
      } finally {
        database.unsetExclusiveSession(session);
      }
    }
  }

  private boolean changeIfStill(Consumer<List<SessionLocal>> change) {
    // With the table's monitor nobody leaves its queue, or gets its lock.
    synchronized (table) {
      List<SessionLocal> still = new ArrayList<>(Locks.queueOf(table));
      still.remove(session);
      if (!inTheWay().isEmpty() || WriterBar.isWrittenByOthers(session, table)) {
        return false;
      }
      if (scope == Scope.DEFINITION) {
        return still.isEmpty() && changeUnlessCompiling(change);
      }
      still.addAll(held);
      change.accept(still);
      return true;
    }
  }

  /** Compiling soon dies down, since a held session cannot run what it has compiled. */
  private boolean changeUnlessCompiling(Consumer<List<SessionLocal>> change) {
    try (CompileGate gate = new CompileGate(database)) {
      if (gate.mayHaveBeenPassed()) {
        return false;
      }
      change.accept(held);
      return true;
    }
  }

  /**
   * A lazy result goes on reading rows by their columns' positions after its statement's end. H2
   * shows no more of it than that its transaction is open.
   */
  private boolean awaitsLazyResults() {
    return scope == Scope.DEFINITION
        && Arrays.stream(database.getSessions(false))
            .anyMatch(
                other ->
                    !other.equals(session)
                        && other.isLazyQueryExecution()
                        && Locks.isInTransaction(other));
  }

  private List<SessionLocal> inTheWay() {
    List<SessionLocal> others = new ArrayList<>(List.of(database.getSessions(false)));
    others.removeAll(Set.copyOf(held));
    others.removeIf(other -> other.equals(session) || isOutOfTheWay(other));
    return others;
  }

  private boolean isOutOfTheWay(SessionLocal other) {
    return other.isClosed()
        || ASIDE.contains(other)
        || (scope == Scope.TREES && (table.equals(other.getWaitForLock()) || isElsewhere(other)));
  }

  /** Tests whether a session runs a statement that cannot be reading the table. */
  private boolean isElsewhere(SessionLocal other) {
    Command command = isInStatement(other) ? other.getCurrentCommand() : null;
    // Repeatable reads may have a snapshot of the table, which the change must be able to move.
    if (command == null || !other.getIsolationLevel().allowNonRepeatableRead()) {
      return false;
    }
    boolean namesAllItReads =
        switch (command.getCommandType()) {
          case CommandInterface.SELECT -> true;
          case CommandInterface.INSERT,
              CommandInterface.UPDATE,
              CommandInterface.DELETE,
              CommandInterface.MERGE ->
              Definition.foreignKeys(table).findAny().isEmpty();
          default -> false;
        };
    return namesAllItReads && command.getDependencies().stream().noneMatch(this::mayRead);
  }

  /** A view or a function does not say what it reads. */
  private boolean mayRead(DbObject named) {
    return named instanceof MVTable
        ? named.equals(table)
        : named instanceof Table || named instanceof FunctionAlias;
  }

  private static boolean isInStatement(SessionLocal other) {
    SessionLocal.State state = other.getState();
    return state == SessionLocal.State.RUNNING || state == SessionLocal.State.BLOCKED;
  }

  private static boolean isQuerying(SessionLocal other) {
    Command command = other.getCurrentCommand();
    return command != null && command.isQuery();
  }

  private static long after(long millis) {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }
}

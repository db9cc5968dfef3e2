package org.clappinq.h2.internal.series;

import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import org.h2.engine.Session;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.db.MVTable;

/** The private parts of H2's locks on sessions and tables. */
public final class Locks {
  private static final Member.Variable STATEMENT = Member.field(Session.class, "lock");
  private static final Member.Variable WAITING = Member.field(MVTable.class, "waitingSessions");
  private static final Member.Variable SHARING = Member.field(MVTable.class, "lockSharedSessions");
  private static final Member.Variable TRANSACTION =
      Member.field(SessionLocal.class, "transaction");

  private Locks() {}

  /** Returns the lock that a session holds while it runs a statement. */
  public static Lock ofStatements(SessionLocal session) {
    return (Lock) STATEMENT.of(session);
  }

  /** Tests whether a session has begun a transaction; asking H2 for it would begin one. */
  public static boolean isInTransaction(SessionLocal session) {
    return TRANSACTION.orNull(session) != null;
  }

  /** Returns who waits for a table's lock. Use it only while synchronized on the table. */
  @SuppressWarnings("unchecked") // As H2 declares it.
  public static Deque<SessionLocal> queueOf(MVTable table) {
    return (Deque<SessionLocal>) WAITING.of(table);
  }

  /** Returns the sessions whose open transaction may write to a table. */
  @SuppressWarnings("unchecked") // As H2 declares it.
  public static Set<SessionLocal> writersOf(MVTable table) {
    return ((Map<SessionLocal, SessionLocal>) SHARING.of(table)).keySet();
  }
}

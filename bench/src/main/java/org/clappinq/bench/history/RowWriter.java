package org.clappinq.bench.history;

import static org.clappinq.bench.history.Shift.execute;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clappinq.bench.history.Attempt.Fate;
import org.clappinq.bench.history.Attempt.Missed;
import org.clappinq.bench.history.Attempt.Wrote;
import org.clappinq.bench.history.Score.Deed;
import org.h2.api.ErrorCode;

/** Inserts, moves and deletes one owner's rows, and ends its transactions in every way there is. */
final class RowWriter implements Shift.Worker {
  static final int IDS = 500;

  private enum Style {
    AUTOCOMMIT,
    PLAIN,
    PREPARED
  }

  private final Shift shift;
  private final int owner;
  private final Random random;
  private final List<Attempt> log;

  /** Only a guess after a replace, which each miss corrects. */
  private Map<Integer, Spot> believed;

  RowWriter(Shift shift, int owner, Random random) {
    this.shift = shift;
    this.owner = owner;
    this.random = random;
    log = shift.ledger.logOf(owner);
    believed = shift.ledger.rowsOf(owner);
  }

  @Override
  public void work() throws SQLException, InterruptedException {
    while (shift.goesOn()) {
      try (Connection db = shift.connect()) {
        if (!log.isEmpty() && log.get(log.size() - 1).is(Fate.IN_DOUBT)) {
          Thread.sleep(random.nextInt(200));
          decide(db, log.get(log.size() - 1), shift.score);
          believed = Inspection.rowsOf(db, owner);
        }
        boolean connected = true;
        while (connected && shift.goesOn()) {
          connected = transact(db);
        }
      }
    }
  }

  /** Ends a transaction that another connection has left in doubt. */
  static void decide(Connection db, Attempt attempt, Score score) throws SQLException {
    Fate fate = attempt.stamp > 0 ? Fate.APPLIED : Fate.UNDONE;
    attempt.mayBe(fate, Fate.IN_DOUBT);
    execute(db, (fate == Fate.APPLIED ? "COMMIT" : "ROLLBACK") + " TRANSACTION " + attempt.name());
    acknowledged(attempt, fate, score);
  }

  /** Returns false to leave a prepared transaction behind by disconnecting. */
  private boolean transact(Connection db) throws SQLException {
    int dice = random.nextInt(100);
    Style style = dice < 35 ? Style.AUTOCOMMIT : dice < 92 ? Style.PLAIN : Style.PREPARED;
    boolean doomed = style != Style.AUTOCOMMIT && random.nextInt(4) == 0;
    Attempt attempt = new Attempt(doomed ? -shift.nextStamp() : shift.nextStamp());
    log.add(attempt);
    db.setAutoCommit(style == Style.AUTOCOMMIT);
    Map<Integer, Spot> rows = new HashMap<>(believed);
    try {
      if (!change(db, attempt, style, rows)) {
        believed = Inspection.rowsOf(db, owner);
        return true;
      }
    } catch (SQLException failure) {
      shift.allowRefusal(failure);
      execute(db, "ROLLBACK");
      attempt.end(Fate.UNDONE);
      return true;
    }
    if (style == Style.PREPARED) {
      attempt.mayBe(Fate.UNDONE, Fate.IN_DOUBT);
      execute(db, "PREPARE COMMIT " + attempt.name());
      attempt.mayBe(Fate.IN_DOUBT);
      shift.score.count(Deed.PREPARE);
      if (random.nextInt(5) == 0) {
        return false;
      }
    }
    Fate fate = doomed ? Fate.UNDONE : Fate.APPLIED;
    if (style != Style.AUTOCOMMIT) {
      if (attempt.is(Fate.IN_DOUBT) || !doomed) {
        attempt.mayBe(fate, style == Style.PREPARED ? Fate.IN_DOUBT : Fate.UNDONE);
      }
      execute(db, doomed ? "ROLLBACK" : "COMMIT");
    }
    acknowledged(attempt, fate, shift.score);
    believed = doomed ? believed : rows;
    return true;
  }

  private static void acknowledged(Attempt attempt, Fate fate, Score score) {
    attempt.end(fate);
    score.count(fate == Fate.APPLIED ? Deed.COMMIT : Deed.ROLLBACK);
    score.count(Deed.WRITE, fate == Fate.APPLIED ? attempt.steps.size() : 0);
  }

  /** Returns false, with the transaction rolled back, if a row was not as believed. */
  private boolean change(Connection db, Attempt attempt, Style style, Map<Integer, Spot> rows)
      throws SQLException {
    int statements = style == Style.AUTOCOMMIT ? 1 : 1 + random.nextInt(random.nextInt(30) + 1);
    int id = 0;
    for (int i = 0; i < statements; i++) {
      if (i == 0 || random.nextInt(5) > 0) {
        id = owner * Ledger.IDS_PER_OWNER + random.nextInt(IDS);
      }
      Wrote write = plan(id, rows, attempt.stamp);
      boolean firstTouch = attempt.steps.stream().noneMatch(s -> ((Wrote) s).id() == write.id());
      attempt.steps.add(write);
      if (style == Style.AUTOCOMMIT) {
        attempt.mayBe(Fate.APPLIED, Fate.UNDONE);
      }
      if (!send(db, write)) {
        if (!firstTouch) {
          throw new SQLException("A transaction did not see its own change to row " + id);
        }
        attempt.steps.clear();
        attempt.steps.add(new Missed(id, !write.wasThere()));
        attempt.end(Fate.APPLIED);
        execute(db, "ROLLBACK");
        return false;
      }
      write.replay(rows);
      if (style != Style.AUTOCOMMIT && random.nextInt(20) == 0) {
        execute(db, "SAVEPOINT aside");
        send(db, plan(id, rows, -Math.abs(attempt.stamp)));
        execute(db, "ROLLBACK TO SAVEPOINT aside");
      }
    }
    // Last, and never in a prepared transaction, so that nobody waits long for these rows.
    if (style == Style.PLAIN && random.nextBoolean()) {
      execute(db, Fixture.ADD_TO_TALLY + random.nextInt(2));
      attempt.tallied = true;
    }
    return true;
  }

  private Wrote plan(int id, Map<Integer, Spot> rows, int stamp) {
    Spot old = rows.get(id);
    if (old == null) {
      return new Wrote(id, false, Spot.random(random, stamp));
    }
    return switch (random.nextInt(3)) {
      case 0 -> new Wrote(id, true, null);
      case 1 -> new Wrote(id, true, old.nudged(random, stamp));
      default -> new Wrote(id, true, Spot.random(random, stamp));
    };
  }

  private boolean send(Connection db, Wrote write) throws SQLException {
    Spot spot = write.spot();
    if (spot == null) {
      return execute(db, "DELETE FROM poi WHERE id = " + write.id()) == 1;
    }
    String sql =
        write.wasThere()
            ? "UPDATE poi SET the_geom = '%s', stamp = %d WHERE id = %d"
                .formatted(spot.wkt(), spot.stamp(), write.id())
            // Loads count their keys upwards, so a negative one is never in their way.
            : "INSERT INTO poi (pk, the_geom, stamp, id) VALUES (%d, '%s', %d, %d)"
                .formatted(-shift.nextStamp(), spot.wkt(), spot.stamp(), write.id());
    try {
      return execute(db, sql) == 1;
    } catch (SQLException e) {
      if (e.getErrorCode() == ErrorCode.DUPLICATE_KEY_1) {
        return false;
      }
      throw e;
    }
  }
}

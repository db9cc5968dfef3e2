package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.h2.api.ErrorCode;
import org.h2.api.Trigger;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintReferential;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.schema.TriggerObject;
import org.h2.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A load as one ordinary transaction, in which triggers fire and constraints are checked as for
 * INSERT and DELETE. Only the foreign keys to the table wait for the end: a row may refer to one
 * that comes later, and a row that is replaced must not take others along.
 */
final class RowByRow {
  /** A commit of more rows takes too long to hold other sessions up for. */
  private static final int ROWS_COMMITTED_IN_A_PAUSE = 20_000;

  private final SqlCall call;
  private final SessionLocal session;
  private final MVTable table;
  private final FittedRows rows;
  private final List<TriggerObject> triggers;
  private final List<Constraint> checksOfEachRow;
  private final List<ConstraintReferential> keysToTheTable;

  /** Takes the lock of a writer first, under which the table's definition stands. */
  private RowByRow(SqlCall call, SourceRows source, MVTable table) {
    this.call = call;
    this.table = table;
    session = call.session();
    table.lock(session, Table.WRITE_LOCK);
    Definition.requireValid(table);
    SpatialIndexing.spatialIndexes(table).forEach(StableKeys::of);
    rows = new FittedRows(call, source, table);
    triggers = Definition.triggers(table);
    keysToTheTable =
        Definition.foreignKeys(table).filter(key -> key.getRefTable().equals(table)).toList();
    checksOfEachRow = Definition.constraints(table);
    checksOfEachRow.removeAll(keysToTheTable);
  }

  /** Tests whether a table has what only a transaction can serve, for these kinds of change. */
  static boolean isNeededFor(MVTable table, int triggerTypes) {
    return table.getContainsLargeObject()
        || Definition.triggers(table).stream().anyMatch(t -> (t.getTypeMask() & triggerTypes) != 0)
        || Definition.foreignKeys(table).findAny().isPresent()
        || Definition.constraints(table).stream()
            .anyMatch(constraint -> constraint.getCreateSQL().contains("(SELECT"));
  }

  /** Adds the rows among other writers, and keeps those off only if they take the same keys. */
  static void append(SqlCall call, SourceRows source, MVTable table) {
    RowByRow load = new RowByRow(call, source, table);
    long lastNumber = load.rows.lastNumber();
    try {
      load.appendAfter(lastNumber);
    } catch (DbException failure) {
      if (failure.getErrorCode() != ErrorCode.DUPLICATE_KEY_1
          && failure.getErrorCode() != ErrorCode.CONCURRENT_UPDATE_1) {
        throw failure;
      }
      call.session().rollback();
      if (load.rows.lastNumber() == lastNumber) {
        throw failure;
      }
      appendAlone(call, source, table);
    }
  }

  private static void appendAlone(SqlCall call, SourceRows source, MVTable table) {
    try (WriterBar bar = WriterBar.await(call, table, call.session().getLockTimeout())) {
      if (bar != null) {
        bar.lockForWriting();
      }
      RowByRow load = new RowByRow(call, source, table);
      load.appendAfter(load.rows.lastNumber());
    }
  }

  private void appendAfter(long lastNumber) {
    if (!isNeededFor(table, Trigger.INSERT)) {
      LateSpatialEntries entries = new LateSpatialEntries(session, table);
      rows.forEachAdded(lastNumber, row -> insert(row, entries::insert));
      entries.commit();
      return;
    }
    table.fire(session, Trigger.INSERT, true);
    rows.forEachAdded(lastNumber, this::insert);
    keysToTheTable.stream().filter(key -> key.getTable().equals(table)).forEach(this::check);
    table.fire(session, Trigger.INSERT, false);
    session.commit(true);
  }

  /** Deletes the table's rows and inserts the new, while other writers wait. */
  static void replace(SqlCall call, SourceRows source, MVTable table) {
    try (WriterBar bar = WriterBar.raise(call, table)) {
      WriterBar.refusePrepared(table);
      bar.lockForWriting();
      new RowByRow(call, source, table).replace();
    }
  }

  private void replace() {
    for (ConstraintReferential key : keysToTheTable) {
      if (!Arrays.stream(key.getRefColumns()).allMatch(c -> rows.supplies(c.column))) {
        throw Definition.refusal(
            table, key, "it refers to a key that is not in the file, and is given out anew");
      }
    }
    long changes = table.getRowCountApproximation(session) + rows.count();
    table.fire(session, Trigger.DELETE, true);
    new StoredRows(call, table).forEachRemaining(this::delete);
    table.fire(session, Trigger.DELETE, false);
    table.fire(session, Trigger.INSERT, true);
    rows.forEach(this::insert);
    keysToTheTable.forEach(this::check);
    table.fire(session, Trigger.INSERT, false);
    if (changes > ROWS_COMMITTED_IN_A_PAUSE) {
      session.commit(true);
    } else {
      // H2's own spatial search reads the newest index, whatever its statement's snapshot.
      Pause pause = new Pause(call, table, Pause.Scope.TREES);
      Pause.aside(session, () -> pause.run(still -> session.commit(true)));
    }
  }

  private void insert(Row row) {
    insert(row, added -> table.addRow(session, added));
  }

  private void insert(Row row, Consumer<Row> store) {
    call.checkCancelledAtTimes();
    if (!fireTriggers(null, row, true)) {
      check(row, true);
      store.accept(row);
      fireTriggers(null, row, false);
      check(row, false);
    }
  }

  private void delete(Row row) {
    if (!fireTriggers(row, null, true)) {
      table.removeRow(session, row);
      fireTriggers(row, null, false);
    }
  }

  /** Returns true if an INSTEAD OF trigger has done the work. */
  private boolean fireTriggers(@Nullable Row removed, @Nullable Row added, boolean before) {
    for (TriggerObject trigger : triggers) {
      if (trigger.fireRow(session, table, removed, added, before, false)) {
        return true;
      }
    }
    return false;
  }

  private void check(Row row, boolean before) {
    for (Constraint constraint : checksOfEachRow) {
      if (constraint.isBefore() == before) {
        constraint.checkRow(session, table, null, row);
      }
    }
  }

  private void check(ConstraintReferential key) {
    if (session.getDatabase().getReferentialIntegrity()
        && table.getCheckForeignKeyConstraints()
        && key.getTable().getCheckForeignKeyConstraints()) {
      key.checkExistingData(session);
    }
  }
}

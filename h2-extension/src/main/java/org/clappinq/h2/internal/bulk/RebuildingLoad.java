package org.clappinq.h2.internal.bulk;

import java.util.List;
import java.util.function.Consumer;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.api.ErrorCode;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintCheck;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.table.Column;

/**
 * A load that writes all of a table's trees anew, page by page. It serves tables for which {@link
 * RowByRow#isNeededFor} is false, and about ten times as fast.
 */
final class RebuildingLoad {
  /** An append does not hold writers up for longer than this for the sake of one that lingers. */
  private static final int APPEND_PATIENCE_MILLIS = 500;

  private final SqlCall call;
  private final SessionLocal session;
  private final MVTable table;
  private final Rebuild rebuild;
  private final List<Constraint> checks;
  private long lastRowId;

  private RebuildingLoad(SqlCall call, MVTable table, Rebuild rebuild) {
    this.call = call;
    this.table = table;
    this.rebuild = rebuild;
    session = call.session();
    checks = Definition.constraints(table);
    checks.removeIf(constraint -> !(constraint instanceof ConstraintCheck));
    lastRowId = rebuild.lastRowId();
  }

  /** Returns false, with nothing changed, if an open or prepared transaction is in the way. */
  static boolean append(SqlCall call, SourceRows source, MVTable table) {
    int patience = Math.min(APPEND_PATIENCE_MILLIS, call.session().getLockTimeout());
    try (WriterBar bar = WriterBar.await(call, table, patience)) {
      if (bar == null
          || WriterBar.preparedWriterOf(table) != null
          || TableLoad.appendsRowByRow(source, table)) {
        return false;
      }
      Pause.aside(
          call.session(),
          () -> {
            try (Rebuild rebuild = new Rebuild(call, table)) {
              new RebuildingLoad(call, table, rebuild).append(new FittedRows(call, source, table));
              rebuild.publishCopy(() -> {});
            }
          });
      return true;
    }
  }

  /** The old rows keep their ids, by which open snapshots and some clients know them. */
  private void append(FittedRows rows) {
    MVMap<Long, ?> stored = StoredRows.indexOf(table).getMVMap();
    long first = stored.isEmpty() ? lastRowId + 1 : stored.firstKey();
    long lastNumber = rows.lastNumber();
    rebuild.renewAll(
        new NewTable.Extent(stored.sizeAsLong() + rows.count(), first, lastRowId + rows.count()));
    fill(
        new StoredRows(call, table)::forEachRemaining,
        action -> rows.forEachAdded(lastNumber, action));
  }

  /** Others go on writing to the old rows until the new ones are ready. */
  static void replace(SqlCall call, SourceRows source, Definition definition) {
    MVTable table = definition.table();
    WriterBar.refusePrepared(table);
    ColumnChange change = ColumnChange.plan(call.session(), source, table);
    List<Column> columns = change == null ? List.of(table.getColumns()) : change.columns();
    try (Rebuild rebuild = new Rebuild(call, definition, columns)) {
      RebuildingLoad load = new RebuildingLoad(call, table, rebuild);
      Pause.aside(
          call.session(),
          change == null ? () -> load.replaceRows(source) : () -> load.replaceAll(source, change));
    }
  }

  private void replaceRows(SourceRows source) {
    replace(new FittedRows(call, source, table));
    WriterBar bar = WriterBar.raise(call, table);
    try (bar) {
      rebuild.publishNew();
    }
  }

  private void replaceAll(SourceRows source, ColumnChange change) {
    Dependents dependents = new Dependents(table);
    replace(new FittedRows(call, source, rebuild.fresh().table()));
    rebuild.publishRedefined(dependents, () -> {}, change::apply);
  }

  private void replace(FittedRows rows) {
    rebuild.renewAll(NewTable.Extent.after(lastRowId, rows.count()));
    fill(none -> {}, rows::forEach);
  }

  private void fill(Consumer<Consumer<Row>> oldRows, Consumer<Consumer<Row>> newRows) {
    NewTable fresh = rebuild.fresh();
    int key = table.getMainIndexColumn();
    if (key == SearchRow.ROWID_INDEX) {
      oldRows.accept(row -> fresh.add(row.getKey(), row.getValueList()));
      newRows.accept(row -> fresh.add(++lastRowId, checked(row).getValueList()));
    } else {
      // H2 uses such a table's integer key as the rows' ids.
      try (RowSorter sorter = new RowSorter(call, fresh.table(), r -> r.getValue(key).getLong())) {
        oldRows.accept(sorter::add);
        newRows.accept(row -> sorter.add(checked(row)));
        addByKey(sorter, key);
      }
    }
    fresh.write();
  }

  private void addByKey(RowSorter sorted, int key) {
    Row[] previous = new Row[1];
    sorted.forEach(
        row -> {
          if (previous[0] != null && previous[0].getValue(key).equals(row.getValue(key))) {
            throw DbException.get(
                ErrorCode.DUPLICATE_KEY_1,
                "PRIMARY KEY ON %s(%s) VALUES %s"
                    .formatted(table.getTraceSQL(), table.getColumn(key), row.getValue(key)));
          }
          previous[0] = row;
          rebuild.fresh().add(row.getValue(key).getLong(), row.getValueList());
        });
  }

  private Row checked(Row row) {
    if (!checks.isEmpty()) {
      // The checks know the columns by where they stand now.
      Row asItStands = table.getTemplateRow();
      for (Column column : rebuild.fresh().table().getColumns()) {
        Column own = table.findColumn(column.getName());
        if (own != null) {
          asItStands.setValue(own.getColumnId(), row.getValue(column.getColumnId()));
        }
      }
      checks.forEach(check -> check.checkRow(session, table, null, asItStands));
    }
    return row;
  }
}

package org.clappinq.h2.internal.bulk;

import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.api.Trigger;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.index.Index;
import org.h2.message.DbException;
import org.h2.result.Row;
import org.h2.schema.TriggerObject;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.StringUtils;
import org.h2.value.DataType;
import org.h2.value.ExtTypeInfoGeometry;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;

/**
 * Fits a load's rows to the columns of an existing table, and refuses what would not stay whole.
 */
final class AppendedRows {
  private static final int NUMBER = 0;
  private static final int GEOMETRY = 1;

  private final SessionLocal session;
  private final Table table;

  /**
   * For each column of the source, its column in the table; none for a number it has no use for.
   */
  private final @Nullable Column[] targets;

  private final Column geometry;
  private @Nullable Integer srid;
  private long lastNumber;

  AppendedRows(SessionLocal session, Table source, Table table) {
    this.session = session;
    this.table = table;
    refuseInsertTriggers();
    geometry = SpatialIndexing.geometryColumn(table);
    if (geometry.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared) {
      srid = declared.getSrid();
    }
    Column[] columns = source.getColumns();
    targets = new Column[columns.length];
    Column number = table.findColumn(columns[NUMBER].getName());
    targets[NUMBER] = number == null || number.isIdentity() ? null : number;
    targets[GEOMETRY] = geometry;
    for (int i = GEOMETRY + 1; i < columns.length; i++) {
      targets[i] = table.findColumn(columns[i].getName());
      if (targets[i] == null) {
        throw SqlErrors.unfitTable(
            "%1$s has no column %2$s; replace the table, or first run ALTER TABLE %1$s ADD %3$s"
                .formatted(Names.sql(table), Names.sql(columns[i]), columns[i].getCreateSQL()));
      }
    }
  }

  private void refuseInsertTriggers() {
    for (var child : table.getChildren()) {
      if (child instanceof TriggerObject trigger && (trigger.getTypeMask() & Trigger.INSERT) != 0) {
        throw SqlErrors.unfitTable(
            "A load would not fire the trigger %s; load into a new table and INSERT from there"
                .formatted(Names.sql(trigger)));
      }
    }
  }

  /** Asks for the table's own indexes on a copy of it, and copies its rows there. */
  void copyOldRows(NewTable copy, long newRows) {
    long rows = table.getRowCountApproximation(session) + newRows;
    Column[] columns = copy.table().getColumns();
    Index key = table.findPrimaryKey();
    if (key != null && key.getColumns().length == 1) {
      copy.indexKey(columns[key.getColumns()[0].getColumnId()], rows);
    }
    copy.indexGeometry(columns[geometry.getColumnId()], rows);
    SpatialIndexing.spatialIndexes(table).stream()
        .skip(1)
        .forEach(index -> copy.indexGeometry(columns[index.getColumns()[0].getColumnId()], rows));
    Column number = targets[NUMBER];
    Cursor cursor = table.getScanIndex(session).find(session, null, null, false);
    while (cursor.next()) {
      Row row = cursor.get();
      if (number != null && !(row.getValue(number.getColumnId()) instanceof ValueNull)) {
        lastNumber = Math.max(lastNumber, row.getValue(number.getColumnId()).getLong());
      }
      if (srid == null && row.getValue(geometry.getColumnId()) instanceof ValueGeometry value) {
        srid = value.getSRID();
      }
      copy.copy(row);
    }
  }

  /** Returns a row of the source in the table's columns, with null where a default applies. */
  @Nullable Value[] fit(Value[] row) {
    @Nullable Value[] fitted = new Value[table.getColumns().length];
    if (srid != null && row[GEOMETRY] instanceof ValueGeometry value && value.getSRID() != srid) {
      throw SqlErrors.unfitTable(
          "%s is in SRID %d and the new rows are in %d; convert them with --to-srid %2$d"
              .formatted(Names.sql(table), srid, value.getSRID()));
    }
    for (int i = 0; i < row.length; i++) {
      Column target = targets[i];
      if (target != null) {
        Value value =
            i == NUMBER ? ValueBigint.get(Math.addExact(lastNumber, row[i].getLong())) : row[i];
        fitted[target.getColumnId()] = i == GEOMETRY ? value : whole(value, target, row[NUMBER]);
      }
    }
    return fitted;
  }

  /** H2 would round 1.5 to fit an integer, and drop the zeros of 00100, without a word. */
  private Value whole(Value value, Column target, Value rowNumber) {
    try {
      Value stored = value.convertForAssignTo(target.getType(), session, target);
      if (stored.equals(value) || comesBack(stored, value)) {
        return stored;
      }
    } catch (DbException e) {
      throw doesNotFit(value, target, rowNumber);
    }
    throw doesNotFit(value, target, rowNumber);
  }

  private boolean comesBack(Value stored, Value value) {
    return DataType.isCharacterStringType(stored.getValueType())
        || session.areEqual(stored.convertTo(value.getValueType(), session), value);
  }

  private DbException doesNotFit(Value value, Column target, Value rowNumber) {
    return SqlErrors.unfitTable(
        "Row %d has %s for %s, which a column of type %s cannot hold as it is; widen the column with ALTER TABLE, or replace the table"
            .formatted(
                rowNumber.getLong(),
                StringUtils.quoteStringSQL(StringUtils.truncateString(value.getString(), 60)),
                Names.sql(target),
                Names.sql(target.getType())));
  }
}

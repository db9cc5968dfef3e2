package org.clappinq.h2.internal.bulk;

import static org.clappinq.h2.internal.bulk.SourceRows.GEOMETRY;
import static org.clappinq.h2.internal.bulk.SourceRows.NUMBER;

import java.util.Arrays;
import java.util.function.Consumer;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.util.StringUtils;
import org.h2.value.ExtTypeInfoGeometry;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueGeometry;
import org.jspecify.annotations.Nullable;

/** A load's rows in the columns of a table, with its defaults, as INSERT would make them. */
final class FittedRows {
  private final SqlCall call;
  private final SessionLocal session;
  private final SourceRows source;
  private final MVTable table;

  /** For each column of the source, its column in the table; none for a number it does not want. */
  private final @Nullable Column[] targets;

  private final Column geometry;

  /** Refuses a source that has a column which the table lacks. */
  FittedRows(SqlCall call, SourceRows source, MVTable table) {
    this.call = call;
    this.source = source;
    this.table = table;
    session = call.session();
    geometry = SpatialIndexing.geometryColumn(table);
    Column[] columns = source.columns();
    targets = new Column[columns.length];
    Column number = table.findColumn(columns[NUMBER].getName());
    boolean numbersItself =
        number != null && (number.isIdentity() || number.getEffectiveDefaultExpression() != null);
    targets[NUMBER] = numbersItself ? null : number;
    targets[GEOMETRY] = geometry;
    for (int i = GEOMETRY + 1; i < columns.length; i++) {
      targets[i] = table.findColumn(columns[i].getName());
      if (targets[i] == null) {
        throw SqlErrors.unfitTable(
            "%1$s has no column %2$s; first run ALTER TABLE %1$s ADD %3$s, or load another table"
                .formatted(Names.sql(table), Names.sql(columns[i]), columns[i].getCreateSQL()));
      }
    }
  }

  long count() {
    return source.count();
  }

  /** Tests whether a column's values come from the file, and not from a count or a default. */
  boolean supplies(Column column) {
    return Arrays.asList(targets).lastIndexOf(column) > NUMBER;
  }

  /** Returns the number after which appended rows are counted on. */
  long lastNumber() {
    Column number = targets[NUMBER];
    return number == null ? 0 : GreatestKey.of(table, number);
  }

  /** Passes on the rows that are to join the table's own, numbered from after a number. */
  void forEachAdded(long lastNumber, Consumer<Row> action) {
    Integer declared = declaredSrid();
    forEach(lastNumber, declared != null ? declared : sridOfTheRows(), action);
  }

  /** Passes on the rows that are to be the table's only ones. */
  void forEach(Consumer<Row> action) {
    forEach(0, declaredSrid(), action);
  }

  private void forEach(long lastNumber, @Nullable Integer srid, Consumer<Row> action) {
    source.forEach(
        values -> {
          if (srid != null
              && values[GEOMETRY] instanceof ValueGeometry value
              && value.getSRID() != srid) {
            throw SqlErrors.unfitTable(
                "%s is in SRID %d and the new rows are in %d; convert them with --to-srid %2$d"
                    .formatted(Names.sql(table), srid, value.getSRID()));
          }
          refuseOtherShapes(values);
          action.accept(fit(values, lastNumber));
        });
  }

  private void refuseOtherShapes(Value[] values) {
    if (geometry.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared
        && declared.getType() != 0
        && values[GEOMETRY] instanceof ValueGeometry value
        && value.getTypeAndDimensionSystem() != declared.getType()) {
      throw SqlErrors.unfitTable(
          "Row %d does not fit %s, which is declared as %s; leave out --keep-shapes, widen the column with ALTER TABLE, or load all the rows of a plain table again with --replace"
              .formatted(
                  values[NUMBER].getLong(), Names.sql(geometry), Names.sql(geometry.getType())));
    }
  }

  private @Nullable Integer declaredSrid() {
    return geometry.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared
        ? declared.getSrid()
        : null;
  }

  private @Nullable Integer sridOfTheRows() {
    for (StoredRows rows = new StoredRows(call, table); rows.hasNext(); ) {
      if (rows.next().getValue(geometry.getColumnId()) instanceof ValueGeometry value) {
        return value.getSRID();
      }
    }
    return null;
  }

  private Row fit(Value[] values, long lastNumber) {
    Row row = table.getTemplateRow();
    for (int i = 0; i < values.length; i++) {
      Column target = targets[i];
      if (target != null) {
        Value value =
            i == NUMBER
                ? ValueBigint.get(Math.addExact(lastNumber, values[i].getLong()))
                : values[i];
        Value stored = i == GEOMETRY ? value : Fit.of(value, target, session);
        if (stored == null) {
          throw doesNotFit(value, target, values[NUMBER]);
        }
        row.setValue(target.getColumnId(), stored);
      }
    }
    table.convertInsertRow(session, row, null);
    return row;
  }

  private static DbException doesNotFit(Value value, Column target, Value rowNumber) {
    return SqlErrors.unfitTable(
        "Row %d has %s for %s, which a column of type %s cannot hold as it is; widen the column with ALTER TABLE, or load another table"
            .formatted(
                rowNumber.getLong(),
                StringUtils.quoteStringSQL(StringUtils.truncateString(value.getString(), 60)),
                Names.sql(target),
                Names.sql(target.getType())));
  }
}

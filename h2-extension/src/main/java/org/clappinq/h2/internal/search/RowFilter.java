package org.clappinq.h2.internal.search;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.snapshot.TableSnapshot;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.HasSQL;
import org.h2.value.DataType;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;

/** The condition {@code column IN (values)}, with SQL's conversions, collation and NULL. */
final class RowFilter {
  private final SessionLocal session;
  private final Column column;
  private final NavigableSet<Value> values;

  /** Text compared as numbers, for one, does not come in the order of the column's index. */
  private boolean comparesAsColumnSorts = true;

  private RowFilter(SessionLocal session, Column column, Value[] wanted) {
    this.session = session;
    this.column = column;
    values = new TreeSet<>(session);
    int type = column.getType().getValueType();
    for (Value given : wanted) {
      if (!given.containsNull()) {
        // SQL compares no text with a boolean, but a command line has nothing else to give.
        Value value = type == Value.BOOLEAN ? given.convertToBoolean() : given;
        TypeInfo.checkComparable(column.getType(), value.getType());
        TypeInfo common = TypeInfo.getHigherType(column.getType(), value.getType());
        values.add(value.convertTo(common, session, column));
        comparesAsColumnSorts &= common.getValueType() == type || DataType.isNumericType(type);
      }
    }
  }

  /** Reads filter_column and filter_value; two NULLs mean no filter. */
  static @Nullable RowFilter of(SessionLocal session, Table table, Value name, Value value) {
    if (name instanceof ValueNull && value instanceof ValueNull) {
      return null;
    }
    Arguments.requirePresent("filter_column", name);
    Value[] wanted = value instanceof ValueArray array ? array.getList() : new Value[] {value};
    Column column = Names.column(session, table, Arguments.text("filter_column", name));
    return new RowFilter(session, column, wanted);
  }

  boolean matches(Row row) {
    Value value = row.getValue(column.getColumnId());
    return !(value instanceof ValueNull) && values.contains(value);
  }

  /** Returns text that is the same only for filters that match the same rows. */
  String identity() {
    StringBuilder text = new StringBuilder().append(column.getColumnId());
    values.forEach(value -> value.getSQL(text.append(','), HasSQL.DEFAULT_SQL_FLAGS));
    return text.toString();
  }

  boolean matchesNothing() {
    return values.isEmpty();
  }

  /** Starts reading the matching rows' keys from an ordinary index, if the column has one. */
  @Nullable IndexedMatches indexedMatches(TableSnapshot snapshot) {
    if (comparesAsColumnSorts) {
      for (Index index : column.getTable().getIndexes()) {
        if (!index.getIndexType().isScan()
            && !index.getIndexType().isSpatial()
            && index.isFirstColumn(column)
            && snapshot.isCoveredBy(index)) {
          return new IndexedMatches(session, index, values.iterator());
        }
      }
    }
    return null;
  }
}

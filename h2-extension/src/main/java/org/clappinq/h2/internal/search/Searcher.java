package org.clappinq.h2.internal.search;

import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueVarchar;
import org.jspecify.annotations.Nullable;

/** An open table and a filter, from which any number of walks start on the same snapshot. */
public final class Searcher {
  private final SqlCall call;
  private final PointTable table;
  private final @Nullable RowFilter filter;

  Searcher(SqlCall call, Table readable, Value filterColumn, Value filterValue) {
    this.call = call;
    filter = RowFilter.of(call.session(), readable, filterColumn, filterValue);
    table = PointTable.open(call, readable);
  }

  /** Opens a whole table, for benchmarks that walk it without SQL. */
  public static Searcher open(SqlCall call, String table) {
    Table readable = call.readableTable(ValueVarchar.get(table));
    return new Searcher(call, readable, ValueNull.INSTANCE, ValueNull.INSTANCE);
  }

  /** Returns the table's metric. */
  public Metric metric() {
    return table.metric();
  }

  /** Starts a walk. */
  public TreeWalk walkFrom(Position origin) {
    return new TreeWalk(call, table, filter, origin);
  }

  PointTable table() {
    return table;
  }
}

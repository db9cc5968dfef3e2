package org.clappinq.h2.internal.search;

import java.util.Objects;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.result.Row;
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueVarchar;
import org.jspecify.annotations.Nullable;

/** An open table and a filter, from which any number of walks start on the same snapshot. */
public final class Searcher {
  private final SqlCall call;
  private final PlaceTable table;
  private final @Nullable RowFilter filter;

  private Searcher(SqlCall call, Table readable, Value filterColumn, Value filterValue) {
    this.call = call;
    filter = RowFilter.of(call.session(), readable, filterColumn, filterValue);
    table = PlaceTable.open(call, readable);
  }

  /** Opens a table with the filter, if any, that stands at this index among a call's arguments. */
  static Searcher open(SqlCall call, Table readable, Value[] arguments, int filterAt) {
    Value column = Arguments.optional(arguments, filterAt);
    return new Searcher(call, readable, column, Arguments.optional(arguments, filterAt + 1));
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
    return walkFrom(origin, Limits.MAX_ROWS);
  }

  /** Starts a walk that refuses to hand out more than so many rows. */
  TreeWalk walkFrom(Position origin, int maxRows) {
    return new TreeWalk(call, table, filter, origin, maxRows);
  }

  CellWalk walkIn(Cloak cell) {
    return new CellWalk(call, table, filter, cell);
  }

  Row rowOf(TreeWalk.Found found) {
    return Objects.requireNonNull(
        found.row() != null ? found.row() : table.snapshot().row(found.key()));
  }

  /** Returns text that is the same only for searchers of a table that find its rows alike. */
  String identity() {
    String rows = filter == null ? "" : filter.identity();
    return table.geometryColumn().getColumnId() + " " + metric() + " " + rows;
  }

  PlaceTable table() {
    return table;
  }
}

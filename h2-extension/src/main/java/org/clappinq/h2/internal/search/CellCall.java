package org.clappinq.h2.internal.search;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.GeometryArgument;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.StreamedResult;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;

/** A call for a cell's rows. Its arguments are a table, the cell, and an optional filter. */
public final class CellCall {
  private static final int FILTER_AT = 2;

  private final SqlCall call;
  private final Value[] arguments;
  private final Table table;

  /**
   * Checks the number of arguments and the right to read the table.
   *
   * @param usage the function's signature, for messages
   * @param afterFilter how many arguments may follow the filter
   */
  public CellCall(SqlCall call, String usage, int afterFilter, Value[] arguments) {
    Arguments.checkCount(usage, arguments, FILTER_AT, FILTER_AT, afterFilter);
    this.call = call;
    this.arguments = arguments;
    table = call.readableTable(arguments[0]);
  }

  /** Returns the rows, with the table's columns. */
  public FunctionResult rows() {
    List<Column> columns = List.of(table.getVisibleColumns());
    if (call.columnsOnly()) {
      return FunctionResult.of(new StreamedResult(call.session(), columns, List.of()));
    }
    Searcher searcher = Searcher.open(call, table, arguments, FILTER_AT);
    return FunctionResult.of(
        new StreamedResult(call.session(), columns, () -> rows(walk(searcher), columns)));
  }

  private static Iterator<Value[]> rows(CellWalk walk, List<Column> columns) {
    return Stream.iterate(1, count -> walk.next(), count -> count + 1)
        .map(
            count -> {
              Limits.checkRows(count);
              return values(walk.row(), columns);
            })
        .iterator();
  }

  private static Value[] values(Row row, List<Column> columns) {
    Value[] values = new Value[columns.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.getValue(columns.get(i).getColumnId());
    }
    return values;
  }

  /** Returns the rows packed. */
  public byte[] packed() {
    PackOptions options = PackOptions.read(call, table, arguments, FILTER_AT + 2);
    Searcher searcher = Searcher.open(call, table, arguments, FILTER_AT);
    AnswerPacker packer = new AnswerPacker(searcher.table(), options);
    for (CellWalk walk = walk(searcher); walk.next(); ) {
      packer.add(walk.row(), walk.footprint());
    }
    return packer.finish(0);
  }

  private CellWalk walk(Searcher searcher) {
    GeometryArgument cell = new GeometryArgument("The cell", arguments[1]);
    return searcher.walkIn(searcher.table().inOwnSrid(cell).box());
  }
}

package org.clappinq.h2.internal.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.clappinq.core.shared.search.Candidates;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.GeometryArgument;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.StreamedResult;
import org.clappinq.h2.internal.series.UncachedValues;
import org.clappinq.h2.internal.snapshot.StatementView;
import org.clappinq.h2.internal.snapshot.TableScan;
import org.h2.engine.Database;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.TypeInfo;
import org.h2.value.Value;

/**
 * What the four search functions share. Their arguments are a table, a geometry or a table of them,
 * the search's own, and last an optional filter; their rows are the table's with two figures added.
 */
public final class SearchCall {
  /** A column that a search adds. */
  public record Figure(String name, TypeInfo type) {}

  /**
   * The rows found, nearest first.
   *
   * @param figures a row's two added values, by its place in the order
   */
  public record Answer(Candidates<TreeWalk.Found> rows, IntFunction<Value[]> figures) {}

  /** A search with its arguments read, ready to answer any number of geometries. */
  public interface Search {
    /** Answers a geometry that is in the table's SRID. */
    Answer answer(Searcher table, GeometryArgument geometry);
  }

  /**
   * A kind of search.
   *
   * @param subject what messages call its geometry
   * @param signature its arguments from k on, for messages
   * @param filterAt the index of filter_column among all the arguments
   * @param reader reads and checks the search's own arguments, given all of them
   */
  public record Kind(
      String subject,
      String signature,
      int filterAt,
      List<Figure> figures,
      Function<Value[], Search> reader) {}

  private static final int FEWEST_ARGUMENTS = 3;

  private final SqlCall call;
  private final Kind kind;
  private final String usage;
  private final Value[] arguments;
  private final Table table;
  private final Column[] tableColumns;

  /**
   * Checks the number of arguments and the right to read the table.
   *
   * @param usage the function's name and first two arguments, for messages
   */
  public SearchCall(SqlCall call, Kind kind, String usage, Value[] arguments) {
    String signature = usage + ", " + kind.signature() + ")";
    Arguments.checkCount(signature, arguments, FEWEST_ARGUMENTS, kind.filterAt(), 0);
    this.call = call;
    this.kind = kind;
    this.usage = usage;
    this.arguments = arguments;
    table = call.readableTable(arguments[0]);
    tableColumns = table.getVisibleColumns();
    CompiledColumns.follow(call, arguments[0].getString(), tableColumns);
  }

  /** Returns a distance as the value of a {@link Figure}. */
  public static Value distance(double distance) {
    return UncachedValues.of(distance);
  }

  /** Answers the second argument. */
  public FunctionResult single() {
    List<Column> columns = columns(List.of());
    if (call.columnsOnly()) {
      return result(columns, List.of());
    }
    Search search = kind.reader().apply(arguments);
    Searcher searcher = openTable();
    return once(
        columns,
        searcher,
        () -> {
          Answer answer = answer(search, searcher, arguments[1]);
          ReleasedClient.refuseShapes(call, answer.rows());
          return () -> rows(searcher, answer);
        });
  }

  /** Answers each row of the table or view that the second argument names. */
  public FunctionResult join() {
    QueryTable queries = QueryTable.of(call.readableTable(arguments[1]));
    List<Column> columns = columns(List.of(new Figure("QUERY_ID", queries.key().getType())));
    if (call.columnsOnly()) {
      return result(columns, List.of());
    }
    Search search = kind.reader().apply(arguments);
    TableScan.open(call.session(), queries.table());
    Searcher searcher = openTable();
    Function<Value, Iterator<Value[]>> answers =
        geometry -> rows(searcher, answer(search, searcher, geometry));
    return once(columns, searcher, () -> () -> new JoinedRows(call, queries, answers));
  }

  private FunctionResult once(
      List<Column> columns, Searcher searcher, Supplier<Iterable<Value[]>> search) {
    StatementView view = searcher.table().snapshot().view();
    return result(columns, RepeatedSearches.answer(view, usage, arguments, search));
  }

  private FunctionResult result(List<Column> columns, Iterable<Value[]> rows) {
    return FunctionResult.of(new StreamedResult(call.session(), columns, rows));
  }

  private Searcher openTable() {
    return Searcher.open(call, table, arguments, kind.filterAt());
  }

  private Answer answer(Search search, Searcher searcher, Value geometry) {
    GeometryArgument argument = new GeometryArgument(kind.subject(), geometry);
    return search.answer(searcher, searcher.table().inOwnSrid(argument));
  }

  private List<Column> columns(List<Figure> leading) {
    Database database = table.getDatabase();
    List<Column> columns = new ArrayList<>(tableColumns.length + 3);
    leading.forEach(f -> columns.add(new Column(database.sysIdentifier(f.name()), f.type())));
    kind.figures()
        .forEach(f -> columns.add(new Column(database.sysIdentifier(f.name()), f.type())));
    List<Column> own = new ArrayList<>(List.of(tableColumns));
    for (Column added : columns) {
      // A table made from an earlier answer has these names too; its columns give way.
      Column clash = table.findColumn(added.getName());
      if (clash != null && clash.getVisible()) {
        own.set(own.indexOf(clash), new Column(freeName(table, clash.getName()), clash.getType()));
      }
    }
    columns.addAll(leading.size(), own);
    return columns;
  }

  /** Returns a name with as many underscores added as make it free. */
  static String freeName(Table table, String taken) {
    return table.findColumn(taken) == null ? taken : freeName(table, taken + "_");
  }

  private Iterator<Value[]> rows(Searcher searcher, Answer answer) {
    return new Iterator<>() {
      private int index;

      @Override
      public boolean hasNext() {
        return index < answer.rows().size();
      }

      @Override
      public Value[] next() {
        Row row = searcher.rowOf(answer.rows().row(index));
        return values(row, answer.figures().apply(index++));
      }
    };
  }

  private Value[] values(Row row, Value[] figures) {
    Value[] values = new Value[tableColumns.length + figures.length];
    for (int i = 0; i < tableColumns.length; i++) {
      values[i] = row.getValue(tableColumns[i].getColumnId());
    }
    System.arraycopy(figures, 0, values, tableColumns.length, figures.length);
    return values;
  }
}

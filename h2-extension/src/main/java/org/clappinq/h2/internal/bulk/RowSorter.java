package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.result.Row;
import org.h2.table.Table;

/** A merge sort of a table's rows in bounded memory. Full runs wait in tables that nobody sees. */
final class RowSorter implements AutoCloseable {
  private record Keyed(long key, Row row) {}

  private record Head(Keyed first, Iterator<Row> rest) {}

  private final SqlCall call;
  private final Table table;
  private final ToLongFunction<Row> order;
  private final long runBytes = Runtime.getRuntime().maxMemory() / 6;
  private final List<Keyed> run = new ArrayList<>();
  private final List<NewTable> spilled = new ArrayList<>();
  private long bytes;

  RowSorter(SqlCall call, Table table, ToLongFunction<Row> order) {
    this.call = call;
    this.table = table;
    this.order = order;
  }

  void add(Row row) {
    if (bytes > runBytes) {
      spill();
    }
    run.add(keyed(row));
    bytes += row.getMemory();
  }

  private Keyed keyed(Row row) {
    return new Keyed(order.applyAsLong(row), row);
  }

  private void spill() {
    NewTable part = NewTable.like(call, table, List.of(table.getColumns()));
    spilled.add(part);
    run.sort(Comparator.comparingLong(Keyed::key));
    for (int i = 0; i < run.size(); i++) {
      part.add(i + 1L, run.get(i).row().getValueList());
    }
    part.write();
    run.clear();
    bytes = 0;
  }

  /** Ends the adding, and passes the rows on in order. Their ids mean nothing. */
  void forEach(Consumer<Row> action) {
    PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparingLong(head -> head.first().key()));
    run.sort(Comparator.comparingLong(Keyed::key));
    offer(run.stream().map(Keyed::row).iterator(), heads);
    spilled.forEach(part -> offer(new StoredRows(call, part.table()), heads));
    for (Head head = heads.poll(); head != null; head = heads.poll()) {
      action.accept(head.first().row());
      offer(head.rest(), heads);
    }
    run.clear();
  }

  private void offer(Iterator<Row> rows, PriorityQueue<Head> heads) {
    if (rows.hasNext()) {
      heads.add(new Head(keyed(rows.next()), rows));
    }
  }

  @Override
  public void close() {
    spilled.forEach(NewTable::close);
  }
}

package org.clappinq.h2.internal.search;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.SummaryBuilder;
import org.clappinq.core.shared.shape.Shape;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.snapshot.TableSnapshot;
import org.h2.engine.IsolationLevel;
import org.h2.mvstore.tx.Transaction;
import org.h2.table.Table;
import org.h2.value.Value;

/** Says roughly where a table's matching rows lie. */
public final class TableSummary {
  private static final int FILTER_AT = 1;

  private TableSummary() {}

  /** Answers the arguments of {@code CLAPPINQ_SUMMARY}. */
  public static byte[] of(SqlCall call, Value[] arguments) {
    String usage = "CLAPPINQ_SUMMARY(table [, filter_column, filter_value])";
    Arguments.checkCount(usage, arguments, FILTER_AT, FILTER_AT, 0);
    // Rights are checked and triggers fired at every call, whether or not it reads a row.
    Table table = call.readableTable(arguments[0]);
    Searcher searcher = Searcher.open(call, table, arguments, FILTER_AT);
    Transaction transaction = call.session().getTransaction();
    if (transaction.hasChanges()
        || transaction.getIsolationLevel() == IsolationLevel.READ_UNCOMMITTED) {
      return count(searcher); // What it sees is not committed, and so for nobody else.
    }
    TableSnapshot snapshot = searcher.table().snapshot();
    return SummaryCache.of(snapshot.storage())
        .get(call, searcher.identity(), snapshot.version(), () -> count(searcher))
        .clone();
  }

  private static byte[] count(Searcher searcher) {
    SummaryBuilder summary = new SummaryBuilder(searcher.metric());
    CellWalk rows = searcher.walkIn(GridCell.world(searcher.metric()).cloak());
    while (rows.next()) {
      add(rows.footprint(), searcher.metric(), summary);
    }
    return summary.build().encode();
  }

  private static void add(Footprint row, Metric metric, SummaryBuilder summary) {
    Shape shape = row.shape();
    if (shape == null) {
      summary.add(row.x(), row.y(), 1);
      return;
    }
    int weight = SummaryBuilder.weight(shape.vertices());
    Cloak box = shape.vertexBox();
    if (metric == Metric.SPHERE && box.width() >= 180) {
      // Across the antimeridian, the middle of the box is on the far side of the globe.
      summary.add(row.x(), row.y(), weight);
    } else {
      summary.add(box.minX(), box.minY(), box.maxX(), box.maxY(), weight);
    }
  }
}

package org.clappinq.h2.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.clappinq.core.shared.math.HilbertCurve;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.snapshot.TableScan;
import org.h2.index.Cursor;
import org.h2.result.Row;
import org.h2.util.geometry.GeometryUtils;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.jspecify.annotations.Nullable;

/**
 * A join's queries, as many at a time as fit in a tenth of the heap, along a Hilbert curve. Each
 * search then finds its pages in H2's cache, where the last has left them; in a table's own order,
 * nearly every one might have to read them from the file.
 */
final class OrderedQueries {
  /** So few are quickly answered in any order, and keep the table's. */
  private static final int FEW = 10_000;

  private static final int INDEX_BITS = Long.SIZE - 1 - HilbertCurve.BITS;
  private static final int MOST = 1 << INDEX_BITS;

  /** The heap that a query takes besides its key and its geometry's bytes. */
  private static final int BYTES_EACH = 150;

  /** A row of the table, whose geometry is not empty. */
  record Query(Value id, ValueGeometry geometry) {
    private double x() {
      return geometry.getEnvelopeNoCopy()[GeometryUtils.MIN_X];
    }

    private double y() {
      return geometry.getEnvelopeNoCopy()[GeometryUtils.MIN_Y];
    }
  }

  private final SqlCall call;
  private final QueryTable table;
  private final Cursor cursor;
  private Iterator<Query> batch = Collections.emptyIterator();
  private boolean exhausted;

  OrderedQueries(SqlCall call, QueryTable table) {
    this.call = call;
    this.table = table;
    cursor = TableScan.rows(call.session(), table.table());
  }

  /** Returns the next query, or null after the last. */
  @Nullable Query next() {
    if (!batch.hasNext()) {
      batch = Collections.emptyIterator(); // The last batch must not take room from the next.
      List<Query> queries = read();
      batch = queries.size() <= FEW ? queries.iterator() : alongTheCurve(queries);
    }
    return batch.hasNext() ? batch.next() : null;
  }

  private List<Query> read() {
    List<Query> queries = new ArrayList<>();
    long room = Runtime.getRuntime().maxMemory() / 10;
    while (!exhausted && room > 0 && queries.size() < MOST) {
      call.checkCancelled();
      exhausted = !cursor.next();
      Query query = exhausted ? null : queryIn(cursor.get());
      if (query != null) {
        queries.add(query);
        room -= BYTES_EACH + query.id().getMemory() + query.geometry().getBytesNoCopy().length;
      }
    }
    return queries;
  }

  private @Nullable Query queryIn(Row row) {
    return row.getValue(table.geometry().getColumnId()) instanceof ValueGeometry geometry
            && geometry.getEnvelopeNoCopy() != null
        ? new Query(row.getValue(table.key().getColumnId()), geometry)
        : null;
  }

  private static Iterator<Query> alongTheCurve(List<Query> queries) {
    HilbertCurve curve = new HilbertCurve();
    queries.forEach(query -> curve.include(query.x(), query.y()));
    long[] places = new long[queries.size()];
    Arrays.setAll(
        places, i -> curve.placeOf(queries.get(i).x(), queries.get(i).y()) << INDEX_BITS | i);
    Arrays.sort(places);
    return Arrays.stream(places).mapToObj(place -> queries.get((int) (place % MOST))).iterator();
  }
}

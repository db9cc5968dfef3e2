package org.clappinq.h2.internal.bulk;

import java.util.function.ToLongFunction;
import org.clappinq.core.shared.math.HilbertCurve;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.TableParts;
import org.h2.constraint.Constraint;
import org.h2.engine.Database;
import org.h2.index.Index;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.util.geometry.GeometryUtils;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code CLAPPINQ_REORDER}: it stores a table's rows along a Hilbert curve, as a load
 * does, so that neighbours share pages. Their ids change, and no column does.
 */
public final class Reordering {
  private final SqlCall call;
  private final MVTable table;
  private final int geometry;
  private long lastRowId;

  private Reordering(SqlCall call, MVTable table) {
    this.call = call;
    this.table = table;
    geometry = SpatialIndexing.geometryColumn(table).getColumnId();
    if (table.findPrimaryKey() == null) {
      throw SqlErrors.unfitTable(
          Names.sql(table)
              + " has no primary key, so its rows are known by their places; add one first");
    }
  }

  /** Reorders a table, builds all its indexes anew, and returns the number of its rows. */
  public static long run(SqlCall call, Value name) {
    MVTable table = BulkWork.ownTable(call, name);
    return BulkWork.run(
        call,
        () -> {
          WriterBar bar = WriterBar.raise(call, table);
          try (bar) {
            WriterBar.refusePrepared(table);
            Reordering work = new Reordering(call, table);
            Pause.aside(call.session(), () -> work.rebuild(bar));
          }
          if (SpatialIndexing.spatialIndexes(table).isEmpty()) {
            SpatialIndexing.pack(call, table);
          }
          return table.getRowCount(call.session());
        });
  }

  private void rebuild(WriterBar bar) {
    try (Rebuild rebuild = new Rebuild(call, table)) {
      Index key = table.getPrimaryKey();
      boolean keyIsRowId = table.getMainIndexColumn() != SearchRow.ROWID_INDEX;
      lastRowId = keyIsRowId ? 0 : rebuild.lastRowId();
      var extent = NewTable.Extent.after(lastRowId, table.getRowCountApproximation(call.session()));
      rebuild.renewAll(extent);
      if (!keyIsRowId) {
        fill(rebuild.fresh());
        rebuild.publishCopy(() -> {});
        return;
      }
      Dependents dependents = new Dependents(table);
      MVSecondaryIndex standIn = rebuild.sortedLike(key, extent);
      fill(rebuild.fresh());
      // A waiting writer has compiled its statement for the old key, so it must go first.
      bar.close();
      rebuild.publishRedefined(
          dependents, rebuild::requireSameRows, () -> rebuild.include(ownTreeFor(key), standIn));
    }
  }

  private void fill(NewTable fresh) {
    try (RowSorter sorter = new RowSorter(call, table, placesOnTheCurve())) {
      new StoredRows(call, table).forEachRemaining(sorter::add);
      sorter.forEach(row -> fresh.add(++lastRowId, row.getValueList()));
    }
    fresh.write();
  }

  /** Rows that have no position come last. */
  private ToLongFunction<Row> placesOnTheCurve() {
    HilbertCurve curve = new HilbertCurve();
    for (StoredRows rows = new StoredRows(call, table); rows.hasNext(); ) {
      double[] box = boxOf(rows.next());
      if (box != null) {
        curve.include(middle(box, GeometryUtils.MIN_X), middle(box, GeometryUtils.MIN_Y));
      }
    }
    return row -> {
      double[] box = boxOf(row);
      return box == null
          ? Long.MAX_VALUE
          : curve.placeOf(middle(box, GeometryUtils.MIN_X), middle(box, GeometryUtils.MIN_Y));
    };
  }

  private double @Nullable [] boxOf(Row row) {
    return row.getValue(geometry) instanceof ValueGeometry value ? value.getEnvelopeNoCopy() : null;
  }

  private static double middle(double[] box, int min) {
    return box[min] / 2 + box[min + 1] / 2;
  }

  /**
   * H2 stores the rows of a table by its integer key, if it had that key before it had rows. This
   * gives the key an index of its own instead. The catalogue reads the same for both.
   */
  private MVSecondaryIndex ownTreeFor(Index key) {
    Database database = table.getDatabase();
    var index =
        new MVSecondaryIndex(
            database,
            table,
            key.getId(),
            key.getName(),
            key.getIndexColumns(),
            1,
            key.getIndexType());
    index.setComment(key.getComment());
    StoredRows.indexOf(table).setMainIndexColumn(SearchRow.ROWID_INDEX);
    table.getIndexes().set(table.getIndexes().indexOf(key), index);
    key.getSchema().remove(key);
    key.getSchema().add(index);
    for (Constraint constraint : Definition.constraints(table)) {
      if (constraint.usesIndex(key)) {
        TableParts.setIndex(constraint, index);
      }
    }
    return index;
  }
}

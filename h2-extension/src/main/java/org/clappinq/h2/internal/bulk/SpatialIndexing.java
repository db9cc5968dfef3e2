package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import java.util.List;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.engine.Constants;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;

/** The work of {@code CLAPPINQ_INDEX}. */
public final class SpatialIndexing {
  private SpatialIndexing() {}

  /** Packs or creates a table's spatial index, and returns the number of its entries. */
  public static long run(SqlCall call, Value name) {
    MVTable table = BulkWork.ownTable(call, name);
    return BulkWork.run(call, () -> pack(call, table));
  }

  static List<MVSpatialIndex> spatialIndexes(Table table) {
    return table.getIndexes().stream()
        .filter(MVSpatialIndex.class::isInstance)
        .map(MVSpatialIndex.class::cast)
        .toList();
  }

  /** Returns the column that has a spatial index or, failing that, the only one that could. */
  static Column geometryColumn(Table table) {
    List<MVSpatialIndex> indexes = spatialIndexes(table);
    if (!indexes.isEmpty()) {
      return indexes.get(0).getColumns()[0];
    }
    List<Column> columns =
        Arrays.stream(table.getColumns())
            .filter(column -> column.getType().getValueType() == Value.GEOMETRY)
            .toList();
    if (columns.size() == 1) {
      return columns.get(0);
    }
    throw SqlErrors.unfitTable(
        columns.isEmpty()
            ? Names.sql(table) + " has no column of type GEOMETRY; add one for each row's point"
            : "%1$s has several GEOMETRY columns; first choose one, as in CREATE SPATIAL INDEX ON %1$s(%2$s)"
                .formatted(Names.sql(table), Names.sql(columns.get(0))));
  }

  /** Builds the trees anew from the rows, which also mends a damaged one. */
  static long pack(SqlCall call, MVTable table) {
    WriterBar bar = WriterBar.raise(call, table);
    try (bar) {
      WriterBar.refusePrepared(table);
      Pause.aside(call.session(), () -> rebuild(call, table));
      return spatialIndexes(table).get(0).getMVMap().sizeAsLong();
    }
  }

  private static void rebuild(SqlCall call, MVTable table) {
    Column geometry = geometryColumn(table);
    var extent = NewTable.Extent.after(0, table.getRowCountApproximation(call.session()));
    try (Rebuild rebuild = new Rebuild(call, table)) {
      NewTable fresh = rebuild.fresh();
      List<MVSpatialIndex> indexes = spatialIndexes(table);
      indexes.forEach(index -> rebuild.renew(index, extent));
      NewIndex first = indexes.isEmpty() ? fresh.spatialIndex("INDEX", geometry, extent) : null;
      new StoredRows(call, table).forEachRemaining(fresh::index);
      fresh.write();
      rebuild.publishCopy(
          () -> {
            if (first != null) {
              MVSpatialIndex index = NewTable.emptySpatialIndex("INDEX", geometry);
              SchemaChanges.addIndex(call.session(), index, Constants.PREFIX_INDEX);
              table.getIndexes().add(index);
              rebuild.include(index, first.index());
            }
          });
    }
  }
}

package org.clappinq.h2.internal.series;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.constraint.Constraint;
import org.h2.index.Index;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.table.Column;
import org.h2.table.IndexColumn;
import org.h2.table.Table;

/** Changes what a table and its indexes are made of, while they stay the same objects. */
public final class TableParts {
  private static final List<Member.Variable> LAYOUT =
      List.of(
          Member.field(Index.class, "columnIds"),
          Member.field(Index.class, "rowFactory"),
          Member.field(Index.class, "uniqueRowFactory"));
  private static final Member.Variable SPATIAL_MAP =
      Member.field(MVSpatialIndex.class, "spatialMap");
  private static final Member.Variable COLUMNS = Member.field(Index.class, "columns");
  private static final Member.Variable INDEX_COLUMNS = Member.field(Index.class, "indexColumns");
  private static final Member.Variable NULL_ROW = Member.field(Table.class, "nullRow");
  private static final Member.Variable LAST_ROW_ID = Member.field(MVPrimaryIndex.class, "lastKey");
  private static final Member.Routine SET_COLUMNS =
      Member.method(Table.class, "setColumns", Column[].class);

  private TableParts() {}

  /** Gives each of two indexes of one kind the other's tree, and the layout of its entries. */
  public static void exchangeTrees(Index a, Index b) {
    exchange(Member.field(a.getClass(), "dataMap"), a, b);
    if (a instanceof MVSpatialIndex) {
      exchange(SPATIAL_MAP, a, b);
    }
    LAYOUT.forEach(part -> exchange(part, a, b));
  }

  private static void exchange(Member.Variable part, Index a, Index b) {
    Object first = part.orNull(a);
    part.set(a, part.orNull(b));
    part.set(b, first);
  }

  /** Gives the table that these rows belong to other columns. */
  public static void setColumns(MVPrimaryIndex rows, Column[] columns) {
    SET_COLUMNS.call(rows.getTable(), (Object) columns);
    NULL_ROW.set(rows.getTable(), null);
    COLUMNS.set(rows, columns.clone());
    INDEX_COLUMNS.set(rows, IndexColumn.wrap(columns));
  }

  /** Returns the counter after which the next inserted row is numbered. */
  public static AtomicLong lastRowId(MVPrimaryIndex rows) {
    return (AtomicLong) LAST_ROW_ID.of(rows);
  }

  /** Makes a unique or foreign key use another index on the same columns. */
  public static void setIndex(Constraint key, Index index) {
    Member.field(key.getClass(), "index").set(key, index);
  }
}

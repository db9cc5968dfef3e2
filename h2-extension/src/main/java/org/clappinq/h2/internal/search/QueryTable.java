package org.clappinq.h2.internal.search;

import java.util.Arrays;
import java.util.List;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.index.Index;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;

/**
 * The table or view of points or cloaks that a join answers.
 *
 * @param key the primary key if that is one column, or else the first column that is no geometry
 */
record QueryTable(Table table, Column key, Column geometry) {
  static QueryTable of(Table table) {
    List<Column> columns = Arrays.asList(table.getVisibleColumns());
    List<Column> geometries = columns.stream().filter(QueryTable::isGeometry).toList();
    if (geometries.size() != 1 || columns.size() == 1) {
      throw SqlErrors.unfitTable(
          Names.sql(table)
              + " must have a key and exactly one GEOMETRY column; make a view of those two");
    }
    Index primaryKey = table.findPrimaryKey();
    Column key =
        primaryKey != null && primaryKey.getColumns().length == 1
            ? primaryKey.getColumns()[0]
            : columns.get(isGeometry(columns.get(0)) ? 1 : 0);
    return new QueryTable(table, key, geometries.get(0));
  }

  private static boolean isGeometry(Column column) {
    return column.getType().getValueType() == Value.GEOMETRY;
  }
}

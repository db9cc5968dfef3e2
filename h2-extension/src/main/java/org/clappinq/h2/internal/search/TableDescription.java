package org.clappinq.h2.internal.search;

import org.clappinq.core.Metric;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.engine.Database;
import org.h2.result.SimpleResult;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueBoolean;
import org.h2.value.ValueInteger;
import org.h2.value.ValueVarchar;

/** How a table would be searched, as one row. */
public final class TableDescription {
  private TableDescription() {}

  /** Describes the table that an argument names. */
  public static FunctionResult of(SqlCall call, Value name) {
    Database database = call.session().getDatabase();
    SimpleResult result = new SimpleResult();
    result.addColumn(database.sysIdentifier("GEOMETRY_COLUMN"), TypeInfo.TYPE_VARCHAR);
    result.addColumn(database.sysIdentifier("SRID"), TypeInfo.TYPE_INTEGER);
    result.addColumn(database.sysIdentifier("GEOGRAPHIC"), TypeInfo.TYPE_BOOLEAN);
    if (!call.columnsOnly()) {
      PlaceTable table = PlaceTable.open(call, call.readableTable(name));
      result.addRow(
          ValueVarchar.get(table.geometryColumn().getName()),
          ValueInteger.get(table.srid()),
          ValueBoolean.get(table.metric() == Metric.SPHERE));
    }
    return FunctionResult.of(result);
  }
}

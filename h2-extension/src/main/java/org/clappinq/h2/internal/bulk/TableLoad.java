package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.api.ErrorCode;
import org.h2.api.Trigger;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.Schema;
import org.h2.table.Table;
import org.h2.value.Value;

/** The work of {@code CLAPPINQ_LOAD}: it chooses the way in which the rows get into the table. */
public final class TableLoad {
  /** Fewer rows are inserted so soon that nothing is gained by holding writers up. */
  private static final int FEW_ROWS = 5000;

  /** About how many rows can be copied in the time that it takes to insert one. */
  private static final int COPIES_PER_INSERT = 16;

  private enum Mode {
    CREATE,
    APPEND,
    REPLACE,
    /** Changes nothing. Release 1.0.0, whose append and replace lose writes, refuses it. */
    PROBE
  }

  private final SqlCall call;
  private final SessionLocal session;
  private final SourceRows source;

  private TableLoad(SqlCall call, SourceRows source) {
    this.call = call;
    this.source = source;
    session = call.session();
  }

  /** Loads the rows of a source table, and returns their number. */
  public static long run(SqlCall call, Value schemaName, Value name, Value source, Value mode) {
    SessionLocal session = call.session();
    Schema schema = session.getDatabase().getSchema(Arguments.text("schema", schemaName));
    session.getUser().checkSchemaOwner(schema);
    TableLoad load = new TableLoad(call, new SourceRows(session, call.readableTable(source)));
    String table = Arguments.text("table", name);
    Mode chosen = mode(Arguments.text("mode", mode));
    return chosen == Mode.PROBE ? 0 : BulkWork.run(call, () -> load.into(schema, table, chosen));
  }

  private static Mode mode(String name) {
    return Arrays.stream(Mode.values())
        .filter(mode -> mode.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "mode must be CREATE, APPEND or REPLACE, not " + name));
  }

  private long into(Schema schema, String name, Mode mode) {
    long rows = source.count();
    Table existing = schema.resolveTableOrView(session, name);
    if (existing == null) {
      FirstLoad.run(call, schema, name, source);
    } else if (mode == Mode.CREATE) {
      throw DbException.get(ErrorCode.TABLE_OR_VIEW_ALREADY_EXISTS_1, name);
    } else if (!(existing instanceof MVTable table)
        || table.isTemporary()
        || !table.equals(schema.findTableOrView(session, name))) {
      throw SqlErrors.unfitTable(
          name + " is a view, link, synonym or temporary table; name an ordinary table");
    } else {
      boolean packed = mode == Mode.APPEND ? append(table) : replace(table);
      if ((!packed && isLarge(source, table)) || SpatialIndexing.spatialIndexes(table).isEmpty()) {
        packIfPossible(table);
      }
    }
    return rows;
  }

  /** Returns true if the table's trees were written anew. */
  private boolean append(MVTable table) {
    if (!appendsRowByRow(source, table) && RebuildingLoad.append(call, source, table)) {
      SchemaChanges.analyzeAtCommit(session, table);
      return true;
    }
    RowByRow.append(call, source, table);
    return false;
  }

  static boolean appendsRowByRow(SourceRows source, MVTable table) {
    return !isLarge(source, table) || RowByRow.isNeededFor(table, Trigger.INSERT);
  }

  private static boolean isLarge(SourceRows source, MVTable table) {
    return source.count() >= FEW_ROWS
        && source.count() >= StoredRows.indexOf(table).getRowCountMax() / COPIES_PER_INSERT;
  }

  /** Returns true if the table's trees were written anew. */
  private boolean replace(MVTable table) {
    Definition definition = new Definition(table);
    if (RowByRow.isNeededFor(table, Trigger.INSERT | Trigger.DELETE)) {
      RowByRow.replace(call, source, table);
      return false;
    }
    RebuildingLoad.replace(call, source, definition);
    SchemaChanges.analyzeAtCommit(session, table);
    return true;
  }

  /** The rows are committed by now, so the load must not fail for the sake of its index. */
  private void packIfPossible(MVTable table) {
    try {
      SpatialIndexing.pack(call, table);
    } catch (DbException inTheWay) {
      session.getTrace().info("The spatial index was left as it is: {0}", inTheWay.getMessage());
    }
  }
}

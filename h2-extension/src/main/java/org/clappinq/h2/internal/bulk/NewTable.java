package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.TableParts;
import org.h2.command.ddl.CreateTableData;
import org.h2.engine.Database;
import org.h2.index.IndexType;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.schema.Schema;
import org.h2.table.Column;
import org.h2.table.IndexColumn;
import org.h2.table.Table;
import org.h2.value.Value;

/**
 * A table that is being filled and indexed outside the catalogue, where nobody sees it and from
 * where H2 clears it away after a crash. No row passes through a transaction. Closing it removes
 * whichever trees it has by then.
 */
final class NewTable implements AutoCloseable {
  /** About how many rows there will be, and the bounds of their ids. */
  record Extent(long rows, long firstRowId, long lastRowId) {
    /** Returns the extent of rows that are numbered on from an id. */
    static Extent after(long rowId, long rows) {
      return new Extent(rows, rowId + 1, rowId + Math.max(rows, 1));
    }
  }

  private final SqlCall call;
  private final Database database;
  private final MVTable table;
  private final MVPrimaryIndex rows;
  private final BTreeWriter<Long, SearchRow> writer;
  private final List<NewIndex> indexes = new ArrayList<>();
  private long lastRowId;
  private boolean kept;

  private NewTable(SqlCall call, CreateTableData data, List<Column> columns) {
    this.call = call;
    database = call.session().getDatabase();
    data.session = call.session();
    data.id = database.allocateObjectId();
    columns.forEach(column -> data.columns.add(new Column(column.getName(), column.getType())));
    table = database.getStore().createTable(data);
    rows = StoredRows.indexOf(table);
    writer = new BTreeWriter<>(rows.getMVMap());
  }

  /** Starts a table whose columns have the names and types of these, and nothing else of them. */
  static NewTable named(SqlCall call, Schema schema, String name, List<Column> columns) {
    return new NewTable(call, data(schema, name, true, true), columns);
  }

  /** Starts a stand-in for a table, which bears its name and is stored in the same way. */
  static NewTable like(SqlCall call, Table model, List<Column> columns) {
    return new NewTable(
        call,
        data(model.getSchema(), model.getName(), model.isPersistData(), model.isPersistIndexes()),
        columns);
  }

  private static CreateTableData data(Schema schema, String name, boolean rows, boolean indexes) {
    CreateTableData data = new CreateTableData();
    data.schema = schema;
    data.tableName = name;
    data.persistData = rows;
    data.persistIndexes = indexes;
    return data;
  }

  MVTable table() {
    return table;
  }

  /** Before the first row: asks for an index on the columns that have the names of these. */
  NewSortedIndex sortedIndex(
      String name, IndexColumn[] model, int uniqueColumns, IndexType type, Extent extent) {
    IndexColumn[] columns = Arrays.stream(model).map(this::own).toArray(IndexColumn[]::new);
    int id = database.allocateObjectId();
    var index = new MVSecondaryIndex(database, table, id, name, columns, uniqueColumns, type);
    return adopt(new NewSortedIndex(call, index, extent));
  }

  private IndexColumn own(IndexColumn model) {
    IndexColumn column = new IndexColumn(model.column.getName(), model.sortType);
    column.column = table.getColumn(column.columnName);
    return column;
  }

  /** Before the first row: asks for a spatial index on the column that has the name of this. */
  NewSpatialIndex spatialIndex(String name, Column model, Extent extent) {
    MVSpatialIndex index = emptySpatialIndex(name, table.getColumn(model.getName()));
    return adopt(new NewSpatialIndex(call, index, extent.rows()));
  }

  private <T extends NewIndex> T adopt(T built) {
    indexes.add(built);
    table.getIndexes().add(built.index());
    return built;
  }

  /** Returns an index that neither its table nor the catalogue knows yet. */
  static MVSpatialIndex emptySpatialIndex(String name, Column column) {
    MVTable table = (MVTable) column.getTable();
    Database database = table.getDatabase();
    IndexColumn[] columns = IndexColumn.wrap(new Column[] {column});
    IndexType type = IndexType.createNonUnique(table.isPersistIndexes(), false, true);
    return new MVSpatialIndex(database, table, database.allocateObjectId(), name, columns, 0, type);
  }

  /** Adds a row, whose id must be greater than all before it, and keeps the array. */
  void add(long rowId, Value[] values) {
    call.checkCancelledAtTimes();
    Row row = table.createRow(values, SearchRow.MEMORY_CALCULATE);
    row.setKey(rowId);
    lastRowId = rowId;
    writer.add(rowId, row);
    index(row);
  }

  /** Adds a row that is stored elsewhere to the indexes alone. */
  void index(Row row) {
    for (NewIndex index : indexes) {
      index.add(row);
    }
  }

  /** After the last row: writes the trees. */
  void write() {
    writer.close();
    TableParts.lastRowId(rows).set(lastRowId);
    indexes.forEach(NewIndex::write);
  }

  /** Makes {@link #close} leave the table alone, as it enters the catalogue. */
  void keep() {
    kept = true;
  }

  @Override
  public void close() {
    MVStore store = rows.getMVMap().getStore();
    if (!kept && !store.isClosed()) {
      database.getStore().removeTable(table);
      indexes.forEach(built -> store.removeMap(built.index().getMVMap()));
      store.removeMap(rows.getMVMap());
    }
  }
}

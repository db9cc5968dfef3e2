package org.clappinq.h2.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.packed.ColumnPacker;
import org.clappinq.core.shared.packed.RowLayout;
import org.clappinq.core.shared.packed.RowPacker;
import org.clappinq.h2.internal.series.ClientSocket;
import org.h2.engine.Database;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.util.geometry.GeometryUtils;
import org.h2.util.geometry.JTSUtils;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueCollectionBase;
import org.h2.value.ValueDecfloat;
import org.h2.value.ValueDouble;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueInteger;
import org.h2.value.ValueInterval;
import org.h2.value.ValueLob;
import org.h2.value.ValueToObjectConverter;
import org.h2.value.ValueVarchar;
import org.jspecify.annotations.Nullable;

/** Packs a table's rows, with the values that a client reads from them through JDBC. */
final class AnswerPacker {
  /** Measured on cells of 2,500 rows: one row at a time takes 5% longer. */
  private static final int BATCH = 32;

  private final RowPacker packer;
  private final int[] columnIds;
  private final int geometryColumn;
  private final Row[] rows = new Row[BATCH];
  private final Footprint[] places = new Footprint[BATCH];
  private int waiting;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int fetchedChars;

  /** Starts with no rows. The geometry and the key are always packed, all in the table's order. */
  AnswerPacker(PlaceTable table, PackOptions options) {
    List<Column> chosen = options.columns();
    List<Column> key = table.visibleKey();
    List<Column> columns = new ArrayList<>();
    for (Column column : table.geometryColumn().getTable().getColumns()) {
      if (chosen.contains(column)
          || key.contains(column)
          || column.equals(table.geometryColumn())) {
        columns.add(column);
      }
    }
    columnIds = new int[columns.size()];
    Arrays.setAll(columnIds, i -> columns.get(i).getColumnId());
    geometryColumn = columns.indexOf(table.geometryColumn());
    List<String> names = new ArrayList<>();
    columns.forEach(column -> names.add(nameOf(column)));
    List<Integer> keyColumns = new ArrayList<>();
    key.forEach(column -> keyColumns.add(columns.indexOf(column)));
    packer =
        new RowPacker(
            new RowLayout(table.srid(), names, geometryColumn, keyColumns), options.cap());
  }

  /** A row has the same names however it is fetched, so these give way as for {@code CLAPPINQ}. */
  private static String nameOf(Column column) {
    Database database = column.getTable().getDatabase();
    String name = column.getName();
    boolean isTaken =
        database.equalsIdentifiers(name, database.sysIdentifier("KNN_DISTANCE"))
            || database.equalsIdentifiers(name, database.sysIdentifier("KNOWN_RADIUS"));
    return isTaken ? SearchCall.freeName(column.getTable(), name) : name;
  }

  /** Adds a row, given where {@link PlaceTable#footprint} says that it lies. */
  void add(Row row, Footprint at) {
    rows[waiting] = row;
    places[waiting++] = at;
    if (waiting == BATCH) {
      packWaiting();
    }
  }

  private void packWaiting() {
    // Each text is a chain of cache misses. In a loop this short, they are waited for at once.
    for (int id : columnIds) {
      for (int i = 0; i < waiting; i++) {
        fetchedChars += rows[i].getValue(id) instanceof ValueVarchar v ? v.getString().length() : 0;
      }
    }
    for (int i = 0; i < waiting; i++) {
      pack(rows[i], places[i]);
    }
    waiting = 0;
  }

  private void pack(Row row, Footprint at) {
    packer.beginRow(at.x(), at.y());
    for (int i = 0; i < columnIds.length; i++) {
      ColumnPacker column = packer.column(i);
      Value value = row.getValue(columnIds[i]);
      if (value instanceof ValueVarchar text) {
        column.addText(text.getString());
      } else if (value instanceof ValueBigint whole) {
        column.addLong(whole.getLong());
      } else if (value instanceof ValueInteger whole) {
        column.addInteger(whole.getInt());
      } else if (value instanceof ValueDouble number) {
        column.addDouble(number.getDouble());
      } else if (i == geometryColumn && isFlatPoint((ValueGeometry) value)) {
        column.addOwnPoint();
      } else {
        column.add(plain(value));
      }
    }
  }

  private static boolean isFlatPoint(ValueGeometry geometry) {
    return geometry.getTypeAndDimensionSystem() == GeometryUtils.POINT;
  }

  byte[] finish(double radius) {
    packWaiting();
    ClientSocket.sendAtOnce();
    return packer.finish(radius);
  }

  private @Nullable Object plain(Value value) {
    return switch (value.getValueType()) {
      case Value.TINYINT, Value.SMALLINT -> value.getInt();
      case Value.CLOB -> fitting((ValueLob) value).getString();
      case Value.BLOB -> fitting((ValueLob) value).getBytes();
      // ValueGeometry.getGeometry would keep a copy with the row, in the page cache.
      case Value.GEOMETRY ->
          JTSUtils.ewkb2geometry(
              value.getBytesNoCopy(), ((ValueGeometry) value).getDimensionSystem());
      case Value.DECFLOAT ->
          ((ValueDecfloat) value).isFinite() ? value.getBigDecimal() : (Object) value.getDouble();
      case Value.ARRAY -> elements((ValueCollectionBase) value);
      case Value.ROW -> standIn(elements((ValueCollectionBase) value));
      case Value.JAVA_OBJECT -> standIn(value.getBytesNoCopy());
      default ->
          value instanceof ValueInterval
              ? standIn(value.getString())
              : ValueToObjectConverter.valueToDefaultObject(value, null, false);
    };
  }

  private static Value fitting(ValueLob large) {
    Limits.checkPackedBytes(large.octetLength());
    return large;
  }

  private @Nullable Object[] elements(ValueCollectionBase collection) {
    Value[] values = collection.getList();
    @Nullable Object[] elements = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      elements[i] = plain(values[i]);
      switch (values[i].getValueType()) {
        // Within an array, the driver gives these in the classes of java.sql.
        case Value.DATE, Value.TIME, Value.TIMESTAMP, Value.CLOB, Value.BLOB, Value.ARRAY ->
            packer.noteStandIn();
        default -> {}
      }
    }
    return elements;
  }

  private Object standIn(Object value) {
    packer.noteStandIn();
    return value;
  }
}

package org.clappinq.client.shared;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.internal.shape.LargeShapes;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.ColumnPacker;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.core.shared.packed.RowLayout;
import org.clappinq.core.shared.packed.RowPacker;
import org.clappinq.core.shared.packed.UnpackedRows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Turns the client's rows into packed bytes and back. */
public final class Packing {
  private Packing() {}

  /**
   * Packs rows that all have the same columns. Their values are those of {@link ColumnPacker#add};
   * the dates of {@code java.sql} become those of {@code java.time}, and H2's intervals text.
   *
   * @param table says which of the columns are the key and the geometry
   * @param radius the known radius, or 0 for a cell
   * @throws IllegalArgumentException for other rows, or more than the cap allows
   */
  public static byte[] pack(
      int srid, Optional<TableLayout> table, List<Row> rows, double radius, AnswerCap cap) {
    List<String> columns =
        rows.isEmpty()
            ? table.map(TableLayout::columns).orElse(Collections.emptyList())
            : rows.get(0).columns();
    RowPacker packer = new RowPacker(layout(srid, table, columns, rows), cap);
    List<@Nullable Object> values = new ArrayList<>();
    for (Row row : rows) {
      if (!row.columns().equals(columns)) {
        throw new IllegalArgumentException(
            "One row has the columns " + columns + " and another " + row.columns());
      }
      values.clear();
      for (Object value : row.values()) {
        values.add(portable(value));
      }
      packer.add(row.position(), values);
    }
    return packer.finish(radius);
  }

  private static RowLayout layout(
      int srid, Optional<TableLayout> table, List<String> columns, List<Row> rows) {
    int geometry = table.map(t -> columns.indexOf(t.geometryColumn())).orElse(RowLayout.NO_COLUMN);
    for (Row row : rows) {
      if (row.values() instanceof ShapeValues shape) {
        geometry = shape.column();
      }
    }
    List<Integer> key = new ArrayList<>();
    if (table.isPresent() && columns.containsAll(table.get().keyColumns())) {
      table.get().keyColumns().forEach(name -> key.add(columns.indexOf(name)));
    }
    return new RowLayout(srid, columns, geometry, key);
  }

  /** Returns what stands in for a value that only a JDBC driver would give, or else the value. */
  public static @Nullable Object portable(@Nullable Object value) {
    if (value instanceof java.util.Date legacy) {
      return modern(legacy);
    }
    if (value instanceof Object[] elements) {
      @Nullable Object[] copy = new Object[elements.length];
      for (int i = 0; i < copy.length; i++) {
        copy[i] = portable(elements[i]);
      }
      return copy;
    }
    boolean isInterval = value != null && value.getClass().getName().equals("org.h2.api.Interval");
    return isInterval ? String.valueOf(value) : value;
  }

  /** Android's classes of java.sql have no such methods. */
  @SuppressWarnings({"JavaUtilDate", "JavaTimeDefaultTimeZone"}) // The zone that they stand in.
  private static Object modern(java.util.Date legacy) {
    Instant instant = Instant.ofEpochMilli(legacy.getTime());
    LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneId.systemDefault());
    if (legacy instanceof Timestamp timestamp) {
      return local.withNano(timestamp.getNanos());
    }
    if (legacy instanceof Date) {
      return local.toLocalDate();
    }
    return legacy instanceof Time ? local.toLocalTime() : instant;
  }

  /**
   * Returns the rows.
   *
   * @throws IOException if they are damaged
   */
  public static List<Row> rows(PackedRows packed) throws IOException {
    List<String> columns = packed.layout().columns();
    int geometry = packed.layout().geometryColumn();
    UnpackedRows rows = packed.unpack();
    if (geometry == RowLayout.NO_COLUMN || !rows.mayHoldShapes(geometry)) {
      return new PointRows(columns, rows);
    }
    return PackedRows.make(
        rows,
        (position, values) ->
            isShape(values.get(geometry))
                ? shapeRow(columns, values, geometry)
                : new Row(position, columns, values));
  }

  private static Row shapeRow(List<String> columns, List<@Nullable Object> values, int geometry) {
    List<@Nullable Object> own = new ArrayList<>(values);
    own.set(geometry, LargeShapes.shared((Geometry) requireNonNull(own.get(geometry))));
    return Row.of(columns, own, geometry);
  }

  private static boolean isShape(@Nullable Object value) {
    return value instanceof Geometry geometry && !(value instanceof Point) && !geometry.isEmpty();
  }

  /** Returns what packed rows say of their table, unless they have no geometry column. */
  public static Optional<TableLayout> table(PackedRows packed) {
    RowLayout layout = packed.layout();
    if (layout.geometryColumn() == RowLayout.NO_COLUMN) {
      return Optional.empty();
    }
    List<String> columns = layout.columns();
    List<String> key = new ArrayList<>();
    layout.keyColumns().forEach(index -> key.add(columns.get(index)));
    return Optional.of(new TableLayout(columns, key, columns.get(layout.geometryColumn())));
  }
}

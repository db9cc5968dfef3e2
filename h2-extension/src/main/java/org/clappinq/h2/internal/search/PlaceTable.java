package org.clappinq.h2.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.shape.Shape;
import org.clappinq.h2.internal.call.GeometryArgument;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.snapshot.Pins;
import org.clappinq.h2.internal.snapshot.StableKeys;
import org.clappinq.h2.internal.snapshot.TableSnapshot;
import org.h2.api.Trigger;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.mvstore.Page;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.rtree.Spatial;
import org.h2.mvstore.tx.Transaction;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.Bits;
import org.h2.util.StringUtils;
import org.h2.util.geometry.GeometryUtils;
import org.h2.value.ExtTypeInfoGeometry;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueRow;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A table of places with a spatial index, opened for one call as a plain SELECT would open it. */
final class PlaceTable {
  private static final int ATTEMPTS = 3;

  /** A declared type is a kind of geometry plus a multiple of this for Z and M. */
  private static final int DIMENSION_STEP = 1000;

  private final Table table;
  private final Column geometry;
  private final Column @Nullable [] primaryKey;
  private final TableSnapshot snapshot;
  private final OptionalInt srid;
  private final Metric metric;

  private PlaceTable(SqlCall call, Table table, Column geometry, TableSnapshot snapshot) {
    this.table = table;
    this.geometry = geometry;
    this.snapshot = snapshot;
    Index key = table.findPrimaryKey();
    primaryKey = key == null ? null : key.getColumns();
    srid = findSrid();
    metric = call.metric(srid.orElse(0), this::extent);
  }

  /** Opens a table that {@link SqlCall#readableTable} gave. */
  static PlaceTable open(SqlCall call, Table table) {
    SessionLocal session = call.session();
    if (!(table instanceof MVTable)) {
      throw SqlErrors.unfitTable(
          Names.sql(table) + " is a view or link and has no spatial index; name the table itself");
    }
    table.fire(session, Trigger.SELECT, true);
    for (int attempt = 1; ; attempt++) {
      table.lock(session, Table.READ_LOCK);
      Transaction transaction = session.getTransaction();
      MVSpatialIndex spatial = spatialIndex(table);
      StableKeys keys = StableKeys.of(spatial);
      Pins.pin(transaction, table);
      MVPrimaryIndex primary = (MVPrimaryIndex) table.getScanIndex(session);
      TableSnapshot snapshot = new TableSnapshot(transaction, primary, spatial, keys);
      if (snapshot.isCoveredBy(spatial)) {
        return new PlaceTable(call, table, spatial.getColumns()[0], snapshot);
      }
      if (attempt == ATTEMPTS || !transaction.allowNonRepeatableRead()) {
        throw SqlErrors.retry(
            "The spatial index of "
                + Names.sql(table)
                + " is newer than this transaction's snapshot; commit, then try again");
      }
      Pins.unpin(transaction, table);
    }
  }

  private static MVSpatialIndex spatialIndex(Table table) {
    MVSpatialIndex found = null;
    for (Index index : table.getIndexes()) {
      if (index instanceof MVSpatialIndex spatial) {
        if (found != null && !Arrays.equals(found.getColumns(), spatial.getColumns())) {
          throw SqlErrors.unfitTable(
              "%s has spatial indexes on both %s and %s; drop the one that is not to be searched"
                  .formatted(
                      Names.sql(table),
                      Names.sql(found.getColumns()[0]),
                      Names.sql(spatial.getColumns()[0])));
        }
        found = spatial;
      }
    }
    if (found == null) {
      throw SqlErrors.unfitTable(Names.sql(table) + " has no " + whatIsMissing(table));
    }
    return found;
  }

  private static String whatIsMissing(Table table) {
    for (Column column : table.getColumns()) {
      if (column.getType().getValueType() == Value.GEOMETRY) {
        String name = Names.sql(table);
        return "spatial index; create one with CALL CLAPPINQ_INDEX(%s) or, slower to search, CREATE SPATIAL INDEX ON %s(%s)"
            .formatted(StringUtils.quoteStringSQL(name), name, Names.sql(column));
      }
    }
    return "column of type GEOMETRY; add one that holds each row's place";
  }

  /** A column that declares no SRID takes that of a row; {@link #footprint} checks the others. */
  private OptionalInt findSrid() {
    if (geometry.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared
        && declared.getSrid() != null) {
      return OptionalInt.of(declared.getSrid());
    }
    for (Page<Spatial, ?> tree : snapshot.trees()) {
      ValueGeometry first = firstGeometry(tree);
      if (first != null) {
        return OptionalInt.of(first.getSRID());
      }
    }
    return OptionalInt.empty();
  }

  private Envelope extent() {
    Envelope extent = new Envelope();
    for (Page<Spatial, ?> root : snapshot.trees()) {
      for (int i = 0; i < root.getKeyCount(); i++) {
        Spatial box = root.getKey(i);
        if (!box.isNull()) {
          extent.expandToInclude(new Envelope(box.min(0), box.max(0), box.min(1), box.max(1)));
        }
      }
    }
    return extent;
  }

  private @Nullable ValueGeometry firstGeometry(Page<Spatial, ?> page) {
    ValueGeometry found = null;
    for (int i = 0; found == null && i < page.getKeyCount(); i++) {
      found =
          page.isLeaf()
              ? geometryOf(snapshot.row(page.getKey(i).getId()))
              : firstGeometry(page.getChildPage(i));
    }
    return found;
  }

  @Nullable ValueGeometry geometryOf(@Nullable Row row) {
    return row != null && row.getValue(geometry.getColumnId()) instanceof ValueGeometry value
        ? value
        : null;
  }

  TableSnapshot snapshot() {
    return snapshot;
  }

  Column geometryColumn() {
    return geometry;
  }

  /** Returns the primary key's columns; none if there is none, or a SELECT * would hide one. */
  List<Column> visibleKey() {
    List<Column> key = primaryKey == null ? List.of() : List.of(primaryKey);
    return key.stream().allMatch(Column::getVisible) ? key : List.of();
  }

  /** Tests whether the column's type rules out all but points, which stay within their boxes. */
  boolean holdsOnlyPoints() {
    return geometry.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared
        && declared.getType() % DIMENSION_STEP == GeometryUtils.POINT;
  }

  int srid() {
    return srid.orElse(0);
  }

  Metric metric() {
    return metric;
  }

  /** Refuses an argument in a foreign SRID. An empty table that declares none takes any. */
  GeometryArgument inOwnSrid(GeometryArgument argument) {
    return srid.isEmpty() ? argument : argument.in(srid.getAsInt(), "the table");
  }

  /** Returns what orders rows at equal distances: the primary key, or else the row id. */
  Value sortKey(long key, Row row) {
    if (primaryKey == null) {
      return ValueBigint.get(key);
    }
    if (primaryKey.length == 1) {
      return row.getValue(primaryKey[0].getColumnId());
    }
    return ValueRow.get(
        Arrays.stream(primaryKey).map(c -> row.getValue(c.getColumnId())).toArray(Value[]::new));
  }

  /** Returns where a row lies, given {@link #geometryOf} it, or null if that is null or empty. */
  @Nullable Footprint footprint(long key, Row row, @Nullable ValueGeometry value) {
    if (value == null) {
      return null;
    }
    try {
      if (value.getSRID() != srid() && value.getEnvelopeNoCopy() != null) {
        throw new IllegalArgumentException(
            "It has SRID " + value.getSRID() + " and others " + srid() + "; give all the same");
      }
      return value.getGeometryType() == GeometryUtils.POINT ? point(value) : shape(value);
    } catch (IllegalArgumentException e) {
      throw SqlErrors.unfitTable(
          "The row of %s with key %s cannot be searched. %s"
              .formatted(Names.sql(table), sortKey(key, row).getString(), e.getMessage()));
    }
  }

  private @Nullable Footprint point(ValueGeometry value) {
    // H2 stores big-endian EWKB: a byte, the type, the SRID unless it is 0, then x and y.
    byte[] ewkb = value.getBytesNoCopy();
    int at = value.getSRID() == 0 ? 5 : 9;
    double x = (double) Bits.DOUBLE_VH_BE.get(ewkb, at);
    double y = (double) Bits.DOUBLE_VH_BE.get(ewkb, at + Double.BYTES);
    if (Double.isNaN(x)) {
      return null;
    }
    Space.of(metric).check(x, y);
    return new Footprint(x, y, null);
  }

  private @Nullable Footprint shape(ValueGeometry value) {
    Shape shape = StoredShapes.read(metric, value.getBytesNoCopy());
    return shape == null ? null : Footprint.of(shape);
  }
}

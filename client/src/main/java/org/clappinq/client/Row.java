package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clappinq.client.internal.data.PlainValues;
import org.clappinq.client.internal.shape.ShapeValues;
import org.clappinq.core.Position;
import org.clappinq.core.shared.packed.UnpackedValues;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;

/**
 * One row of the provider's table.
 *
 * @param position its point, or a point of its {@link #shape}, in the table's SRID
 * @param columns the table's column names; rows can share one list made by {@link List#of}
 * @param values one for each column, null for SQL's NULL
 */
public record Row(
    Position position, List<String> columns, List<? extends @Nullable Object> values) {
  /** Refuses lists of different lengths. */
  public Row {
    requireNonNull(position, "position");
    if (columns.size() != values.size()) {
      throw new IllegalArgumentException(
          "A row has " + columns.size() + " columns but " + values.size() + " values");
    }
    columns = List.copyOf(columns);
    if (!(values instanceof UnpackedValues || values instanceof ShapeValues)) {
      values = Collections.unmodifiableList(Arrays.asList(values.toArray()));
    }
  }

  /**
   * Returns a row that lies where one of its values says: a JTS geometry of any kind, which nobody
   * may change afterwards. This is how a {@link Provider} gives lines and areas.
   *
   * @param geometryColumn that value's index, from 0
   * @throws IllegalArgumentException if the value is no geometry, or an empty one
   */
  public static Row of(
      List<String> columns, List<? extends @Nullable Object> values, int geometryColumn) {
    Position first =
        values.get(geometryColumn) instanceof Geometry geometry ? firstVertex(geometry) : null;
    if (first == null) {
      throw new IllegalArgumentException(
          "A row has no geometry, or an empty one, in " + columns.get(geometryColumn));
    }
    boolean point = values.get(geometryColumn) instanceof Point;
    return new Row(first, columns, point ? values : new ShapeValues(values, geometryColumn));
  }

  private static @Nullable Position firstVertex(Geometry geometry) {
    if (geometry instanceof GeometryCollection) {
      Position first = null;
      for (int i = 0; first == null && i < geometry.getNumGeometries(); i++) {
        first = firstVertex(geometry.getGeometryN(i));
      }
      return first;
    }
    Coordinate vertex = geometry.getCoordinate();
    return vertex == null ? null : new Position(vertex.getX(), vertex.getY());
  }

  /** Returns the row's line, area or collection, which must not be changed; empty for a point. */
  public Optional<Geometry> shape() {
    return values instanceof ShapeValues shape ? Optional.of(shape.geometry()) : Optional.empty();
  }

  /** Returns a column's value. Case is ignored, unless a name matches exactly. */
  public @Nullable Object get(String column) {
    int exact = columns.indexOf(column);
    if (exact >= 0) {
      return values.get(exact);
    }
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).equalsIgnoreCase(column)) {
        return values.get(i);
      }
    }
    throw new IllegalArgumentException("No column is named " + column + "; use one of " + columns);
  }

  /**
   * Returns a new map of the columns, in their order, that a JSON library can write as it is. A
   * geometry becomes a map with GeoJSON's members, and an array a list. Null, booleans, numbers and
   * bytes stay as they are, and anything else becomes its text: ISO 8601 for a date or time.
   */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      map.put(columns.get(i), PlainValues.of(values.get(i)));
    }
    return map;
  }
}

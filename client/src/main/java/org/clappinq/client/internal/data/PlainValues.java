package org.clappinq.client.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Turns a value into one of the few classes that every JSON library writes as it is. */
public final class PlainValues {
  private PlainValues() {}

  /** Returns null, a boolean, a number, text, bytes, or a list or map of these. */
  public static @Nullable Object of(@Nullable Object value) {
    if (value == null
        || value instanceof Boolean
        || value instanceof Number
        || value instanceof byte[]) {
      return value;
    }
    if (value instanceof Geometry geometry) {
      return geoJson(geometry);
    }
    if (value instanceof Object[] elements) {
      return of(Arrays.asList(elements));
    }
    if (value instanceof List<?> elements) {
      return list(elements.size(), i -> of(elements.get(i)));
    }
    return value.toString();
  }

  private static Map<String, Object> geoJson(Geometry geometry) {
    Map<String, Object> members = new LinkedHashMap<>();
    String type = geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
    members.put("type", type);
    if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      members.put(
          "geometries", list(geometry.getNumGeometries(), i -> geoJson(geometry.getGeometryN(i))));
    } else {
      members.put("coordinates", coordinates(geometry));
    }
    return members;
  }

  private static List<?> coordinates(Geometry geometry) {
    if (geometry.isEmpty()) {
      return new ArrayList<>();
    }
    if (geometry instanceof Point point) {
      return vertex(point.getCoordinateSequence(), 0);
    }
    if (geometry instanceof LineString line) {
      return list(line.getNumPoints(), i -> vertex(line.getCoordinateSequence(), i));
    }
    if (geometry instanceof Polygon area) {
      return list(
          1 + area.getNumInteriorRing(),
          i -> coordinates(i == 0 ? area.getExteriorRing() : area.getInteriorRingN(i - 1)));
    }
    return list(geometry.getNumGeometries(), i -> coordinates(geometry.getGeometryN(i)));
  }

  private static List<Double> vertex(CoordinateSequence vertices, int i) {
    double z = vertices.getZ(i);
    return Double.isNaN(z)
        ? Arrays.asList(vertices.getX(i), vertices.getY(i))
        : Arrays.asList(vertices.getX(i), vertices.getY(i), z);
  }

  private static List<@Nullable Object> list(int size, IntFunction<@Nullable Object> element) {
    List<@Nullable Object> list = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      list.add(element.apply(i));
    }
    return list;
  }
}

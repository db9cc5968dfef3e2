package org.clappinq.http.shared;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** Values as JSON, and geometries among them as GeoJSON. */
public final class JsonValues {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .rootValueSeparator("")
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private JsonValues() {}

  public static JsonGenerator generator(Writer out) throws IOException {
    return FACTORY.createGenerator(out);
  }

  /** Numbers the repeats in a result's column names, of which a JSON reader would keep one. */
  public static List<String> keys(List<String> columns) {
    Set<String> taken = new HashSet<>(columns);
    List<String> keys = new ArrayList<>();
    for (String column : columns) {
      String key = column;
      if (keys.contains(column)) {
        for (int n = 2; !taken.add(key); n++) {
          key = column + "_" + n;
        }
      }
      keys.add(key);
    }
    return keys;
  }

  public static void value(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      json.writeNumber(ValueText.of(number));
    } else if (value instanceof Geometry geometry) {
      geometry(json, geometry);
    } else if (value instanceof Object[] array) {
      value(json, Arrays.asList(array));
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        value(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        value(json, member.getValue());
      }
      json.writeEndObject();
    } else {
      json.writeString(ValueText.of(value));
    }
  }

  private static void geometry(JsonGenerator json, Geometry geometry) throws IOException {
    String type = geometry.getGeometryType();
    json.writeStartObject();
    json.writeStringField("type", geometry instanceof LineString ? "LineString" : type);
    if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.writeFieldName("geometries");
      value(json, parts(geometry));
    } else {
      json.writeFieldName("coordinates");
      value(json, coordinates(geometry));
    }
    json.writeEndObject();
  }

  private static List<?> coordinates(Geometry geometry) {
    if (geometry.isEmpty()) {
      return List.of();
    } else if (geometry instanceof GeometryCollection || geometry instanceof Polygon) {
      return parts(geometry).stream().map(JsonValues::coordinates).toList();
    } else if (geometry instanceof LineString) {
      return Arrays.stream(geometry.getCoordinates()).map(JsonValues::position).toList();
    }
    return position(geometry.getCoordinate());
  }

  private static List<Geometry> parts(Geometry geometry) {
    List<Geometry> parts = new ArrayList<>();
    if (geometry instanceof Polygon polygon) {
      parts.add(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        parts.add(polygon.getInteriorRingN(i));
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.add(geometry.getGeometryN(i));
      }
    }
    return parts;
  }

  private static List<Double> position(Coordinate c) {
    return Double.isNaN(c.getZ()) ? List.of(c.x, c.y) : List.of(c.x, c.y, c.getZ());
  }
}

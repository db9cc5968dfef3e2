package org.clappinq.loader.internal.shape;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.clappinq.loader.internal.crs.SridNames;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.LenientJson;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Printable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Collects the members of a GeoJSON geometry or feature, which may come in any order. Faults show
 * only in {@link #build}, so that the parser always ends up past the object.
 */
public final class JsonShape {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /** Stands for a value that is neither a position nor an array. */
  private static final Object MALFORMED = new Object();

  private final JsonShape outermost;
  private int size;
  private String type = "";
  private @Nullable Object coordinates;
  private final List<JsonShape> parts = new ArrayList<>();
  private final List<String> measures = new ArrayList<>();
  private int srid;

  /** Starts an object with no members. */
  public JsonShape() {
    outermost = this;
  }

  private JsonShape(JsonShape outermost) {
    this.outermost = outermost;
  }

  /** Reads the value at the parser. */
  static JsonShape read(JsonParser json) throws IOException {
    return new JsonShape().fill(json);
  }

  private JsonShape fill(JsonParser json) throws IOException {
    if (!json.isExpectedStartObjectToken()) {
      json.skipChildren();
      return this;
    }
    for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
      json.nextToken();
      accept(member, json);
    }
    return this;
  }

  /** Reads the member whose value is at the parser, or skips it if it is no part of a geometry. */
  public void accept(String member, JsonParser json) throws IOException {
    switch (member) {
      case "type" ->
          type = Objects.toString(LenientJson.cell(json), "").strip().toLowerCase(Locale.ROOT);
      case "coordinates" ->
          coordinates = json.hasToken(JsonToken.VALUE_NULL) ? List.of() : nested(json);
      case "crs" -> srid = crs(json).orElse(0);
      case "geometry" -> addPart(json);
      case "geometries" -> {
        boolean array = json.isExpectedStartArrayToken();
        while (array && json.nextToken() != JsonToken.END_ARRAY) {
          addPart(json);
        }
        json.skipChildren();
      }
      default -> json.skipChildren();
    }
  }

  /** Reads the value of a {@code crs} member: a name, or an EPSG code as GeoJSON once had it. */
  public static Optional<Integer> crs(JsonParser json) throws IOException {
    String text = Objects.toString(LenientJson.cell(json), "");
    for (String word : text.replaceAll("\"code\":\"?", "\"EPSG:").split("[\"{},]", 100)) {
      Optional<Integer> srid = SridNames.ofName(word);
      if (srid.isPresent()) {
        return srid;
      }
    }
    return Optional.empty();
  }

  private void addPart(JsonParser json) throws IOException {
    count();
    if (!json.hasToken(JsonToken.VALUE_NULL)) {
      parts.add(new JsonShape(outermost).fill(json));
    }
  }

  private void count() throws StreamConstraintsException {
    if (++outermost.size > InputLimits.VERTICES) {
      throw new StreamConstraintsException(
          "a geometry has more than " + Printable.count(InputLimits.VERTICES, "point"));
    }
  }

  /** Returns a coordinate, a list of such values, or {@link #MALFORMED}. */
  private Object nested(JsonParser json) throws IOException {
    count();
    if (!json.isExpectedStartArrayToken()) {
      json.skipChildren();
      return MALFORMED;
    }
    if (json.nextToken().isScalarValue()) {
      return position(json);
    }
    List<Object> items = new ArrayList<>();
    for (; !json.hasToken(JsonToken.END_ARRAY); json.nextToken()) {
      items.add(nested(json));
    }
    return items;
  }

  /** Exports of rows without a position often have [null, null] or ["", ""]. */
  private Object position(JsonParser json) throws IOException {
    double[] xy = {Double.NaN, Double.NaN};
    boolean blank = true;
    for (int i = 0; !json.hasToken(JsonToken.END_ARRAY); i++, json.nextToken()) {
      blank &= json.hasToken(JsonToken.VALUE_NULL) || json.getTextLength() == 0;
      if (i < 2 && (json.currentToken().isNumeric() || json.hasToken(JsonToken.VALUE_STRING))) {
        xy[i] = PlainNumber.parse(json.getText().strip());
      }
      if (i == 3 && json.currentToken().isScalarValue() && !json.hasToken(JsonToken.VALUE_NULL)) {
        outermost.measures.add(json.getText());
      }
      json.skipChildren();
    }
    return blank ? List.of() : new Coordinate(xy[0], xy[1]);
  }

  /** Returns the fourth value of each position that has one. */
  public List<String> measures() {
    return measures;
  }

  /** Returns whether the object says that it is a feature, or has a geometry as a feature does. */
  public boolean isFeature() {
    return type.equals("feature") || (!parts.isEmpty() && !type.equals("geometrycollection"));
  }

  /**
   * Returns whether the object is anything that GeoJSON defines, a collection of features aside.
   */
  public boolean isGeoJson() {
    return isFeature() || coordinates != null || type.equals("geometrycollection");
  }

  /** Returns the geometry, or null for a feature that has none. */
  public @Nullable Geometry build() throws ShapeException {
    Geometry geometry = isFeature() ? parts.isEmpty() ? null : parts.get(0).build() : geometry();
    if (geometry != null && srid != 0) {
      geometry.setSRID(srid);
    }
    return geometry;
  }

  private Geometry geometry() throws ShapeException {
    List<Geometry> members = new ArrayList<>();
    switch (type) {
      case "point", "linestring", "polygon" -> {
        return simple(type, coordinates);
      }
      case "multipoint", "multilinestring", "multipolygon" -> {
        for (Object member : list(coordinates)) {
          members.add(simple(type.substring("multi".length()), member));
        }
        return multi(members);
      }
      case "geometrycollection" -> {
        for (JsonShape part : parts) {
          members.add(part.geometry());
        }
      }
      default -> throw new ShapeException("its type is none that GeoJSON defines");
    }
    members.removeIf(Geometry::isEmpty);
    return GEOMETRIES.buildGeometry(members);
  }

  /** A member that is empty is left out, and a line of one point makes this a collection. */
  private static Geometry multi(List<Geometry> members) {
    members.removeIf(Geometry::isEmpty);
    if (members.size() != 1) {
      return GEOMETRIES.buildGeometry(members);
    }
    Geometry only = members.get(0);
    if (only instanceof Polygon polygon) {
      return GEOMETRIES.createMultiPolygon(new Polygon[] {polygon});
    }
    return only instanceof LineString line
        ? GEOMETRIES.createMultiLineString(new LineString[] {line})
        : only;
  }

  private static Geometry simple(String type, @Nullable Object value) throws ShapeException {
    if (value instanceof List<?> items && items.isEmpty()) {
      return GEOMETRIES.createPoint();
    }
    if (type.equals("point")) {
      return GEOMETRIES.createPoint(coordinate(value));
    }
    if (type.equals("linestring")) {
      Coordinate[] line = line(value).toCoordinateArray();
      return line.length == 1 ? GEOMETRIES.createPoint(line[0]) : GEOMETRIES.createLineString(line);
    }
    List<LinearRing> rings = new ArrayList<>();
    for (Object item : list(value)) {
      CoordinateList ring = line(item);
      ring.closeRing();
      if (ring.size() < LinearRing.MINIMUM_VALID_SIZE || !ring.getCoordinate(0).isValid()) {
        throw new ShapeException("a ring has too few valid points");
      }
      rings.add(GEOMETRIES.createLinearRing(ring.toCoordinateArray()));
    }
    return GEOMETRIES.createPolygon(
        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static CoordinateList line(@Nullable Object value) throws ShapeException {
    CoordinateList line = new CoordinateList();
    for (Object item : list(value)) {
      line.add(coordinate(item), true);
    }
    return line;
  }

  private static List<?> list(@Nullable Object value) throws ShapeException {
    if (value instanceof List<?> items) {
      return items;
    }
    throw misnested();
  }

  private static Coordinate coordinate(@Nullable Object value) throws ShapeException {
    if (value instanceof Coordinate coordinate) {
      return coordinate;
    }
    throw misnested();
  }

  private static ShapeException misnested() {
    return new ShapeException("its coordinates are not nested as its type requires");
  }
}

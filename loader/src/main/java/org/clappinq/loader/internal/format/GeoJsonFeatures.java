package org.clappinq.loader.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.shape.JsonShape;
import org.clappinq.loader.internal.shape.ShapeException;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.KeyedFeatures;
import org.clappinq.loader.shared.LenientJson;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The features of GeoJSON: any sequence or array of collections, features and bare geometries. */
final class GeoJsonFeatures extends KeyedFeatures {
  static final Predicate<FileHead> SIGNATURE =
      Signatures.json(
              "(?i)features|(\\[]\\.)?(type=Feature(Collection)?|geometries|features\\[]\\.geometry)")
          .or(Signatures.json("(\\[]\\.)?properties").and(Signatures.json("(\\[]\\.)?geometry")))
          .or(
              Signatures.json("(?i)(\\[]\\.)?type=(Multi)?(Point|LineString|Polygon)")
                  .and(Signatures.json("(\\[]\\.)?coordinates")));

  /** The column of features' own ids, while a property called id may yet turn up. */
  private static final String FEATURE_ID = "feature id";

  /** The members that hold GeoJSON's own objects. In any other, no word means anything to us. */
  private static final Set<String> STRUCTURE = Set.of("features", "geometry", "geometries");

  /** In seconds since 1970; a fourth number below it is some other measure. */
  private static final double YEAR_1990 = 631_152_000;

  private final Encoding encoding;
  private final Reference reference;
  private final JsonTokens tokens;
  private final JsonParser json;

  /** A track is its lines if it has any; points beside them are waypoints. */
  private final boolean linesOnly;

  private long count;
  private boolean toldOfMeasures;

  GeoJsonFeatures(InputFile file) throws IOException {
    super(file.reading());
    Content content = file.content();
    encoding = Encoding.detect(content, null, reading);
    reference = findReference(new JsonTokens(content, encoding, reading));
    linesOnly = reading.isTrack() && hasLine(new JsonTokens(content, encoding, reading));
    tokens = new JsonTokens(content, encoding, reading);
    json = tokens.parser;
  }

  /** Takes a pass of its own over the first document, since crs may come after the features. */
  private Reference findReference(JsonTokens scan) throws IOException {
    try {
      while (nextOwnToken(scan, "crs") && !scan.parser.getParsingContext().inRoot()) {
        if ("crs".equals(scan.parser.currentName())
            && scan.parser.nextToken() != JsonToken.VALUE_NULL) {
          return stated(JsonShape.crs(scan.parser));
        }
      }
      return Reference.LON_LAT;
    } catch (JsonProcessingException e) {
      throw scan.explain(e);
    }
  }

  private static boolean hasLine(JsonTokens scan) throws IOException {
    try {
      while (nextOwnToken(scan, "type")) {
        if ("type".equals(scan.parser.currentName())
            && scan.parser.getText().endsWith("LineString")) {
          return true;
        }
      }
      return false;
    } catch (JsonProcessingException e) {
      throw scan.explain(e);
    }
  }

  /** Moves to the next token, past the value of any member but the wanted one and the structure. */
  private static boolean nextOwnToken(JsonTokens scan, String wanted) throws IOException {
    if (scan.nextItem() == JsonToken.FIELD_NAME) {
      String member = scan.parser.currentName();
      if (!member.equals(wanted) && !STRUCTURE.contains(member)) {
        scan.parser.nextToken();
        scan.parser.skipChildren();
      }
    }
    return scan.parser.hasCurrentToken();
  }

  private Reference stated(Optional<Integer> srid) throws InputException {
    if (srid.isEmpty() && reading.hints().srid() == null) {
      throw reading.fault("its crs has no EPSG code. Give the code with --srid");
    }
    return srid.map(Reference::stated).orElse(Reference.UNKNOWN);
  }

  @Override
  public @Nullable Feature next() throws IOException {
    try {
      for (JsonToken token = tokens.nextItem(); token != null; token = tokens.nextItem()) {
        Feature feature = null;
        switch (token) {
          case START_OBJECT -> feature = object();
          case FIELD_NAME -> skipValue();
          case START_ARRAY, END_ARRAY, END_OBJECT, VALUE_NULL -> {}
          default ->
              throw reading.malformed("line " + line(json), "GeoJSON", "a feature was expected");
        }
        if (feature != null) {
          return feature;
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      throw tokens.explain(e);
    }
  }

  /** Skips a member that a collection has after its features. */
  private void skipValue() throws IOException {
    json.nextToken();
    json.skipChildren();
  }

  /** Reads a feature. Returns null on entering a collection's features, and for a waypoint. */
  private @Nullable Feature object() throws IOException {
    long line = line(json);
    JsonShape shape = new JsonShape();
    List<@Nullable String> cells = new ArrayList<>();
    for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (member.equals("features") && value == JsonToken.START_ARRAY) {
        return null;
      } else if (member.equals("properties") && value == JsonToken.START_OBJECT) {
        properties(cells);
      } else if (member.equals("id")) {
        columns.put(cells, FEATURE_ID, LenientJson.cell(json), value == JsonToken.VALUE_STRING);
      } else {
        shape.accept(member, json);
      }
    }
    Feature feature = new Feature(line, null, cells);
    if (!shape.isGeoJson() && count == 0) {
      throw reading.fault("it is JSON, but not GeoJSON. Export it as GeoJSON or CSV");
    }
    count++;
    try {
      Geometry geometry = shape.build();
      boolean waypoint = linesOnly && geometry instanceof Point;
      if (reading.isTrack() && !waypoint) {
        addTimes(shape.measures(), geometry instanceof Point, cells);
      }
      return waypoint
          ? null
          : new Feature(line, Site.of(geometry, reading.hints().flipsGeometries()), cells);
    } catch (ShapeException e) {
      throw reading.badRow(locate(feature), null, "the geometry is wrong: " + e.getMessage());
    }
  }

  /** Trackers put each vertex's time after its height. A time among the properties is preferred. */
  private void addTimes(List<String> measures, boolean point, List<@Nullable String> cells)
      throws InputException {
    boolean timed = false;
    List<String> names = measures.isEmpty() ? List.of() : columns.names();
    for (int i = 0; i < Math.min(names.size(), cells.size()); i++) {
      timed |=
          cells.get(i) != null
              && names
                  .get(i)
                  .matches(point ? "(?i)time(stamp)?" : "(?i)coordTimes|times|timestamps");
    }
    if (measures.isEmpty() || timed) {
      return;
    }
    if (!(PlainNumber.parse(measures.get(0)) < YEAR_1990)) {
      columns.put(
          cells,
          point ? "time" : "coordTimes",
          point ? measures.get(0) : "[" + String.join(",", measures) + "]",
          false);
    } else if (!toldOfMeasures) {
      toldOfMeasures = true;
      reading.notice("The positions' fourth numbers are no times since 1970, and are not used.");
    }
  }

  private void properties(List<@Nullable String> cells) throws IOException {
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      boolean isText = json.nextToken() == JsonToken.VALUE_STRING;
      columns.put(cells, key, LenientJson.cell(json), isText);
    }
  }

  private static long line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  @Override
  public List<String> columns() {
    List<String> names = columns.names();
    if (names.stream().noneMatch("id"::equalsIgnoreCase)) {
      names.replaceAll(name -> name.equals(FEATURE_ID) ? "id" : name);
    }
    return names;
  }

  @Override
  public Reference reference() {
    return reference;
  }

  @Override
  public String description() {
    return (linesOnly ? "GeoJSON (its lines), " : "GeoJSON, ") + encoding.description();
  }

  @Override
  public String locate(Feature feature) {
    return "line " + feature.number() + ", feature " + count;
  }
}

package org.clappinq.loader.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.shape.JsonShape;
import org.clappinq.loader.internal.shape.ShapeException;
import org.clappinq.loader.internal.text.BoundedReader;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.LenientJson;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The features of GeoJSON: any sequence or array of collections, features and bare geometries. */
final class GeoJsonFeatures implements Features {
  private static final char RECORD_SEPARATOR = 0x1E;

  /** The column of features' own ids, while a property called id may yet turn up. */
  private static final String FEATURE_ID = "feature id";

  private final Reading reading;
  private final Encoding encoding;
  private final Reference reference;
  private final BoundedReader text;
  private final JsonParser json;
  private final KeyedColumns columns;

  /** A track is its lines if it has any; points beside them are waypoints. */
  private final boolean linesOnly;

  private long count;

  GeoJsonFeatures(Content content, Reading reading) throws IOException {
    this.reading = reading;
    encoding = Encoding.detect(content, null, reading);
    reference = findReference(LenientJson.FACTORY.createParser(open(content, Long.MAX_VALUE)));
    linesOnly =
        reading.isTrack()
            && hasLine(LenientJson.FACTORY.createParser(open(content, Long.MAX_VALUE)));
    text = open(content, InputLimits.FEATURE_SIZE);
    json = LenientJson.FACTORY.createParser(text);
    columns = new KeyedColumns(reading);
  }

  private BoundedReader open(Content content, long limit) throws IOException {
    return new BoundedReader(
        encoding.decode(content.open(0)),
        limit,
        RECORD_SEPARATOR,
        () -> reading.pastLimit("a feature", limit, "character"));
  }

  /** Takes a pass of its own over the first document, since crs may come after the features. */
  private Reference findReference(JsonParser scan) throws IOException {
    try (scan) {
      while (scan.nextToken() != null && !scan.getParsingContext().inRoot()) {
        String member = scan.hasToken(JsonToken.FIELD_NAME) ? scan.currentName() : "";
        if (member.equals("crs") && scan.nextToken() != JsonToken.VALUE_NULL) {
          return stated(JsonShape.crs(scan));
        }
        if (member.equals("properties")) {
          scan.nextToken();
          scan.skipChildren();
        }
      }
      return Reference.LON_LAT;
    } catch (JsonProcessingException e) {
      throw malformed(e, scan);
    }
  }

  private boolean hasLine(JsonParser scan) throws IOException {
    try (scan) {
      while (scan.nextToken() != null) {
        if ("properties".equals(scan.currentName())) {
          scan.skipChildren();
        } else if ("type".equals(scan.currentName()) && scan.getText().endsWith("LineString")) {
          return true;
        }
      }
      return false;
    } catch (JsonProcessingException e) {
      throw malformed(e, scan);
    }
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
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        text.nextItem();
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
      throw malformed(e, json);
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
      return waypoint
          ? null
          : new Feature(line, Site.of(geometry, reading.hints().flipsGeometries()), cells);
    } catch (ShapeException e) {
      throw reading.badRow(locate(feature), null, "the geometry is wrong: " + e.getMessage());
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

  private InputException malformed(JsonProcessingException e, JsonParser parser) {
    String place = "line " + parser.currentLocation().getLineNr();
    if (e instanceof StreamConstraintsException) {
      return reading.fault(
          place,
          "the JSON is past a limit: nesting "
              + InputLimits.DEPTH
              + " deep, "
              + Printable.count(InputLimits.FIELD_CHARS, "character")
              + " in a value, or "
              + Printable.count(InputLimits.VERTICES, "point")
              + " in a geometry");
    }
    return reading.malformed(
        place,
        "JSON",
        String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(: | \\(start marker).*", ""));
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
  public boolean isText(int column) {
    return columns.isText(column);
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

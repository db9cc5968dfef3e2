package org.clappinq.http.shared;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Writes GeoJSON as the rows come, a feature to a line. */
public final class FeatureCollection {
  private static final int WGS_84 = 4326;

  private final JsonGenerator json;
  private String separator = "";

  /** Starts a collection that has these members of ours before its features. */
  public FeatureCollection(JsonGenerator json, Map<String, ? extends @Nullable Object> members)
      throws IOException {
    this.json = json;
    json.writeRaw("{\"type\":\"FeatureCollection\",");
    for (var member : members.entrySet()) {
      json.writeRaw("\"" + member.getKey() + "\":");
      JsonValues.value(json, member.getValue());
      json.writeRaw(',');
    }
    json.writeRaw("\"features\":[\n");
  }

  /** Adds a feature whose properties are the values, less the one at the index {@code except}. */
  public void add(
      @Nullable Geometry geometry,
      List<String> names,
      List<? extends @Nullable Object> values,
      int except)
      throws IOException {
    // The comma leads, so that each line is whole as soon as its row is known.
    json.writeRaw(separator);
    separator = ",";
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeFieldName("geometry");
    JsonValues.value(json, geometry);
    json.writeObjectFieldStart("properties");
    for (int i = 0; i < names.size(); i++) {
      if (i != except) {
        json.writeFieldName(names.get(i));
        JsonValues.value(json, values.get(i));
      }
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /** Ends the collection, whose coordinates were in this SRID, and closes the generator. */
  public void end(int srid) throws IOException {
    json.writeRaw(']');
    // Without this member, from GeoJSON's 2008 edition, a reader would take metres for degrees.
    if (srid != 0 && srid != WGS_84) {
      json.writeRaw(",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
      json.writeRaw("\"urn:ogc:def:crs:EPSG::" + srid + "\"}}");
    }
    json.writeRaw("}\n");
    json.close();
  }
}

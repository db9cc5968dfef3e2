package org.clappinq.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A feature collection with a feature per row and line, placed at the row's first geometry. */
final class GeoJsonWriter implements ResultWriter {
  private static final int WGS_84 = 4326;

  private final JsonGenerator json;
  private final List<String> keys;
  private int geometryColumn = -1;
  private int srid;
  private String separator = "";

  GeoJsonWriter(Writer out, List<String> columns) throws IOException {
    this.json = Json.generator(out);
    this.keys = Json.keys(columns);
    json.writeRaw("{\"type\":\"FeatureCollection\",\"features\":[\n");
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    for (int i = 0; geometryColumn < 0 && i < row.size(); i++) {
      if (row.get(i) instanceof Geometry geometry) {
        geometryColumn = i;
        srid = geometry.getSRID();
      }
    }
    // The comma leads, so that each line is whole as soon as its row is known.
    json.writeRaw(separator);
    separator = ",";
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeFieldName("geometry");
    Json.value(json, geometryColumn < 0 ? null : row.get(geometryColumn));
    json.writeObjectFieldStart("properties");
    for (int i = 0; i < keys.size(); i++) {
      if (i != geometryColumn) {
        json.writeFieldName(keys.get(i));
        Json.value(json, row.get(i));
      }
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  @Override
  public void close() throws IOException {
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

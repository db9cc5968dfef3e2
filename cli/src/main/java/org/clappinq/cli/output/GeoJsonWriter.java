package org.clappinq.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.clappinq.http.shared.FeatureCollection;
import org.clappinq.http.shared.JsonValues;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A feature collection with a feature per row, placed at the row's first geometry. */
final class GeoJsonWriter implements ResultWriter {
  private final JsonGenerator json;
  private final FeatureCollection features;
  private final List<String> keys;
  private int geometryColumn = -1;
  private int srid;

  GeoJsonWriter(Writer out, List<String> columns) throws IOException {
    this.json = JsonValues.generator(out);
    this.features = new FeatureCollection(json, Map.of());
    this.keys = JsonValues.keys(columns);
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    for (int i = 0; geometryColumn < 0 && i < row.size(); i++) {
      if (row.get(i) instanceof Geometry geometry) {
        geometryColumn = i;
        srid = geometry.getSRID();
      }
    }
    Geometry geometry = geometryColumn < 0 ? null : (Geometry) row.get(geometryColumn);
    features.add(geometry, keys, row, geometryColumn);
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  @Override
  public void close() throws IOException {
    features.end(srid);
  }
}

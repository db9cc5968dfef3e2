package org.clappinq.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.clappinq.core.Position;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.core.shared.packed.RowLayout;
import org.clappinq.http.shared.FeatureCollection;
import org.clappinq.http.shared.JsonValues;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Packed rows as GeoJSON, which is several times their size and so has its own check on that. */
final class GeoJsonAnswer extends ByteArrayOutputStream {
  static final String TYPE = "application/geo+json";

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final int maxBytes;

  private GeoJsonAnswer(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  static Representation of(
      PackedRows rows, Map<String, ? extends @Nullable Object> members, int maxBytes)
      throws IOException {
    GeoJsonAnswer bytes = new GeoJsonAnswer(maxBytes);
    Writer text = new OutputStreamWriter(bytes, UTF_8);
    FeatureCollection features = new FeatureCollection(JsonValues.generator(text), members);
    rows.unpack(
        (position, values) -> {
          add(features, rows.layout(), position, values);
          return position;
        });
    features.end(rows.layout().srid());
    text.flush();
    return new Representation(TYPE, bytes.toByteArray());
  }

  private static void add(
      FeatureCollection features, RowLayout layout, Position at, List<@Nullable Object> values) {
    int column = layout.geometryColumn();
    Geometry geometry =
        column != RowLayout.NO_COLUMN && values.get(column) instanceof Geometry own
            ? own
            : GEOMETRIES.createPoint(new Coordinate(at.x(), at.y()));
    try {
      features.add(geometry, layout.columns(), values, column);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void write(byte[] more, int from, int length) {
    if (count + length > maxBytes) {
      throw new Problem(
          Problem.TOO_LARGE,
          "As GeoJSON the answer would be larger than "
              + maxBytes
              + " bytes; use a smaller bbox, a filter or fewer properties");
    }
    super.write(more, from, length);
  }
}

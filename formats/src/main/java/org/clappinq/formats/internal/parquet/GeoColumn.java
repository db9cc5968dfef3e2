package org.clappinq.formats.internal.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.JsonValue;
import org.clappinq.loader.shared.Reference;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/**
 * The column of geometries, as GeoParquet's note or Parquet's own types declare it.
 *
 * @param encoding "wkb", or the type that GeoArrow's nested lists of coordinates hold
 * @param box the struct that has each row's xmin, ymin, xmax and ymax, if there is one
 */
record GeoColumn(
    ParquetField field, String encoding, Reference reference, Optional<ParquetField> box) {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /** Returns the column that the caller names or else the primary one; nothing in plain Parquet. */
  static Optional<GeoColumn> find(FileMetaData footer, ParquetField root, InputFile file)
      throws IOException {
    JsonValue geo = JsonValue.parse(Footer.note(footer, "geo"));
    String wanted = Objects.toString(file.reading().hints().geometry(), "");
    String name = geo.get("columns", wanted).exists() ? wanted : geo.get("primary_column").text();
    Optional<ParquetField> declared = root.child(name);
    if (declared.isPresent()) {
      JsonValue column = geo.get("columns", name);
      Optional<ParquetField> box =
          column.get("covering", "bbox", "xmin").items().stream()
              .findFirst()
              .flatMap(path -> root.child(path.text()));
      Reference reference =
          column.members().containsKey("crs")
              ? reference(column.get("crs"), extent(column), file)
              : Reference.LON_LAT;
      return Optional.of(
          new GeoColumn(
              declared.get(),
              column.get("encoding").text().toLowerCase(Locale.ROOT),
              reference,
              box));
    }
    for (ParquetField field : root.children) {
      LogicalType type = field.element.getLogicalType();
      if (type != null && (type.isSetGEOMETRY() || type.isSetGEOGRAPHY())) {
        String crs =
            type.isSetGEOMETRY() ? type.getGEOMETRY().getCrs() : type.getGEOGRAPHY().getCrs();
        return Optional.of(
            new GeoColumn(
                field, "wkb", ofType(Objects.toString(crs, ""), footer, file), Optional.empty()));
      }
    }
    return Optional.empty();
  }

  private static Envelope extent(JsonValue column) {
    double[] box = column.get("bbox").items().stream().mapToDouble(JsonValue::number).toArray();
    return box.length < 4
        ? new Envelope()
        : new Envelope(box[0], box[box.length / 2], box[1], box[box.length / 2 + 1]);
  }

  private static Reference ofType(String crs, FileMetaData footer, InputFile file)
      throws IOException {
    String text =
        crs.startsWith("projjson:")
            ? Footer.note(footer, crs.substring("projjson:".length()))
            : crs;
    if (text.startsWith("{")) {
      return reference(JsonValue.parse(text), new Envelope(), file);
    }
    return crs.isEmpty()
        ? Reference.LON_LAT
        : file.reference(text.replace("srid:", "EPSG:"), text, new Envelope());
  }

  /** Reads PROJJSON by its code, or the WKT of early versions. Null means that nobody knows. */
  private static Reference reference(JsonValue crs, Envelope extent, InputFile file)
      throws IOException {
    JsonValue system =
        crs.get("components").items().stream().findFirst().orElse(crs.get("source_crs").or(crs));
    JsonValue id = system.get("ids").items().stream().findFirst().orElse(system.get("id"));
    boolean geographic = system.get("type").text().equals("GeographicCRS");
    String code =
        id.exists()
            ? id.get("authority").text() + ":" + id.get("code").text()
            : geographic ? system.get("name").text().replace(" (CRS84)", "") : "";
    return file.reference(code, crs.cell(), extent);
  }

  /** Makes a geometry of one of the field's values. */
  Geometry geometry(Object value, WKBReader wkb) throws ParseException {
    return encoding.equals("wkb") ? wkb.read((byte[]) value) : fromLists(encoding, value);
  }

  private static Geometry fromLists(String type, Object value) throws ParseException {
    if (type.startsWith("multi")) {
      List<Geometry> parts = new ArrayList<>();
      for (Object part : (List<?>) value) {
        parts.add(fromLists(type.substring("multi".length()), part));
      }
      return GEOMETRIES.buildGeometry(parts);
    }
    return switch (type) {
      case "point" ->
          GEOMETRIES.createPoint(Double.isNaN(coordinate(value).x) ? null : coordinate(value));
      case "linestring" -> GEOMETRIES.createLineString(line(value));
      case "polygon" -> {
        LinearRing[] rings =
            ((List<?>) value)
                .stream()
                    .map(ring -> GEOMETRIES.createLinearRing(line(ring)))
                    .toArray(LinearRing[]::new);
        yield rings.length == 0
            ? GEOMETRIES.createPolygon()
            : GEOMETRIES.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
      }
      default -> throw new ParseException("Unknown encoding");
    };
  }

  private static Coordinate[] line(Object value) {
    return ((List<?>) value).stream().map(GeoColumn::coordinate).toArray(Coordinate[]::new);
  }

  private static Coordinate coordinate(Object value) {
    Iterator<?> xy =
        (value instanceof Map<?, ?> struct ? struct.values() : (List<?>) value).iterator();
    return new Coordinate(((Number) xy.next()).doubleValue(), ((Number) xy.next()).doubleValue());
  }
}

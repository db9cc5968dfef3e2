package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.wololo.flatgeobuf.GeometryConversions;
import org.wololo.flatgeobuf.PackedRTree;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Crs;
import org.wololo.flatgeobuf.generated.Geometry;
import org.wololo.flatgeobuf.generated.GeometryType;
import org.wololo.flatgeobuf.generated.Header;

/** The features of FlatGeobuf, read through the format's own library. It trusts every length. */
final class FlatGeobufFeatures implements Features {
  private static final int MAGIC_LENGTH = 8;
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final Reading reading;
  private final InputStream bytes;
  private final Header header;
  private final long promised;
  private final List<String> names = new ArrayList<>();
  private final List<Integer> types = new ArrayList<>();
  private final Reference reference;
  private long number;
  private long vertices;

  FlatGeobufFeatures(InputFile file) throws IOException {
    reading = file.reading();
    Content content = file.content();
    ByteBuffer block = block(content.open(MAGIC_LENGTH)).orElseThrow(this::damaged);
    try {
      header = Header.getRootAsHeader(block);
      promised = header.featuresCount();
      if (header.columnsLength() > InputLimits.COLUMNS) {
        throw reading.pastLimit("the table", InputLimits.COLUMNS, "column");
      }
      for (int i = 0; i < header.columnsLength(); i++) {
        names.add(text(header.columns(i).nameAsByteBuffer()));
        types.add(header.columns(i).type());
      }
      reference = findReference(file);
      boolean indexed = header.indexNodeSize() > 0 && promised > 0;
      long index =
          indexed ? PackedRTree.calcSize(Math.toIntExact(promised), header.indexNodeSize()) : 0;
      bytes = content.open(MAGIC_LENGTH + Integer.BYTES + (long) block.limit() + index);
    } catch (RuntimeException e) {
      throw damaged();
    }
  }

  private Reference findReference(InputFile file) throws InputException {
    Envelope extent =
        header.envelopeLength() < 4
            ? new Envelope()
            : new Envelope(
                header.envelope(0), header.envelope(2), header.envelope(1), header.envelope(3));
    Crs crs = header.crs();
    if (crs == null) {
      return file.reference("", "", extent);
    }
    String authority = text(crs.orgAsByteBuffer());
    String code =
        crs.code() != 0 ? Integer.toString(crs.code()) : text(crs.codeStringAsByteBuffer());
    return file.reference(
        (authority.isEmpty() ? "EPSG" : authority) + ":" + code,
        text(crs.wktAsByteBuffer()),
        extent);
  }

  private static String text(@Nullable ByteBuffer utf8) {
    return utf8 == null ? "" : UTF_8.decode(utf8).toString();
  }

  /** Reads a length and that many bytes; nothing at the end of the file. */
  private Optional<ByteBuffer> block(InputStream from) throws IOException {
    byte[] prefix = from.readNBytes(Integer.BYTES);
    if (prefix.length == 0) {
      return Optional.empty();
    }
    int length = prefix.length < Integer.BYTES ? -1 : littleEndian(prefix).getInt();
    if (length > InputLimits.FEATURE_SIZE) {
      throw reading.pastLimit("a feature", InputLimits.FEATURE_SIZE, "byte");
    }
    byte[] block = from.readNBytes(Math.max(length, 0));
    if (block.length != length) {
      throw damaged();
    }
    return Optional.of(littleEndian(block));
  }

  private static ByteBuffer littleEndian(byte[] block) {
    return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
  }

  private InputException damaged() {
    return reading.damaged("FlatGeobuf");
  }

  @Override
  public @Nullable Feature next() throws IOException {
    Optional<ByteBuffer> block = block(bytes);
    if (block.isEmpty()) {
      if (number < promised) {
        throw damaged();
      }
      return null;
    }
    number++;
    vertices = 0;
    try {
      var feature = org.wololo.flatgeobuf.generated.Feature.getRootAsFeature(block.get());
      Site site =
          Site.of(
              shape(feature.geometry(), header.geometryType(), 0),
              reading.hints().flipsGeometries());
      return new Feature(number, site, cells(feature.propertiesAsByteBuffer()));
    } catch (RuntimeException e) {
      throw reading.badRow("feature " + number, null, "it is damaged, or has a curve or a surface");
    }
  }

  /** Takes parts one by one: the library reads no collections, and allocates before it checks. */
  private org.locationtech.jts.geom.@Nullable Geometry shape(
      @Nullable Geometry geometry, int declared, int depth) throws InputException {
    if (geometry == null) {
      return null;
    }
    vertices += 1L + Math.max(geometry.xyLength() / 2, geometry.endsLength());
    if (vertices > InputLimits.VERTICES || depth > InputLimits.DEPTH) {
      throw reading.pastLimit("feature " + number, InputLimits.VERTICES, "point");
    }
    int type = declared == GeometryType.Unknown ? geometry.type() : declared;
    if (geometry.partsLength() == 0) {
      int simple = type == GeometryType.MultiPolygon ? GeometryType.Polygon : type;
      return geometry.xyLength() == 0 ? null : GeometryConversions.deserialize(geometry, simple);
    }
    List<org.locationtech.jts.geom.Geometry> parts = new ArrayList<>();
    for (int i = 0; i < geometry.partsLength(); i++) {
      int partType =
          type == GeometryType.MultiPolygon ? GeometryType.Polygon : GeometryType.Unknown;
      Optional.ofNullable(shape(geometry.parts(i), partType, depth + 1)).ifPresent(parts::add);
    }
    return GEOMETRIES.buildGeometry(parts);
  }

  private List<@Nullable String> cells(@Nullable ByteBuffer properties) {
    List<@Nullable String> cells = new ArrayList<>(Collections.nCopies(names.size(), null));
    while (properties != null && properties.remaining() >= Short.BYTES) {
      int column = Short.toUnsignedInt(properties.order(ByteOrder.LITTLE_ENDIAN).getShort());
      String value = value(properties, types.get(column));
      cells.set(column, value.isEmpty() || (!isText(column) && value.equals("NaN")) ? null : value);
    }
    return cells;
  }

  private static String value(ByteBuffer from, int type) {
    return switch (type) {
      case ColumnType.Bool -> Boolean.toString(from.get() != 0);
      case ColumnType.Byte -> Byte.toString(from.get());
      case ColumnType.UByte -> Integer.toString(Byte.toUnsignedInt(from.get()));
      case ColumnType.Short -> Short.toString(from.getShort());
      case ColumnType.UShort -> Integer.toString(Short.toUnsignedInt(from.getShort()));
      case ColumnType.Int -> Integer.toString(from.getInt());
      case ColumnType.UInt -> Integer.toUnsignedString(from.getInt());
      case ColumnType.Long -> Long.toString(from.getLong());
      case ColumnType.ULong -> Long.toUnsignedString(from.getLong());
      case ColumnType.Float -> Float.toString(from.getFloat());
      case ColumnType.Double -> Double.toString(from.getDouble());
      default -> {
        int length = from.getInt();
        byte[] value = new byte[Objects.checkIndex(length, from.remaining() + 1)];
        from.get(value);
        yield type == ColumnType.Binary
            ? HexFormat.of().formatHex(value)
            : new String(value, UTF_8);
      }
    };
  }

  @Override
  public List<String> columns() {
    return names;
  }

  @Override
  public boolean isText(int column) {
    return types.get(column) >= ColumnType.String;
  }

  @Override
  public Reference reference() {
    return reference;
  }

  @Override
  public String description() {
    return "FlatGeobuf";
  }

  @Override
  public String locate(Feature feature) {
    return "feature " + feature.number();
  }
}

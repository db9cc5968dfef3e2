package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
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
import org.h2gis.functions.io.shp.internal.IndexFile;
import org.h2gis.functions.io.shp.internal.ShapeType;
import org.h2gis.functions.io.shp.internal.ShapefileHeader;
import org.h2gis.functions.io.shp.internal.ShapefileReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The records of a shapefile, whose shapes H2GIS's driver reads. */
final class ShapefileFeatures implements Features {
  private static final int SMALL_FILE = 1 << 16;
  private static final int HEADER = 100;

  /** Where the header has the type of the shapes, and the one that the driver lacks. */
  private static final int TYPE = 32;

  private static final int MULTI_PATCH = 31;

  /** In a record, past its header, type and bounding box. */
  private static final int COUNTS = 44;

  private final Reading reading;
  private final Content content;
  private final ShapefileReader shapes;
  private final IndexFile index;
  private final DbaseTable attributes;
  private final Reference reference;
  private int number;

  ShapefileFeatures(InputFile input) throws IOException {
    reading = input.reading();
    content = input.content();
    Content offsets = required(input, "shx");
    Content table = required(input, "dbf");
    if (content.channel().size() >= HEADER && content.at(TYPE, 1)[0] == MULTI_PATCH) {
      throw reading.fault(
          "it is a MultiPatch shapefile, of bodies in three dimensions. Flatten it with:"
              + " ogr2ogr -dim XY -nlt MULTIPOLYGON out.gpkg FILE");
    }
    // The driver would wait for ever for the rest of a short header.
    if (offsets.channel().size() < HEADER) {
      throw damaged();
    }
    try {
      shapes = new ShapefileReader(content.channel());
      index = new IndexFile(offsets.channel());
      attributes = new DbaseTable(table, text(input, "cpg"), reading);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
    ShapefileHeader header = shapes.getHeader();
    if (2L * header.getFileLength() > content.channel().size()
        || 2L * index.getHeader().getFileLength() > offsets.channel().size()
        || index.getRecordCount() != attributes.size()) {
      throw damaged();
    }
    Envelope extent = new Envelope(header.minX(), header.maxX(), header.minY(), header.maxY());
    reference = input.reference("", text(input, "prj"), extent);
  }

  private Content required(InputFile input, String extension) throws InputException {
    return input
        .companion(extension)
        .orElseThrow(
            () ->
                reading.fault(
                    "its ."
                        + extension
                        + " file is missing. Keep a shapefile's parts in one folder or zip archive"));
  }

  private static String text(InputFile input, String extension) throws IOException {
    Optional<Content> file = input.companion(extension);
    return file.isPresent()
        ? new String(file.get().head(SMALL_FILE), UTF_8).replace("\uFEFF", "")
        : "";
  }

  private InputException damaged() {
    return reading.fault(
        "the shapefile is damaged, or its parts do not match. Download or export it again");
  }

  @Override
  public @Nullable Feature next() throws IOException {
    try {
      while (number < attributes.size()) {
        // This one is in bytes; getOffsetInBytes doubles it once too often.
        int offset = index.getOffset(number++);
        List<@Nullable String> cells = attributes.next();
        if (cells != null) {
          checkCounts(offset);
          return new Feature(
              number, Site.of(shapes.geomAt(offset), reading.hints().flipsGeometries()), cells);
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw reading.badRow("record " + number, null, "the shape or its attributes are damaged");
    }
  }

  /** The driver allocates whatever a record says it needs. */
  private void checkCounts(int offset) throws IOException {
    ShapeType type = shapes.getHeader().getShapeType();
    ByteBuffer start =
        ByteBuffer.wrap(content.at(offset, COUNTS + 8)).order(ByteOrder.LITTLE_ENDIAN);
    if (type.isPointType() || start.getInt(8) == ShapeType.NULL.id) {
      return;
    }
    int most =
        Math.max(start.getInt(COUNTS), type.isMultiPointType() ? 0 : start.getInt(COUNTS + 4));
    if (most > InputLimits.VERTICES) {
      throw reading.pastLimit("the shape of record " + number, InputLimits.VERTICES, "point");
    }
  }

  @Override
  public List<String> columns() {
    return attributes.columns();
  }

  @Override
  public boolean isText(int column) {
    return attributes.isText(column);
  }

  @Override
  public Reference reference() {
    return reference;
  }

  @Override
  public String description() {
    return "shapefile, " + attributes.encoding().description();
  }

  @Override
  public String locate(Feature feature) {
    return "record " + feature.number();
  }
}

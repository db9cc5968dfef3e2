package org.clappinq.loader.internal.format;

import static org.clappinq.loader.internal.format.Signatures.magic;
import static org.clappinq.loader.internal.format.Signatures.text;
import static org.clappinq.loader.internal.format.Signatures.xml;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.delimited.DelimitedText;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Adapter;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** The table of the formats that are read. */
public final class Formats {
  /** Reads a track that is still being written. */
  public interface LiveAdapter {
    /** Returns the fixes, each as soon as it has arrived; the stream starts with the first line. */
    Features follow(InputStream stream, byte[] firstLine, Reading reading) throws IOException;
  }

  /** One line of the table. */
  private record KnownFormat(
      String name, Predicate<FileHead> signature, Adapter adapter, @Nullable LiveAdapter follower) {
    KnownFormat(String name, Predicate<FileHead> signature, Adapter adapter) {
      this(name, signature, adapter, null);
    }
  }

  /** The first whose signature fits is taken. */
  private static final List<KnownFormat> TABLE =
      List.of(
          new KnownFormat("shapefile", magic("\0\0'\n"), ShapefileFeatures::new),
          new KnownFormat("flatgeobuf", magic("fgb\3fgb"), FlatGeobufFeatures::new),
          new KnownFormat("parquet", magic("PAR1|PARE[\0-\37]"), heavy("Parquet")),
          new KnownFormat("geopackage", magic("SQLite format 3\0"), heavy("GeoPackage")),
          new KnownFormat("pbf", magic("\0\0..\n\tOSMHeader"), heavy("Pbf")),
          new KnownFormat("xlsx", FileHead::isZip, heavy("Xlsx")),
          new KnownFormat("gpx", xml("gpx"), GpxFeatures::new),
          new KnownFormat("osm", xml("osm"), OsmXml::open),
          new KnownFormat("kml", xml("kml|Document|Folder|Placemark"), KmlFeatures::new),
          new KnownFormat("tcx", xml("TrainingCenterDatabase"), TcxFeatures::new),
          new KnownFormat("nmea", NmeaFeatures.SIGNATURE, NmeaFeatures::open, NmeaFeatures::follow),
          new KnownFormat(
              "geolife",
              text("(?i)Geolife trajectory|OziExplorer Track Point"),
              GeoLifeFeatures::new),
          new KnownFormat("geojson", GeoJsonFeatures.SIGNATURE, GeoJsonFeatures::new),
          new KnownFormat("overpass", OverpassJson.SIGNATURE, OverpassJson::open),
          new KnownFormat("timeline", TimelineFeatures.SIGNATURE, TimelineFeatures::new),
          new KnownFormat("json", FileHead::isJson, JsonTable::open),
          new KnownFormat(
              "csv",
              head -> !head.isBinary() && head.xmlRoot().isEmpty(),
              Formats::delimited,
              Formats::delimited));

  private Formats() {}

  /** Tells a file's format, unless the caller has, and opens it. */
  public static Features open(InputFile file) throws IOException {
    Reading reading = file.reading();
    byte[] start = file.content().head(FileHead.LENGTH);
    if (start.length == 0 && file.folder().isEmpty()) {
      throw reading.fault("it is empty");
    }
    String given = file.folder().isPresent() ? "parquet" : reading.hints().format();
    if (given != null) {
      return named(given, reading).adapter().open(file);
    }
    FileHead head = new FileHead(start);
    ForeignFormats.refuse(head, reading);
    return matching(head)
        .orElseThrow(() -> ForeignFormats.unknown(head, reading))
        .adapter()
        .open(file);
  }

  /** Returns how to follow a stream with this first line, or nothing if it must be read whole. */
  public static Optional<LiveAdapter> follower(byte[] firstLine, Reading reading)
      throws InputException {
    FileHead head = new FileHead(firstLine);
    String given = reading.hints().format();
    if (head.isGzip() || head.isZip() || (given == null && ForeignFormats.has(head))) {
      return Optional.empty();
    }
    Optional<KnownFormat> entry =
        given != null
            ? Optional.of(named(given, reading))
            : matching(head).filter(found -> head.isPlainLine() || !found.name().equals("csv"));
    return entry.map(KnownFormat::follower);
  }

  private static Optional<KnownFormat> matching(FileHead head) {
    return TABLE.stream().filter(entry -> entry.signature().test(head)).findFirst();
  }

  private static KnownFormat named(String name, Reading reading) throws InputException {
    Optional<KnownFormat> entry =
        TABLE.stream().filter(each -> each.name().equals(name)).findFirst();
    return entry.orElseThrow(() -> reading.fault("no format is called " + Printable.brief(name)));
  }

  /** Returns the names that a caller may give, in alphabetical order. */
  public static List<String> names() {
    return TABLE.stream().map(KnownFormat::name).sorted().toList();
  }

  private static Features delimited(InputFile file) throws IOException {
    return DelimitedText.open(file.content(), file.reading());
  }

  private static Features delimited(InputStream stream, byte[] firstLine, Reading reading)
      throws IOException {
    return DelimitedText.follow(stream, Encoding.ofFirstLine(firstLine, reading), reading);
  }

  /**
   * Finds an adapter of the module of heavy formats, whose classes load only when they are needed.
   */
  private static Adapter heavy(String format) {
    return file -> {
      Adapter adapter;
      try {
        adapter =
            Class.forName("org.clappinq.formats.shared." + format + "Adapter")
                .asSubclass(Adapter.class)
                .getConstructor()
                .newInstance();
      } catch (ReflectiveOperationException e) {
        throw file.reading()
            .fault(
                "Parquet, GeoPackage, OSM PBF and XLSX need the module org.clappinq:clappinq-formats. Add it to your dependencies");
      }
      return adapter.open(file);
    };
  }
}

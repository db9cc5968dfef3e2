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
  public interface Follower {
    /** Returns the fixes, each as soon as it has arrived; the stream starts with the first line. */
    Features follow(InputStream stream, byte[] firstLine, Reading reading) throws IOException;
  }

  /** One line of the table. */
  private record Entry(
      String name, Predicate<Head> signature, Adapter adapter, @Nullable Follower follower) {
    Entry(String name, Predicate<Head> signature, Adapter adapter) {
      this(name, signature, adapter, null);
    }
  }

  /** The first whose signature fits is taken. */
  private static final List<Entry> TABLE =
      List.of(
          new Entry("shapefile", magic("\0\0'\n"), ShapefileFeatures::new),
          new Entry("flatgeobuf", magic("fgb\3fgb"), FlatGeobufFeatures::new),
          new Entry("parquet", magic("PAR1|PARE[\0-\37]"), heavy("Parquet")),
          new Entry("geopackage", magic("SQLite format 3\0"), heavy("GeoPackage")),
          new Entry("pbf", magic("\0\0..\n\tOSMHeader"), heavy("Pbf")),
          new Entry("xlsx", Head::isZip, heavy("Xlsx")),
          new Entry("gpx", xml("gpx"), GpxFeatures::new),
          new Entry("osm", xml("osm"), OsmXml::open),
          new Entry("kml", xml("kml|Document|Folder|Placemark"), KmlFeatures::new),
          new Entry("tcx", xml("TrainingCenterDatabase"), TcxFeatures::new),
          new Entry("nmea", NmeaFeatures.SIGNATURE, NmeaFeatures::open, NmeaFeatures::follow),
          new Entry(
              "geolife",
              text("(?i)Geolife trajectory|OziExplorer Track Point"),
              GeoLifeFeatures::new),
          new Entry("geojson", GeoJsonFeatures.SIGNATURE, GeoJsonFeatures::new),
          new Entry("overpass", OverpassJson.SIGNATURE, OverpassJson::open),
          new Entry("timeline", TimelineFeatures.SIGNATURE, TimelineFeatures::new),
          new Entry("json", Head::isJson, JsonTable::open),
          new Entry(
              "csv",
              head -> !head.isBinary() && head.xmlRoot().isEmpty(),
              Formats::delimited,
              Formats::delimited));

  private Formats() {}

  /** Tells a file's format, unless the caller has, and opens it. */
  public static Features open(InputFile file) throws IOException {
    Reading reading = file.reading();
    byte[] start = file.content().head(Head.LENGTH);
    if (start.length == 0 && file.folder().isEmpty()) {
      throw reading.fault("it is empty");
    }
    String given = file.folder().isPresent() ? "parquet" : reading.hints().format();
    if (given != null) {
      return named(given, reading).adapter().open(file);
    }
    Head head = new Head(start);
    ForeignFormats.refuse(head, reading);
    return matching(head)
        .orElseThrow(() -> ForeignFormats.unknown(head, reading))
        .adapter()
        .open(file);
  }

  /** Returns how to follow a stream with this first line, or nothing if it must be read whole. */
  public static Optional<Follower> follower(byte[] firstLine, Reading reading)
      throws InputException {
    Head head = new Head(firstLine);
    String given = reading.hints().format();
    if (head.isGzip() || head.isZip() || (given == null && ForeignFormats.has(head))) {
      return Optional.empty();
    }
    Optional<Entry> entry =
        given != null
            ? Optional.of(named(given, reading))
            : matching(head).filter(found -> head.isPlainLine() || !found.name().equals("csv"));
    return entry.map(Entry::follower);
  }

  private static Optional<Entry> matching(Head head) {
    return TABLE.stream().filter(entry -> entry.signature().test(head)).findFirst();
  }

  private static Entry named(String name, Reading reading) throws InputException {
    Optional<Entry> entry = TABLE.stream().filter(each -> each.name().equals(name)).findFirst();
    return entry.orElseThrow(() -> reading.fault("no format is called " + Printable.brief(name)));
  }

  /** Returns the names that a caller may give, in alphabetical order. */
  public static List<String> names() {
    return TABLE.stream().map(Entry::name).sorted().toList();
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

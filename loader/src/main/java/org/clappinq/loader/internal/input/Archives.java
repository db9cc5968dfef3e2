package org.clappinq.loader.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.format.FileHead;
import org.clappinq.loader.internal.format.ForeignFormats;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Expansion;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;

/** Unpacks gzip and zip. An entry's name only chooses it, and never becomes a path. */
final class Archives {
  /**
   * A GTFS feed's places are its stops; data often comes with notes, or a copy for Google Earth.
   */
  private static final List<Predicate<String>> PREFERENCES =
      List.of(
          named("(.*/)?stops\\.txt|Takeout/.*/Records\\.json"),
          named(".*\\.(shp|fgb|csv|tsv|geojson[ls]?|ndjson|jsonl|gpx|osm)"),
          named("doc\\.kml|(.*/)?(Records|Timeline|location-history)\\.json"),
          named(".*\\.(gpkg|(geo)?parquet|pbf|km[lz]|tcx|nmea|plt)"),
          named(".*\\.(json|txt|dat|tab|xyz)"),
          named(".*\\.xls[xm]"),
          named(".*"));

  /** Files that are not notes, and so are named when another is preferred. */
  private static final Predicate<String> DATA =
      PREFERENCES.get(1).or(PREFERENCES.get(3)).or(PREFERENCES.get(5));

  private static final Predicate<String> CLUTTER = named("(.*/)?(__MACOSX/.*|\\.[^/.][^/]*)|.*/");
  private static final Predicate<String> WORKBOOK =
      named("\\[Content_Types]\\.xml|(_rels|docProps|xl)/.*");

  /** Enough bytes for the name of a zip archive's first entry. */
  private static final int FIRST_ENTRY = 512;

  /** The record that ends a zip archive, with the longest comment. */
  private static final int LONGEST_END = 22 + 0xFFFF;

  private Archives() {}

  private static Predicate<String> named(String pattern) {
    return Pattern.compile("(?is)" + pattern).asMatchPredicate();
  }

  /** Returns what is inside, or the bundle itself if it is no archive. A workbook is none. */
  static Bundle unpack(Bundle packed, Workspace workspace) throws IOException {
    Bundle inner = unpackOnce(packed, packed.content(), workspace);
    FileHead head = headOf(inner);
    if (head.firstEntry().toLowerCase(Locale.ROOT).endsWith(".kml")) {
      inner = unpackOnce(inner, packed.content(), workspace);
      head = headOf(inner);
    }
    if (inner != packed && (head.isGzip() || (head.isZip() && !WORKBOOK.test(head.firstEntry())))) {
      throw inner.reading().fault("it is an archive inside an archive. Unpack it first");
    }
    return inner;
  }

  private static FileHead headOf(Bundle bundle) throws IOException {
    return new FileHead(bundle.content().head(FIRST_ENTRY));
  }

  /** The limit on expansion counts from the outermost file. */
  private static Bundle unpackOnce(Bundle packed, Content outermost, Workspace workspace)
      throws IOException {
    Content archive = packed.content();
    Reading reading = packed.reading();
    FileHead head = headOf(packed);
    try {
      if (head.isGzip()) {
        try (InputStream gzip = new GZIPInputStream(archive.open(0), 1 << 16)) {
          return new Bundle(
              workspace.copy(new Bounded(gzip, outermost, reading)), workspace, reading);
        }
      }
      if (!head.isZip() || WORKBOOK.test(head.firstEntry())) {
        return packed;
      }
      requireEnd(archive);
      List<String> names = list(archive, outermost, reading);
      return names.contains("xl/workbook.xml")
          ? packed
          : extract(archive, choose(names, reading), workspace, reading);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw reading.fault(
          "the archive is damaged, cut short or encrypted. Download it again, or unpack it first");
    }
  }

  /** Read as a stream, an archive that is cut between two entries would only seem to have fewer. */
  private static void requireEnd(Content archive) throws IOException {
    byte[] tail = archive.at(Math.max(0, archive.channel().size() - LONGEST_END), LONGEST_END);
    if (!new String(tail, ISO_8859_1).contains("PK\5\6")) {
      throw new EOFException();
    }
  }

  private static List<String> list(Content archive, Content outermost, Reading reading)
      throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(archive.open(0), ISO_8859_1)) {
      InputStream bounded = new Bounded(zip, outermost, reading);
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (names.size() == InputLimits.ENTRIES) {
          throw reading.pastLimit("the archive", InputLimits.ENTRIES, "file");
        }
        names.add(entry.getName());
        bounded.transferTo(OutputStream.nullOutputStream());
      }
    }
    names.removeIf(CLUTTER);
    return names;
  }

  private static String choose(List<String> names, Reading reading) throws InputException {
    String wanted = reading.hints().entry();
    if (wanted == null) {
      ForeignFormats.refuseContainer(names, reading);
    }
    List<Predicate<String>> preferences =
        wanted == null
            ? PREFERENCES
            : List.of(wanted::equals, named("(.*/)?" + Pattern.quote(wanted) + "(\\.shp)?"));
    List<String> found =
        preferences.stream()
            .map(test -> names.stream().filter(test).toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(names);
    if (names.isEmpty()) {
      throw reading.fault("the archive is empty");
    }
    if (found.size() > 1 || preferences.stream().noneMatch(test -> test.test(found.get(0)))) {
      throw reading.fault("choose one of the archive's files with --entry: " + listed(found));
    }
    List<String> others = names.stream().filter(DATA.and(Predicate.not(found::contains))).toList();
    if (wanted == null && !others.isEmpty() && !found.get(0).equalsIgnoreCase("doc.kml")) {
      reading.notice("The archive also has " + listed(others) + ", which --entry would choose.");
    }
    return found.get(0);
  }

  private static String listed(List<String> names) {
    return names.stream().limit(20).map(Printable::brief).collect(Collectors.joining(", "));
  }

  /** The listing has been through every entry, so the expansion is known to be within the limit. */
  private static Bundle extract(
      Content archive, String chosen, Workspace workspace, Reading reading) throws IOException {
    Content main = null;
    Map<String, Content> companions = new HashMap<>();
    Map<String, Content> documents = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(archive.open(0), ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String extension = Bundle.extension(entry.getName());
        if (main == null && entry.getName().equals(chosen)) {
          main = workspace.copy(zip);
        } else if (Bundle.COMPANIONS.contains(extension)
            && Bundle.stem(entry.getName()).equalsIgnoreCase(Bundle.stem(chosen))) {
          companions.put(extension, workspace.copy(zip));
        } else if (chosen.equalsIgnoreCase("doc.kml")
            && extension.equals("kml")
            && !CLUTTER.test(entry.getName())) {
          documents.put(entry.getName(), workspace.copy(zip));
        }
      }
    }
    Reading inner = reading.named(reading.name() + " (" + Printable.brief(chosen) + ")");
    Bundle bundle = new Bundle(Objects.requireNonNull(main), workspace, inner);
    companions.forEach(bundle::add);
    bundle.otherDocuments().putAll(documents);
    return bundle;
  }

  /** Compares what has come out with what has gone in, so that a bomb is stopped early. */
  private static final class Bounded extends FilterInputStream {
    private final Content archive;
    private final Reading reading;
    private long expanded;

    Bounded(InputStream unpacked, Content archive, Reading reading) {
      super(unpacked);
      this.archive = archive;
      this.reading = reading;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      expanded += Math.max(count, 0);
      Expansion.check(expanded, archive.reached(), reading);
      return count;
    }
  }
}

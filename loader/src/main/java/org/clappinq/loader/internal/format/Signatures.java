package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.Format;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;

/** Tells a format from the first bytes, since names of downloads and streams say little. */
final class Signatures {
  private static final int HEAD = 1 << 16;
  private static final String SHAPEFILE = "\0\0'\n";
  private static final String FLATGEOBUF = "fgb\3fgb";
  private static final Pattern JSON =
      Pattern.compile("(?s)(?:[\\s\\x1E]|//[^\\r\\n]*+|/\\*.*?\\*/)*+(?:\\[\\s*+)?\\{\\s*+[\"'}/]");
  private static final Pattern XML =
      Pattern.compile("\\s*+<(?:\\?xml|!|[\\w:]++(?:\\s|>\\s*+<|/>))");
  private static final Pattern ROOT =
      Pattern.compile("(?s)<!--.*?-->|<(?:[\\w.-]++:)?([A-Za-z_][\\w.-]*+)");
  private static final Pattern BINARY = Pattern.compile("[\\x01-\\x06\\x0E-\\x19]");
  private static final Pattern MAY_BE_STRUCTURED = Pattern.compile("\\s*[<{\\[/\\x1E]");
  private static final String CONVERT =
      "Convert it to CSV or GeoJSON first, with ogr2ogr for example";

  /** Formats that people bring and that are not read, with what to do instead. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "SQLite format 3", "a GeoPackage or SQLite database. " + CONVERT,
          "PAR1", "a Parquet file. " + CONVERT,
          "\u00D0\u00CF\u0011\u00E0", "a spreadsheet's workbook. Save the sheet as CSV",
          "\0\0\0\r\n\tOSMHeader",
              "OSM PBF. Convert it to OSM XML first, with osmium cat for example",
          "\0\0\0\u000E\n\tOSMHeader",
              "OSM PBF. Convert it to OSM XML first, with osmium cat for example",
          "BZh9", "packed with bzip2. Unpack it first",
          "\u00FD7zXZ", "packed with xz. Unpack it first",
          "7z\u00BC\u00AF", "a 7z archive. Unpack it first");

  private Signatures() {}

  static boolean isGzip(byte[] head) {
    return startsWith(head, "\u001F\u008B");
  }

  static boolean isZip(byte[] head) {
    return startsWith(head, "PK\3\4") || startsWith(head, "PK\5\6");
  }

  /** Returns whether a first line cannot be the start of anything but delimited text. */
  static boolean startsDelimitedText(byte[] line, Reading reading) {
    if (isGzip(line) || isZip(line)) {
      return false;
    }
    if (reading.hints().format() != null) {
      return reading.hints().format().equals("csv");
    }
    String text = text(line);
    return !BINARY.matcher(text).find()
        && !startsWith(line, SHAPEFILE)
        && !MAY_BE_STRUCTURED.matcher(text).lookingAt();
  }

  static Format formatOf(Content content, Reading reading) throws IOException {
    byte[] head = content.head(HEAD);
    String given = reading.hints().format();
    if (head.length == 0) {
      throw reading.fault("it is empty");
    }
    if (given != null) {
      return Format.valueOf(given.toUpperCase(java.util.Locale.ROOT));
    }
    if (startsWith(head, SHAPEFILE) || startsWith(head, FLATGEOBUF)) {
      return startsWith(head, SHAPEFILE) ? Format.SHAPEFILE : Format.FLATGEOBUF;
    }
    if (isGzip(head) || isZip(head)) {
      throw reading.fault("it is an archive inside an archive. Unpack it first");
    }
    for (Map.Entry<String, String> other : OTHERS.entrySet()) {
      if (startsWith(head, other.getKey())) {
        throw reading.fault("it is " + other.getValue());
      }
    }
    String text = text(head);
    if (BINARY.matcher(text).results().count() > 2 + text.length() / 100) {
      throw reading.fault("it is neither text, a shapefile nor FlatGeobuf. " + CONVERT);
    }
    if (JSON.matcher(text).lookingAt()) {
      return Format.GEOJSON;
    }
    return XML.matcher(text).lookingAt() ? xmlFormat(text, reading) : Format.CSV;
  }

  private static Format xmlFormat(String text, Reading reading) throws IOException {
    String root = "";
    for (Matcher tag = ROOT.matcher(text); root.isEmpty() && tag.find(); ) {
      root = tag.group(1) == null ? "" : tag.group(1);
    }
    if (root.equals("gpx") || root.equals("osm")) {
      return root.equals("gpx") ? Format.GPX : Format.OSM;
    }
    throw reading.fault(
        root.equalsIgnoreCase("html")
            ? "it is a web page. Download the data that the page offers"
            : "it is XML that starts with <"
                + Printable.brief(root)
                + ">, not GPX or OSM. "
                + CONVERT);
  }

  private static String text(byte[] head) {
    return new String(head, Encoding.evident(head).orElse(ISO_8859_1)).replace("\uFEFF", "");
  }

  private static boolean startsWith(byte[] head, String signature) {
    return head.length >= signature.length()
        && new String(head, 0, signature.length(), ISO_8859_1).equals(signature);
  }
}

package org.clappinq.loader.internal.format;

import static org.clappinq.loader.internal.format.Signatures.json;
import static org.clappinq.loader.internal.format.Signatures.magic;
import static org.clappinq.loader.internal.format.Signatures.text;
import static org.clappinq.loader.internal.format.Signatures.xml;

import java.util.List;
import java.util.function.Predicate;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;

/** Formats that people bring and that are not read, each with a way to one that is. */
public final class ForeignFormats {
  private static final String GDAL = "Convert it with: ogr2ogr out.gpkg FILE";
  private static final String SHEET = "Save it as XLSX, or convert it with: ogr2ogr out.xlsx FILE";
  private static final String OSMIUM = "Convert it with: osmium cat FILE -o out.osm.pbf";
  private static final String OLE = "\u00D0\u00CF\u0011\u00E0";

  private record Foreign(Predicate<FileHead> signature, String name, String remedy) {}

  private static final List<Foreign> TABLE =
      List.of(
          new Foreign(
              magic("[\u000C\u000E].{7}\\.FIT"), "a Garmin FIT file", gpsbabel("garmin_fit")),
          new Foreign(magic("MsRcf\0"), "a Garmin GDB file", gpsbabel("gdb")),
          new Foreign(magic(".{8,16}GRMREC0"), "a Garmin GPI file", gpsbabel("garmin_gpi")),
          new Foreign(
              text("A\\w{3}[^\r\n]*\\s+(H[^\r\n]*\\s+){0,20}?HFDTE"),
              "an IGC flight log",
              gpsbabel("igc")),
          new Foreign(
              magic(OLE + ".*E\0n\0c\0r\0y\0p\0t\0(e\0d\0P|i\0o\0n\0I)"),
              "an encrypted workbook",
              "Save it again without its password"),
          new Foreign(magic(OLE), "an Excel 97 workbook (XLS) or an encrypted one", SHEET),
          new Foreign(magic("\u00FF\u00E0\4o5m2"), "OpenStreetMap's o5m", OSMIUM),
          new Foreign(text("n\\d+ (v\\d+ |T)[^\r\n]* x[-\\d.]* y"), "OpenStreetMap's OPL", OSMIUM),
          new Foreign(
              xml("osmChange"),
              "a file of changes to OpenStreetMap",
              "Apply it with: osmium apply-changes EXTRACT FILE -o out.osm.pbf"),
          new Foreign(xml("FeatureCollection"), "GML", GDAL),
          new Foreign(xml("rss|feed"), "a GeoRSS feed", GDAL),
          new Foreign(xml("(?i)html"), "a web page", "Download the data that the page offers"),
          new Foreign(json("type=Topology"), "TopoJSON", GDAL),
          new Foreign(
              json("features\\[]\\.geometry\\.(x|rings|paths|points)")
                  .and(json("features\\[]\\.attributes")),
              "Esri JSON",
              GDAL),
          new Foreign(
              text("(?i)!table\\s+!version|Version\\s+\\d+\\s+Charset"), "a MapInfo table", GDAL),
          new Foreign(
              text("\\s*(999\\s+[^\r\n]*\\s+)?0\\s+SECTION\\s+2\\s"), "a DXF drawing", GDAL),
          new Foreign(
              magic("ARROW1\0"),
              "an Arrow or Feather file",
              "Convert it with pyarrow: parquet.write_table(feather.read_table('FILE'), 'out.parquet')"),
          new Foreign(
              magic("PMTiles[\2\3]"),
              "an archive of map tiles",
              "Load the data that they were made from"),
          new Foreign(
              magic("%PDF-|\u0089PNG|\u00FF\u00D8\u00FF|II\\*\0|MM\0\\*"),
              "a picture or a PDF",
              "Load the data that it was made from"),
          new Foreign(
              text("version https://git-lfs"),
              "a Git LFS pointer",
              "Fetch the file with: git lfs pull"),
          new Foreign(magic("BZh[1-9]1AY"), "packed with bzip2", "Unpack it with: bunzip2 FILE"),
          new Foreign(magic("\u00FD7zXZ"), "packed with xz", "Unpack it with: unxz FILE"),
          new Foreign(magic("\\(\u00B5/\u00FD"), "packed with zstd", "Unpack it with: unzstd FILE"),
          new Foreign(magic("7z\u00BC\u00AF|Rar!\u001A"), "a 7z or RAR archive", "Unpack it first"),
          new Foreign(magic(".{256}\0ustar"), "a tar archive", "Unpack it with: tar -xf FILE"));

  private ForeignFormats() {}

  private static String gpsbabel(String format) {
    return "Convert it with: gpsbabel -i " + format + " -f FILE -o gpx -F out.gpx";
  }

  static boolean has(FileHead head) {
    return TABLE.stream().anyMatch(foreign -> foreign.signature().test(head));
  }

  static void refuse(FileHead head, Reading reading) throws InputException {
    for (Foreign foreign : TABLE) {
      if (foreign.signature().test(head)) {
        throw reading.fault("it is " + foreign.name() + ". " + foreign.remedy());
      }
    }
  }

  /** Refuses a folder or an archive whose files together are one foreign format. */
  public static void refuseContainer(List<String> files, Reading reading) throws InputException {
    if (files.contains("content.xml")) {
      throw reading.fault("it is an OpenDocument file (ODS). " + SHEET);
    }
    if (files.stream().anyMatch(name -> name.endsWith(".gdbtable"))) {
      throw reading.fault(
          "it is an Esri file geodatabase. Convert its folder, unpacked, with: ogr2ogr out.gpkg FILE.gdb");
    }
  }

  static InputException unknown(FileHead head, Reading reading) {
    String what =
        head.xmlRoot()
            .map(
                root ->
                    "XML that starts with <"
                        + Printable.brief(root)
                        + ">, which is no format that is read")
            .orElse("neither text nor a binary format that is read, or it is encrypted");
    return reading.fault("it is " + what + ". Export the data as GeoPackage, GeoJSON, GPX or CSV");
  }
}

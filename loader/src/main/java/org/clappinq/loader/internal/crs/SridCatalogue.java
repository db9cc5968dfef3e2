package org.clappinq.loader.internal.crs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Reference;
import org.h2gis.functions.factory.H2GISFunctions;

/** The rows that H2GIS puts into {@code SPATIAL_REF_SYS}, read from its jar when first needed. */
public final class SridCatalogue {
  static final int WEB_MERCATOR = 3857;
  private static final Set<Integer> WEB_MERCATORS =
      Set.of(WEB_MERCATOR, 3785, 900913, 102100, 102113);

  record Entry(int srid, String wkt, String proj) {
    boolean isGeographic() {
      return proj.contains("+proj=longlat") || wkt.startsWith("GEOG");
    }

    /** Returns what its coordinates are multiplied by for the library, which knows no grads. */
    double scale() {
      return isGeographic() && wkt.contains("UNIT[\"grad\"") ? 0.9 : 1;
    }
  }

  private SridCatalogue() {}

  /** Returns whether H2GIS has the SRID. */
  public static boolean knows(int srid) {
    return srid == Reference.WGS84 || find(srid).isPresent();
  }

  /** Returns whether the SRID's coordinates are longitude and latitude. */
  public static boolean isGeographic(int srid) {
    return srid == Reference.WGS84
        || (srid != 0 && find(srid).filter(Entry::isGeographic).isPresent());
  }

  /** Returns whether the SRID is one of the codes of web maps' projection. */
  public static boolean isWebMercator(int srid) {
    return WEB_MERCATORS.contains(srid);
  }

  static Optional<Entry> find(int srid) {
    return Optional.ofNullable(Script.ENTRIES.get(srid));
  }

  /** Returns every entry by rising SRID, which puts EPSG's codes before ESRI's. */
  static Collection<Entry> entries() {
    return Script.ENTRIES.values();
  }

  /** A class of its own, so that a load in SRID 4326 or 0 never pays for reading the script. */
  private static final class Script {
    private static final Pattern ROW = Pattern.compile("\\((\\d+), ?'\\w+', ?\\d+, ?'");
    static final Map<Integer, Entry> ENTRIES = read();

    private static Map<Integer, Entry> read() {
      Map<Integer, Entry> entries = new TreeMap<>();
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(
                  Objects.requireNonNull(
                      H2GISFunctions.class.getResourceAsStream("spatial_ref_sys.sql")),
                  UTF_8))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          Matcher row = ROW.matcher(line);
          if (row.find()) {
            int projEnd = line.lastIndexOf('\'');
            int projStart = line.lastIndexOf('\'', projEnd - 1);
            int wktEnd = Math.max(row.end(), line.lastIndexOf('\'', projStart - 1));
            int srid = Integer.parseInt(row.group(1));
            String proj = line.substring(projStart + 1, projEnd);
            entries.put(srid, new Entry(srid, line.substring(row.end(), wktEnd), proj));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return entries;
    }
  }
}

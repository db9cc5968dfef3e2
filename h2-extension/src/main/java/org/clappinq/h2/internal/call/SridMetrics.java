package org.clappinq.h2.internal.call;

import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.core.Metric;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.table.Table;
import org.h2.value.ValueInteger;
import org.locationtech.jts.geom.Envelope;

/** Tells geographic SRIDs from planar ones by H2GIS's SPATIAL_REF_SYS, with no right needed. */
final class SridMetrics {
  /** WGS 84, without and with a height. The catalogue has no geographic SRID with one. */
  private static final Set<Integer> WGS84 = Set.of(4326, 4979);

  /** EPSG adds geographic codes to this range every year. Outside it, a code is the user's own. */
  private static final int FIRST_EPSG_CODE = 2000;

  private static final int LAST_EPSG_CODE = 32767;

  private static final Envelope DEGREES = new Envelope(-360, 360, -90, 90);
  private static final Pattern ANGLE =
      Pattern.compile("(?<!LENGTH)UNIT\\s*\\[\\s*\"[^\"]*\"\\s*,\\s*(\\d+(\\.\\d*)?([eE]-?\\d+)?)");

  private enum Units {
    DEGREES,
    OTHER_ANGLES,
    LENGTHS,
    UNKNOWN
  }

  private SridMetrics() {}

  static boolean isInDegrees(SessionLocal session, int srid) {
    return units(session, srid) == Units.DEGREES;
  }

  static Metric metric(SessionLocal session, int srid, Supplier<Envelope> extent) {
    Units units = units(session, srid);
    if (units == Units.OTHER_ANGLES) {
      throw SqlErrors.unfitTable(
          "SRID %s counts its angles in grads or another unit than degrees; convert the coordinates, as `clappinq load --to-srid 4326` does"
              .formatted(srid));
    }
    if (units == Units.UNKNOWN
        && srid >= FIRST_EPSG_CODE
        && srid <= LAST_EPSG_CODE
        && DEGREES.covers(extent.get())) {
      throw SqlErrors.unfitTable(
          "SRID %s is not in PUBLIC.SPATIAL_REF_SYS, and these coordinates could be degrees; add its row there, or set the SRID to 4326 for degrees or to 0 for a plane"
              .formatted(srid));
    }
    return units == Units.DEGREES ? Metric.SPHERE : Metric.PLANE;
  }

  private static Units units(SessionLocal session, int srid) {
    if (srid == 0 || WGS84.contains(srid)) {
      return srid == 0 ? Units.LENGTHS : Units.DEGREES;
    }
    Database database = session.getDatabase();
    Table systems =
        database
            .getMainSchema()
            .findTableOrView(session, database.sysIdentifier("SPATIAL_REF_SYS"));
    if (systems == null || systems.findPrimaryKey() == null) {
      throw SqlErrors.unfitTable(
          "PUBLIC.SPATIAL_REF_SYS is missing, so it is unknown whether SRID "
              + srid
              + " is in degrees; restore it by calling H2GISFunctions.registerSpatialTables");
    }
    SearchRow key = systems.getTemplateRow();
    key.setValue(columnId(systems, "SRID"), ValueInteger.get(srid));
    Cursor found = systems.getPrimaryKey().find(session, key, key, false);
    if (!found.next()) {
      return Units.UNKNOWN;
    }
    Row system = found.get();
    String proj = system.getValue(columnId(systems, "PROJ4TEXT")).getString();
    String wkt = system.getValue(columnId(systems, "SRTEXT")).getString();
    if (wkt != null && wkt.startsWith("GEOG")) {
      return isOtherThanDegrees(wkt) ? Units.OTHER_ANGLES : Units.DEGREES;
    }
    return proj != null && proj.contains("+proj=longlat") ? Units.DEGREES : Units.LENGTHS;
  }

  /** The axes' unit is the last that a definition gives, in radians. PROJ's text lacks it. */
  private static boolean isOtherThanDegrees(String wkt) {
    double radians = Math.toRadians(1);
    for (int at = wkt.indexOf("UNIT"); at >= 0; at = wkt.indexOf("UNIT", at + 1)) {
      Matcher unit = ANGLE.matcher(wkt).useTransparentBounds(true).region(at, wkt.length());
      radians = unit.lookingAt() ? Double.parseDouble(unit.group(1)) : radians;
    }
    return Math.abs(Math.toDegrees(radians) - 1) > 1e-4;
  }

  private static int columnId(Table table, String name) {
    boolean lowerCase = table.getDatabase().getSettings().databaseToLower;
    return table.getColumn(lowerCase ? name.toLowerCase(Locale.ROOT) : name).getColumnId();
  }
}

package org.clappinq.h2.internal.call;

import java.util.Locale;
import org.clappinq.core.Metric;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.table.Table;
import org.h2.value.ValueInteger;

/** Tells geographic SRIDs from planar ones by H2GIS's SPATIAL_REF_SYS, with no right needed. */
final class SridMetrics {
  private static final int WGS84 = 4326;

  private SridMetrics() {}

  static Metric metric(SessionLocal session, int srid) {
    return srid == WGS84 || (srid != 0 && isGeographic(session, srid))
        ? Metric.SPHERE
        : Metric.PLANE;
  }

  private static boolean isGeographic(SessionLocal session, int srid) {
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
      return false;
    }
    Row system = found.get();
    String proj = system.getValue(columnId(systems, "PROJ4TEXT")).getString();
    String wkt = system.getValue(columnId(systems, "SRTEXT")).getString();
    return (proj != null && proj.contains("+proj=longlat"))
        || (wkt != null && wkt.startsWith("GEOG"));
  }

  private static int columnId(Table table, String name) {
    boolean lowerCase = table.getDatabase().getSettings().databaseToLower;
    return table.getColumn(lowerCase ? name.toLowerCase(Locale.ROOT) : name).getColumnId();
  }
}

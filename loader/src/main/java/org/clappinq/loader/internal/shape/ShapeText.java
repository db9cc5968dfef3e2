package org.clappinq.loader.internal.shape;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.LenientJson;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** Reads a geometry from one cell. */
public final class ShapeText {
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)\\s*(?:SRID=(\\d{1,9});\\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
              + "\\s*(?:ZM|Z|M)?\\s*(?:\\(|EMPTY)");
  private static final Pattern WKB =
      Pattern.compile(
          "(?:\\\\x|0x)?((?:010[1-7]|01[EDB][\\p{XDigit}]0[37B]|00[02468ACE]0000)\\p{XDigit}{34,}+)");
  private static final Pattern JSON =
      Pattern.compile("(?s)\\s*\\{.*?[\"'](coordinates|geometries)[\"']");

  private ShapeText() {}

  /** Returns whether the cell starts as a geometry does. */
  public static boolean resembles(String cell) {
    return WKT.matcher(cell).lookingAt()
        || JSON.matcher(cell).lookingAt()
        || (WKB.matcher(cell).matches() && isWkb(cell));
  }

  /** A hash may start as WKB does. */
  private static boolean isWkb(String cell) {
    try {
      return parse(cell) != null;
    } catch (ShapeException e) {
      return false;
    }
  }

  /** Returns the geometry, with the SRID that it states if any; null stands for an empty one. */
  public static @Nullable Geometry parse(String cell) throws ShapeException {
    try {
      Matcher wkt = WKT.matcher(cell);
      if (wkt.lookingAt()) {
        Geometry geometry = new WKTReader().read(checked(cell.substring(wkt.start(2))));
        geometry.setSRID(wkt.group(1) == null ? 0 : Integer.parseInt(wkt.group(1)));
        return geometry;
      }
      Matcher wkb = WKB.matcher(cell);
      if (wkb.matches()) {
        return new WKBReader().read(HexFormat.of().parseHex(wkb.group(1)));
      }
      try (JsonParser json = LenientJson.FACTORY.createParser(cell)) {
        json.nextToken();
        return JsonShape.read(json).build();
      }
    } catch (ParseException | IOException | RuntimeException | StackOverflowError e) {
      // JTS meets damage with unchecked exceptions, and does not bound the nesting of WKB.
      throw new ShapeException("it is not valid WKT, WKB or GeoJSON");
    }
  }

  /** JTS stops at the first geometry's end, so it would pass over whatever follows. */
  private static String checked(String wkt) throws ShapeException {
    int depth = 0;
    for (int i = 0; i < wkt.length(); i++) {
      char c = wkt.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth > InputLimits.DEPTH) {
        throw new ShapeException("it is nested deeper than the limit of " + InputLimits.DEPTH);
      }
      if (c == ')' && depth == 0 && !wkt.substring(i + 1).isBlank()) {
        throw new ShapeException("text follows its end");
      }
    }
    return wkt;
  }
}

package org.clappinq.loader.internal.input;

import java.util.Optional;
import java.util.regex.Pattern;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.crs.SridNames;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.locationtech.jts.geom.Envelope;

/** Makes what a binary format's header says of its coordinates into a reference. */
final class StatedSystem {
  private static final Envelope WORLD = new Envelope(-180.001, 180.001, -90.001, 90.001);
  private static final Pattern PLANAR =
      Pattern.compile("(?i)PROJCS|LOCAL_CS|(PROJ|PROJECTED|ENG|ENGINEERING)CRS");

  private StatedSystem() {}

  /**
   * Planar distances are right without an SRID, so only an unknown system in degrees is refused.
   */
  static Reference reference(String code, String wkt, Envelope extent, Reading reading)
      throws InputException {
    Optional<Integer> named = SridNames.ofName(code);
    if (named.isPresent()) {
      return Reference.stated(named.get());
    }
    if (wkt.isBlank()) {
      return WORLD.covers(extent) ? Reference.LIKE_DEGREES : Reference.UNKNOWN;
    }
    Optional<Integer> srid = SridNames.ofWkt(wkt);
    if (srid.isEmpty() && reading.hints().srid() == null && !PLANAR.matcher(wkt).find()) {
      throw reading.fault(
          "its coordinate system is none that H2GIS knows. Give its EPSG code with --srid");
    }
    return srid.map(Reference::stated).orElse(Reference.UNKNOWN);
  }
}

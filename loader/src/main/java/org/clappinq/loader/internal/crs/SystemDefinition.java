package org.clappinq.loader.internal.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.loader.shared.PlainNumber;

/**
 * What makes two reference systems the same, in a form that does not depend on whether ESRI, GDAL
 * or WKT2 spelt it.
 *
 * @param mathematics equal for systems that differ at most in their datum
 * @param datumNames the names of the datum and of its geographic system, reduced to their essence
 * @param datumCode the datum's EPSG code, or empty if the text gives none
 */
record SystemDefinition(Mathematics mathematics, Set<String> datumNames, String datumCode) {
  private static final MathContext PRECISION = new MathContext(9);

  private static final Pattern INESSENTIAL =
      Pattern.compile("^(gcs|d)_|datum|ensemble|19(?=\\d\\d)|[^a-z0-9+]");

  /** The earlier word wins: a transverse Mercator is no plain Mercator. */
  private static final List<String> METHODS =
      List.of(
          "south_orient",
          "transverse",
          "conformal",
          "albers",
          "azimuthal",
          "stereographic",
          "hotine",
          "mercator",
          "krovak",
          "cassini",
          "polyconic");

  /**
   * The numbers of a system.
   *
   * @param parameters without their names, which differ between dialects, and without the zeros and
   *     ones that some dialects leave out
   */
  record Mathematics(String method, List<Double> earth, double unit, Set<Double> parameters) {}

  static SystemDefinition of(WktNode system) {
    WktNode ellipsoid = system.all("SPHEROID", "ELLIPSOID").findFirst().orElse(system);
    double meridian =
        system.all("PRIMEM").mapToDouble(node -> node.number(1)).findFirst().orElse(0);
    double unit =
        Stream.concat(Stream.of(system), system.children("AXIS"))
            .flatMap(node -> node.children("UNIT", "LENGTHUNIT", "ANGLEUNIT"))
            .mapToDouble(node -> node.number(1))
            .findFirst()
            .orElse(1);
    Set<Double> parameters =
        system
            .all("PARAMETER")
            .map(node -> rounded(node.number(1)))
            .filter(value -> value != 0 && value != 1)
            .collect(Collectors.toSet());
    List<Double> earth =
        List.of(rounded(ellipsoid.number(1)), rounded(ellipsoid.number(2)), Math.rint(meridian));
    Set<String> datumNames =
        system
            .all("GEOGCS", "GEOGCRS", "BASEGEOGCRS", "BASEGEODCRS", "DATUM", "ENSEMBLE")
            .map(node -> essence(node.text(0)))
            .collect(Collectors.toSet());
    String datumCode =
        system
            .all("DATUM")
            .flatMap(datum -> datum.children("AUTHORITY"))
            .map(id -> id.text(1))
            .findFirst()
            .orElse("");
    return new SystemDefinition(
        new Mathematics(method(system), earth, rounded(unit), parameters), datumNames, datumCode);
  }

  /** Returns the EPSG codes that the datum's names stand for: ESRI's D_Israel is Israel 1993. */
  Set<String> codesOfDatumNames() {
    return datumNames.stream()
        .flatMap(name -> EpsgTable.DATUM_CODES.find(name).stream())
        .map(line -> line.get(0))
        .collect(Collectors.toSet());
  }

  /** Rules out most of the catalogue by its parameters, which is far cheaper than parsing. */
  boolean mayMatch(String wkt1) {
    int start = wkt1.lastIndexOf("PARAMETER[");
    while (start >= 0) {
      double value =
          rounded(
              PlainNumber.parse(
                  wkt1.substring(wkt1.indexOf(',', start) + 1, wkt1.indexOf(']', start))));
      if (!Double.isNaN(value)
          && value != 0
          && value != 1
          && !mathematics.parameters().contains(value)) {
        return false;
      }
      start = wkt1.lastIndexOf("PARAMETER[", start - 1);
    }
    return true;
  }

  private static String method(WktNode system) {
    String name =
        system
            .all("PROJECTION", "METHOD")
            .map(node -> node.text(0))
            .findFirst()
            .orElse("")
            .toLowerCase(Locale.ROOT)
            .replace(' ', '_')
            .replace("gauss_kruger", "transverse");
    return METHODS.stream().filter(name::contains).findFirst().orElse(name);
  }

  /** Gives "GCS_WGS_1984", "D_WGS_1984" and "WGS 84" the same form. */
  private static String essence(String name) {
    return INESSENTIAL.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static double rounded(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(PRECISION).doubleValue()
        : value;
  }
}

package org.clappinq.loader.internal.crs;

import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.clappinq.loader.shared.Reference;

/** Finds the SRID that a file means by a name or by well-known text. */
public final class SridNames {
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:EPSG|ESRI)(?:[:/]|\\.xml#)(?:[\\d.]*[:/])?(\\d{1,9})$");
  private static final Pattern OGC_NAME = Pattern.compile("(?i)(?:CRS:?(84|83|27)h?|WGS ?84)$");
  private static final Map<String, Integer> OGC_SYSTEMS = Map.of("83", 4269, "27", 4267);
  private static final Pattern WEB_MERCATOR =
      Pattern.compile("(?i)web.mercator|pseudo.mercator|auxiliary.sphere|popular.visuali");
  private static final int KROVAK_EAST_NORTH = 5514;
  private static final Pattern NOT_A_WORD = Pattern.compile("[^a-z0-9]+");
  private static final String[] SYSTEMS = {
    "PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS"
  };

  private SridNames() {}

  /** Reads "EPSG:3067" and its spellings as a URN or a URL. */
  public static Optional<Integer> ofName(String name) {
    Matcher code = CODE.matcher(name.strip());
    if (code.find()) {
      return Optional.of(horizontal(Integer.parseInt(code.group(1))));
    }
    Matcher ogc = OGC_NAME.matcher(name.strip());
    return ogc.find()
        ? Optional.of(OGC_SYSTEMS.getOrDefault(String.valueOf(ogc.group(1)), Reference.WGS84))
        : Optional.empty();
  }

  /**
   * Returns a system without its heights, which a load drops: 4326 for 4979, and 28992 for 7415.
   */
  public static int horizontal(int srid) {
    return srid == 0 || srid == Reference.WGS84
        ? srid
        : EpsgTable.HORIZONTAL_PARTS
            .find(srid)
            .map(line -> Integer.parseInt(line.get(0)))
            .orElse(srid);
  }

  /**
   * Reads WKT 1, ESRI's dialect of it or WKT2. Text without a known code is compared with each
   * entry of the catalogue. Of a compound or bound system, the first horizontal one counts.
   */
  public static Optional<Integer> ofWkt(String wkt) {
    return WktNode.parse(wkt)
        .flatMap(root -> root.all(SYSTEMS).findFirst())
        .flatMap(system -> code(system).or(() -> match(system)))
        .or(() -> ofName(wkt));
  }

  private static Optional<Integer> code(WktNode system) {
    return system
        .children("AUTHORITY", "ID")
        .flatMap(id -> ofName(id.text(0) + ":" + id.text(1)).stream())
        .filter(SridCatalogue::knows)
        .findFirst();
  }

  private static Optional<Integer> match(WktNode system) {
    if (system
        .all("PROJCS", "PROJCRS", "PROJECTION", "METHOD")
        .anyMatch(node -> WEB_MERCATOR.matcher(node.text(0)).find())) {
      return Optional.of(SridCatalogue.WEB_MERCATOR);
    }
    // ESRI turns this projection's axes by parameters that no other dialect has.
    if (system.text(0).equalsIgnoreCase("S-JTSK_Krovak_East_North")) {
      return Optional.of(KROVAK_EAST_NORTH);
    }
    SystemDefinition wanted = SystemDefinition.of(system);
    if (wanted.mathematics().method().isEmpty() && wanted.datumNames().contains("wgs84")) {
      return Optional.of(Reference.WGS84);
    }
    return sameAs(
            system, wanted, other -> !Collections.disjoint(wanted.datumNames(), other.datumNames()))
        .or(
            () -> {
              Set<String> codes = wanted.codesOfDatumNames();
              return sameAs(system, wanted, other -> codes.contains(other.datumCode()));
            });
  }

  /** The matches are one system under several codes; the name tells which was meant. */
  private static Optional<Integer> sameAs(
      WktNode system, SystemDefinition wanted, Predicate<SystemDefinition> sameDatum) {
    boolean geographic = wanted.mathematics().method().isEmpty();
    Predicate<SystemDefinition> same =
        sameDatum.and(other -> other.mathematics().equals(wanted.mathematics()));
    Set<String> name = words(system.text(0));
    return SridCatalogue.entries().stream()
        .filter(entry -> entry.isGeographic() == geographic && wanted.mayMatch(entry.wkt()))
        .flatMap(
            entry ->
                WktNode.parse(entry.wkt())
                    .filter(other -> same.test(SystemDefinition.of(other)))
                    .map(other -> new Match(entry.srid(), likeness(name, words(other.text(0)))))
                    .stream())
        .min(Comparator.comparing(Match::isOutsideEpsg).thenComparing(match -> -match.likeness()))
        .map(Match::srid);
  }

  private record Match(int srid, double likeness) {
    boolean isOutsideEpsg() {
      return srid > Short.MAX_VALUE;
    }
  }

  private static Set<String> words(String name) {
    return NOT_A_WORD.splitAsStream(name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
  }

  private static double likeness(Set<String> one, Set<String> other) {
    long shared = one.stream().filter(other::contains).count();
    return shared / (one.size() + other.size() + 1.0);
  }
}

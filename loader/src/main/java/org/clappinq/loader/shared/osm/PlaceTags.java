package org.clappinq.loader.shared.osm;

import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** Tells the ways and relations that someone would look for from roads, houses and land use. */
final class PlaceTags {
  /** Any value of these but "no" makes a place. */
  private static final Set<String> KEYS =
      Set.of("amenity", "shop", "tourism", "leisure", "office", "craft", "healthcare", "club");

  /** These make a place too, unless they only say something of a road, a railway or a border. */
  private static final Set<String> WEAK_KEYS = Set.of("historic", "emergency", "place");

  private static final Set<String> NETWORKS = Set.of("highway", "railway", "waterway", "boundary");

  private static final Map<String, Set<String>> VALUES =
      Map.of(
          "aeroway", Set.of("aerodrome", "heliport", "helipad", "terminal"),
          "highway", Set.of("services", "rest_area"),
          "landuse", Set.of("cemetery"),
          "natural", Set.of("beach"),
          "public_transport", Set.of("station"),
          "railway", Set.of("station", "halt"));

  private PlaceTags() {}

  static boolean isPlace(OsmElement.Type type, Map<String, String> tags) {
    String kind = tags.getOrDefault("type", "");
    if (type == OsmElement.Type.RELATION
        && !kind.equals("multipolygon")
        && !kind.equals("boundary")) {
      return false;
    }
    for (Map.Entry<String, String> tag : tags.entrySet()) {
      String key = tag.getKey();
      boolean named =
          KEYS.contains(key)
              || (WEAK_KEYS.contains(key) && Collections.disjoint(NETWORKS, tags.keySet()))
              || VALUES.getOrDefault(key, Set.of()).contains(tag.getValue());
      if (named && !tag.getValue().equals("no")) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a closed way of a place stands for the land within it. */
  static boolean isArea(Map<String, String> tags) {
    String area = tags.getOrDefault("area", "");
    return area.equals("yes") || (!area.equals("no") && !"track".equals(tags.get("leisure")));
  }
}

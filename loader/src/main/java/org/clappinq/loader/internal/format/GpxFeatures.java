package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** The points of GPX: waypoints as places; as a track, its tracks, else routes, else waypoints. */
final class GpxFeatures extends XmlFeatures {
  private static final Set<String> NUMERIC =
      Set.of(
          "ele",
          "magvar",
          "geoidheight",
          "sat",
          "hdop",
          "vdop",
          "pdop",
          "ageofdgpsdata",
          "course",
          "speed");

  private enum Kind {
    TRACK("trkpt", "track"),
    ROUTE("rtept", "route"),
    WAYPOINTS("wpt", "waypoints");

    final String element;
    final String noun;

    Kind(String element, String noun) {
      this.element = element;
      this.noun = noun;
    }
  }

  private final Kind kind;

  GpxFeatures(Content content, Reading reading) throws IOException {
    super(content, reading);
    Kind best = reading.isTrack() ? Kind.TRACK : Kind.WAYPOINTS;
    Set<Kind> present = kinds(new XmlElements(content, encoding, reading), best);
    if (!reading.isTrack() && !present.isEmpty() && !present.contains(best)) {
      throw reading.fault(
          "it has a track or a route, but no waypoints to load as places. To follow it, use clappinq track");
    }
    kind = present.contains(best) ? best : present.stream().sorted().findFirst().orElse(best);
  }

  private static Set<Kind> kinds(XmlElements scan, Kind enough) throws IOException {
    Set<Kind> present = new HashSet<>();
    while (!present.contains(enough) && scan.next()) {
      for (Kind kind : Kind.values()) {
        if (scan.name().equals(kind.element)) {
          present.add(kind);
        }
      }
    }
    return present;
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (xml.next()) {
      if (xml.isStart() && xml.name().equals(kind.element)) {
        long line = xml.line();
        String lon = xml.attribute("lon");
        String lat = xml.attribute("lat");
        List<@Nullable String> cells = cells();
        return new Feature(line, xml.site(line, lon, lat), cells);
      }
    }
    return null;
  }

  /** Every leaf is a column, those of extensions too. A repeated one gets a line for each value. */
  private List<@Nullable String> cells() throws IOException {
    Map<String, StringBuilder> values = new LinkedHashMap<>();
    long size = 0;
    boolean inLink = false;
    for (int point = xml.depth(); xml.nextWithin(point); ) {
      boolean link = xml.name().equals("link");
      inLink = link ? xml.isStart() : inLink;
      String value = !xml.isStart() ? xml.text() : link ? xml.attribute("href") : "";
      if (!value.isEmpty()) {
        String key = inLink && !link ? "link_" + xml.name() : xml.name();
        StringBuilder all = values.computeIfAbsent(key, added -> new StringBuilder());
        all.append(all.isEmpty() ? "" : "\n").append(value);
        size += value.length();
      }
      if (size > InputLimits.FEATURE_SIZE || values.size() > InputLimits.COLUMNS) {
        throw reading.fault(
            "line " + xml.line(), "the point is past the limit on its size or on columns");
      }
    }
    List<@Nullable String> cells = new ArrayList<>();
    columns.put(cells, "name", null, true);
    for (Map.Entry<String, StringBuilder> value : values.entrySet()) {
      columns.put(
          cells, value.getKey(), value.getValue().toString(), !NUMERIC.contains(value.getKey()));
    }
    return cells;
  }

  @Override
  public String description() {
    return "GPX " + kind.noun + ", " + encoding.description();
  }
}

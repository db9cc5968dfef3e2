package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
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

  private enum GpxPart {
    TRACK("trkpt", "track"),
    ROUTE("rtept", "route"),
    WAYPOINTS("wpt", "waypoints");

    final String element;
    final String noun;

    GpxPart(String element, String noun) {
      this.element = element;
      this.noun = noun;
    }
  }

  /** A value in a point; an extension's has the element that it stands in as its parent. */
  private record PointValue(String name, String value, @Nullable String parent) {}

  private final GpxPart kind;

  GpxFeatures(InputFile file) throws IOException {
    super(file);
    GpxPart best = reading.isTrack() ? GpxPart.TRACK : GpxPart.WAYPOINTS;
    Set<GpxPart> present = kinds(new XmlElements(file.content(), encoding, reading), best);
    if (!reading.isTrack() && !present.isEmpty() && !present.contains(best)) {
      throw reading.fault(
          "it has a track or a route, but no waypoints to load as places. To follow it, use clappinq track");
    }
    kind = present.contains(best) ? best : present.stream().sorted().findFirst().orElse(best);
  }

  private static Set<GpxPart> kinds(XmlElements scan, GpxPart enough) throws IOException {
    Set<GpxPart> present = new HashSet<>();
    while (!present.contains(enough) && scan.next()) {
      for (GpxPart kind : GpxPart.values()) {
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

  private List<PointValue> leaves() throws IOException {
    List<PointValue> leaves = new ArrayList<>();
    Deque<String> open = new ArrayDeque<>();
    String ownPrefix = xml.prefix();
    long size = 0;
    for (int point = xml.depth(); xml.nextWithin(point); ) {
      String name = xml.isStart() ? xml.name() : open.pop();
      String value = !xml.isStart() ? xml.text() : name.equals("link") ? xml.attribute("href") : "";
      if (!value.isEmpty()) {
        String parent =
            open.isEmpty() && !xml.prefix().equals(ownPrefix) ? xml.prefix() : open.peek();
        leaves.add(new PointValue(open.contains("link") ? "link_" + name : name, value, parent));
        size += value.length();
      }
      if (xml.isStart()) {
        open.push(name);
      }
      if (size > InputLimits.FEATURE_SIZE || leaves.size() > InputLimits.VERTICES) {
        throw reading.fault("line " + xml.line(), "the point is past the limit on its size");
      }
    }
    return leaves;
  }

  /**
   * Every leaf is a column, and a repeated one gets a line for each value. An extension's leaf that
   * is called like one of the point's own is told apart by its parent's name.
   */
  private List<@Nullable String> cells() throws IOException {
    List<PointValue> leaves = leaves();
    Set<String> own = new HashSet<>();
    leaves.stream().filter(leaf -> leaf.parent() == null).forEach(leaf -> own.add(leaf.name()));
    Map<String, StringBuilder> values = new LinkedHashMap<>();
    for (PointValue leaf : leaves) {
      boolean taken = leaf.parent() != null && own.contains(leaf.name());
      StringBuilder all =
          values.computeIfAbsent(
              taken ? leaf.parent() + "_" + leaf.name() : leaf.name(),
              added -> new StringBuilder());
      all.append(all.isEmpty() ? "" : "\n").append(leaf.value());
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
  public String locate(Feature feature, Axis axis) {
    return locate(feature) + ", attribute " + (axis == Axis.X ? "lon" : "lat");
  }

  @Override
  public String description() {
    return "GPX " + kind.noun + ", " + encoding.description();
  }

  @Override
  public boolean definesTime() {
    return true;
  }
}

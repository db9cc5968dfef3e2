package org.clappinq.loader.internal.format;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.LenientJson;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** The tagged nodes of OSM XML. The columns are fixed, so that extracts can be appended. */
final class OsmFeatures extends XmlFeatures {
  private static final List<String> USUAL_TAGS =
      List.of(
          "name",
          "amenity",
          "shop",
          "tourism",
          "leisure",
          "historic",
          "office",
          "craft",
          "healthcare",
          "emergency",
          "highway",
          "railway",
          "public_transport",
          "place",
          "cuisine",
          "brand",
          "operator",
          "opening_hours",
          "wheelchair",
          "phone",
          "website",
          "addr:street",
          "addr:housenumber",
          "addr:postcode",
          "addr:city");

  private long outlines;

  OsmFeatures(Content content, Reading reading) throws IOException {
    super(content, reading);
    if (reading.isTrack()) {
      throw reading.fault("OSM XML holds places, not a track. Give a track in GPX, GeoJSON or CSV");
    }
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (xml.next()) {
      Feature node = xml.isStart() && xml.depth() == 2 ? element() : null;
      if (node != null) {
        return node;
      }
    }
    if (outlines > 0) {
      reading.notice(
          "Only nodes are loaded, so "
              + Printable.count(outlines, "tagged way")
              + " or relations are left out.");
      outlines = 0;
    }
    return null;
  }

  private @Nullable Feature element() throws IOException {
    long line = xml.line();
    boolean node = xml.name().equals("node");
    boolean outline = xml.name().equals("way") || xml.name().equals("relation");
    boolean deleted =
        xml.attribute("action").equals("delete") || xml.attribute("visible").equals("false");
    String id = xml.attribute("id");
    String lon = xml.attribute("lon");
    String lat = xml.attribute("lat");
    Map<String, String> tags = tags();
    if (deleted || tags.isEmpty()) {
      return null;
    }
    outlines += outline ? 1 : 0;
    return node ? new Feature(line, xml.site(line, lon, lat), cells(id, tags)) : null;
  }

  private Map<String, String> tags() throws IOException {
    Map<String, String> tags = new LinkedHashMap<>();
    long size = 0;
    for (int element = xml.depth(); xml.nextWithin(element); ) {
      if (xml.isStart() && xml.name().equals("tag")) {
        tags.put(xml.attribute("k"), xml.attribute("v"));
        size += xml.attribute("k").length() + xml.attribute("v").length();
      }
      if (size > InputLimits.FEATURE_SIZE || tags.size() > InputLimits.COLUMNS) {
        throw reading.fault(
            "line " + xml.line(), "the element is past the limit on its size or on tags");
      }
    }
    return tags;
  }

  private List<@Nullable String> cells(String id, Map<String, String> tags) throws IOException {
    List<@Nullable String> cells = new ArrayList<>();
    columns.put(cells, "osm_id", id, false);
    for (String key : USUAL_TAGS) {
      columns.put(cells, key, tags.remove(key), true);
    }
    StringWriter others = new StringWriter();
    try (JsonGenerator json = LenientJson.FACTORY.createGenerator(others)) {
      json.writeStartObject();
      for (Map.Entry<String, String> tag : tags.entrySet()) {
        json.writeStringField(tag.getKey(), tag.getValue());
      }
    }
    columns.put(cells, "other_tags", tags.isEmpty() ? null : others.toString(), true);
    return cells;
  }

  @Override
  public String description() {
    return "OSM XML, " + encoding.description();
  }
}

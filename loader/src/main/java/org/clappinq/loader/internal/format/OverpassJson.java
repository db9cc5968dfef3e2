package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.JsonValue;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.clappinq.loader.shared.osm.OsmDraft;
import org.clappinq.loader.shared.osm.OsmElement;
import org.clappinq.loader.shared.osm.OsmFeatures;
import org.clappinq.loader.shared.osm.OsmText;

/** OpenStreetMap's elements in the JSON of Overpass and of OSM's own API. */
final class OverpassJson implements OsmText {
  static final Predicate<FileHead> SIGNATURE =
      Signatures.json("osm3s|elements\\[]\\.type=(node|way|relation)");

  private final Content content;
  private final Reading reading;
  private final Encoding encoding;

  private OverpassJson(InputFile file) throws IOException {
    content = file.content();
    reading = file.reading();
    encoding = Encoding.detect(content, null, reading);
  }

  static Features open(InputFile file) throws IOException {
    return new OsmFeatures(file, new OverpassJson(file));
  }

  /** Overpass ends a query that runs out of time or memory with a remark, in a well-formed file. */
  static void requireWhole(String remark, Reading reading) throws InputException {
    if (remark.contains("runtime error")) {
      throw reading.fault(
          "Overpass gave up before the end ("
              + Printable.brief(remark.strip())
              + "). Run the query again, for a smaller area");
    }
  }

  @Override
  public Pass all() throws IOException {
    JsonTokens json = new JsonTokens(content, encoding, reading);
    return () -> {
      for (JsonValue value = json.next("elements[]"::equals);
          value != null;
          value = json.next("elements[]"::equals)) {
        Optional<OsmElement.Type> type = OsmElement.Type.called(value.get("type").text());
        if (type.isPresent()) {
          return element(type.get(), value, json.line());
        }
      }
      requireWhole(json.topMember("remark"), reading);
      return null;
    };
  }

  private OsmElement element(OsmElement.Type type, JsonValue value, long line) throws IOException {
    long id = id(value.get("id"), line);
    Map<String, String> tags = new LinkedHashMap<>();
    value.get("tags").members().forEach((key, tag) -> tags.put(key, tag.text()));
    if (type == OsmElement.Type.NODE) {
      boolean placed = value.get("lon").or(value.get("lat")).exists();
      return OsmElement.node(
          id,
          line,
          tags,
          placed ? new Site(value.get("lon").number(), value.get("lat").number()) : null);
    }
    OsmDraft draft = new OsmDraft(reading);
    for (JsonValue node : value.get("nodes").items()) {
      draft.node(id(node, line));
    }
    addVertices(value, draft);
    for (JsonValue member : value.get("members").items()) {
      if (member.get("type").text().equals("way")) {
        draft.way(id(member.get("ref"), line), member.get("role").text());
        addVertices(member, draft);
      }
    }
    draft.centre(value.get("center", "lon").number(), value.get("center", "lat").number());
    JsonValue box = value.get("bounds");
    draft.box(
        box.get("minlon").number(),
        box.get("minlat").number(),
        box.get("maxlon").number(),
        box.get("maxlat").number());
    return draft.build(type, id, line, tags);
  }

  private static void addVertices(JsonValue way, OsmDraft draft) throws InputException {
    for (JsonValue vertex : way.get("geometry").items()) {
      draft.vertex(vertex.get("lon").number(), vertex.get("lat").number());
    }
  }

  private long id(JsonValue value, long line) throws InputException {
    return OsmXml.id(value.text(), line, reading);
  }

  @Override
  public String description() {
    return "Overpass JSON, " + encoding.description();
  }
}

package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.clappinq.loader.shared.osm.OsmDraft;
import org.clappinq.loader.shared.osm.OsmElement;
import org.clappinq.loader.shared.osm.OsmFeatures;
import org.clappinq.loader.shared.osm.OsmText;

/** OpenStreetMap's elements in XML, without those that are marked as deleted. */
final class OsmXml implements OsmText {
  private final Content content;
  private final Reading reading;
  private final Encoding encoding;

  private OsmXml(InputFile file) throws IOException {
    content = file.content();
    reading = file.reading();
    encoding = XmlElements.encodingOf(content, reading);
  }

  static Features open(InputFile file) throws IOException {
    return new OsmFeatures(file, new OsmXml(file));
  }

  /** Reads an id. Scripts that write nodes for an editor sometimes leave it out. */
  static long id(String text, long line, Reading reading) throws InputException {
    try {
      return text.isEmpty() ? OsmElement.NO_ID : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw reading.fault("line " + line, "an id is not a whole number. Export the file again");
    }
  }

  @Override
  public Pass all() throws IOException {
    XmlElements xml = new XmlElements(content, encoding, reading);
    return () -> {
      while (xml.next()) {
        Optional<OsmElement.Type> type = OsmElement.Type.called(xml.name());
        if (xml.isStart() && xml.depth() == 2 && type.isPresent() && !isDeleted(xml)) {
          return element(type.get(), xml);
        }
        if (!xml.isStart() && xml.name().equals("remark")) {
          OverpassJson.requireWhole(xml.text(), reading);
        }
      }
      return null;
    };
  }

  private static boolean isDeleted(XmlElements xml) {
    return xml.attribute("action").equals("delete") || xml.attribute("visible").equals("false");
  }

  private OsmElement element(OsmElement.Type type, XmlElements xml) throws IOException {
    long line = xml.line();
    long id = id(xml.attribute("id"), line, reading);
    String lon = xml.attribute("lon");
    String lat = xml.attribute("lat");
    Map<String, String> tags = new LinkedHashMap<>();
    OsmDraft draft = null;
    long size = 0;
    for (int element = xml.depth(); xml.nextWithin(element); ) {
      if (xml.isStart() && xml.name().equals("tag")) {
        tags.put(xml.attribute("k"), xml.attribute("v"));
        size += xml.attribute("k").length() + xml.attribute("v").length();
      } else if (xml.isStart()) {
        draft = draft == null ? new OsmDraft(reading) : draft;
        addPart(xml, draft);
      }
      if (size > InputLimits.FEATURE_SIZE || tags.size() > InputLimits.COLUMNS) {
        throw reading.fault(
            "line " + xml.line(), "the element is past the limit on its size or on tags");
      }
    }
    if (type != OsmElement.Type.NODE) {
      return (draft == null ? new OsmDraft(reading) : draft).build(type, id, line, tags);
    }
    // A vertex with a wrong position is no row, and counts as missing from its way.
    Site site =
        tags.isEmpty()
            ? new Site(PlainNumber.parse(lon), PlainNumber.parse(lat))
            : xml.site(line, lon, lat);
    return OsmElement.node(id, line, tags, site);
  }

  private void addPart(XmlElements xml, OsmDraft draft) throws InputException {
    switch (xml.name()) {
      case "nd" -> {
        if (!xml.attribute("ref").isEmpty()) {
          draft.node(id(xml.attribute("ref"), xml.line(), reading));
        }
        draft.vertex(number(xml, "lon"), number(xml, "lat"));
      }
      case "member" -> {
        if (xml.attribute("type").equals("way")) {
          draft.way(id(xml.attribute("ref"), xml.line(), reading), xml.attribute("role"));
        }
      }
      case "center" -> draft.centre(number(xml, "lon"), number(xml, "lat"));
      case "bounds" ->
          draft.box(
              number(xml, "minlon"),
              number(xml, "minlat"),
              number(xml, "maxlon"),
              number(xml, "maxlat"));
      default -> {}
    }
  }

  private static double number(XmlElements xml, String attribute) {
    return PlainNumber.parse(xml.attribute(attribute));
  }

  @Override
  public String description() {
    return "OSM XML, " + encoding.description();
  }
}

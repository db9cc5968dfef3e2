package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Layers;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Walks the placemarks of KML, in all folders or in the one that the caller names. */
final class KmlPlacemarks {
  private static final Set<String> OWN_TEXTS =
      Set.of("name", "description", "address", "phoneNumber");

  /**
   * One placemark.
   *
   * @param own the values that KML defines, all of them text
   * @param data the values of its ExtendedData
   */
  record Placemark(
      long line,
      String folder,
      Map<String, String> own,
      Map<String, String> data,
      KmlShape shape) {}

  private record Container(int depth, StringBuilder name, boolean isFolder) {}

  private final Reading reading;
  private final Iterator<Map.Entry<String, Content>> otherDocuments;
  private final Deque<Container> containers = new ArrayDeque<>();
  private final Set<String> folders = new LinkedHashSet<>();
  private final Set<String> textFields = new HashSet<>();
  private boolean any;
  private XmlElements xml;
  private int links;
  private int followed;

  KmlPlacemarks(XmlElements first, InputFile file) {
    xml = first;
    reading = file.reading();
    otherDocuments = file.otherDocuments().entrySet().iterator();
  }

  /** GDAL and QGIS give each layer of a KMZ a file of its own, and only link to those. */
  private boolean nextElement() throws IOException {
    while (!xml.next()) {
      if (links == 0 || !otherDocuments.hasNext()) {
        return false;
      }
      Map.Entry<String, Content> document = otherDocuments.next();
      Reading inner =
          reading.named(reading.name() + " (" + Printable.brief(document.getKey()) + ")");
      xml =
          new XmlElements(
              document.getValue(), XmlElements.encodingOf(document.getValue(), inner), inner);
      followed++;
    }
    return true;
  }

  /** Returns whether the document's schema says that a field of ExtendedData is text. */
  boolean isText(String field) {
    return textFields.contains(field);
  }

  @Nullable Placemark next() throws IOException {
    String layer = reading.hints().layer();
    while (nextElement()) {
      if (!xml.isStart()) {
        endElement();
      } else if (!xml.name().equals("Placemark")) {
        startElement();
      } else if (layer == null
          || containers.stream().anyMatch(open -> layer.equalsIgnoreCase(open.name().toString()))) {
        any = true;
        return placemark();
      }
    }
    if (!any && isLinked() && layer == null) {
      throw reading.fault(
          "it only links to other files, and links are not followed. Download the data itself");
    }
    if (!any && layer != null && folders.stream().noneMatch(layer::equalsIgnoreCase)) {
      throw Layers.unknown(layer, folders, "folder", reading);
    }
    return null;
  }

  /** Returns whether the document has a link that leads out of its file or archive. */
  boolean isLinked() {
    return links > followed;
  }

  private void startElement() {
    switch (xml.name()) {
      case "Folder", "Document" ->
          containers.push(
              new Container(
                  xml.depth(),
                  new StringBuilder(),
                  xml.name().equals("Folder") || !containers.isEmpty() || followed > 0));
      case "NetworkLink" -> links++;
      case "SimpleField" -> {
        if (xml.attribute("type").endsWith("string") && textFields.size() < InputLimits.COLUMNS) {
          textFields.add(xml.attribute("name"));
        }
      }
      default -> {}
    }
  }

  private void endElement() {
    Container inner = containers.peek();
    if (inner != null && xml.depth() == inner.depth()) {
      containers.pop();
    } else if (inner != null && xml.depth() == inner.depth() + 1 && xml.name().equals("name")) {
      inner.name().replace(0, inner.name().length(), xml.text());
      if (folders.size() < InputLimits.COLUMNS) {
        folders.add(xml.text());
      }
    }
  }

  private Placemark placemark() throws IOException {
    Container inner = containers.peek();
    String folder = inner != null && inner.isFolder() ? inner.name().toString() : "";
    Placemark placemark =
        new Placemark(
            xml.line(),
            folder,
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new KmlShape(reading));
    long size = 0;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      String name = xml.name();
      if (xml.isStart() && name.equals("ExtendedData") && xml.depth() == depth + 1) {
        size += readData(placemark.data());
      } else if (!placemark.shape().accept(xml) && !xml.isStart()) {
        if (OWN_TEXTS.contains(name) && xml.depth() == depth + 1) {
          placemark.own().put(name, xml.text());
        } else if (xml.depth() == depth + 2
            && (name.equals("when") || name.equals("begin") || name.equals("end"))) {
          placemark.own().put(name.equals("end") ? "until" : "time", xml.text());
        }
      }
      checkSize(size, placemark.data());
    }
    return placemark;
  }

  /** Reads Data, SimpleData and the leaves of other namespaces, and returns their length. */
  private long readData(Map<String, String> data) throws IOException {
    long size = 0;
    String field = "";
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      String name = xml.name();
      if (xml.isStart()) {
        field = name.equals("Data") || name.equals("SimpleData") ? xml.attribute("name") : field;
      } else if (!name.equals("displayName") && !xml.text().isEmpty()) {
        data.put(name.equals("value") || name.equals("SimpleData") ? field : name, xml.text());
        size += xml.text().length();
        checkSize(size, data);
      }
    }
    return size;
  }

  private void checkSize(long size, Map<String, String> data) throws InputException {
    if (size > InputLimits.FEATURE_SIZE || data.size() > InputLimits.COLUMNS) {
      throw reading.fault(
          "line " + xml.line(), "the placemark is past the limit on its size or on columns");
    }
  }
}

package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.List;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;

/** What GPX and OSM share: a place is an element with lon and lat attributes. */
abstract class XmlFeatures implements Features {
  final Reading reading;
  final Encoding encoding;
  final XmlElements xml;
  final KeyedColumns columns;

  XmlFeatures(Content content, Reading reading) throws IOException {
    this.reading = reading;
    encoding = XmlElements.encodingOf(content, reading);
    xml = new XmlElements(content, encoding, reading);
    columns = new KeyedColumns(reading);
  }

  @Override
  public List<String> columns() {
    return columns.names();
  }

  @Override
  public boolean isText(int column) {
    return columns.isText(column);
  }

  @Override
  public Reference reference() {
    return Reference.LON_LAT;
  }

  @Override
  public String locate(Feature feature) {
    return "line " + feature.number();
  }

  @Override
  public String locate(Feature feature, Axis axis) {
    return locate(feature) + ", attribute " + (axis == Axis.X ? "lon" : "lat");
  }
}

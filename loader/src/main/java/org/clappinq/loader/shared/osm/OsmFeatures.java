package org.clappinq.loader.shared.osm;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.LenientJson;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The tagged nodes of an OpenStreetMap file, then its ways and multipolygons that are places. The
 * columns are fixed, so that extracts can be appended.
 */
public final class OsmFeatures implements Features {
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
  private static final List<String> COLUMNS =
      Stream.of(List.of("osm_id"), USUAL_TAGS, List.of("other_tags", "osm_type"))
          .flatMap(List::stream)
          .toList();
  private static final Map<String, Integer> COLUMN_OF_TAG =
      USUAL_TAGS.stream().collect(Collectors.toMap(key -> key, COLUMNS::indexOf));
  private static final int ID = 0;
  private static final int OTHER_TAGS = COLUMNS.size() - 2;
  private static final int TYPE = COLUMNS.size() - 1;

  /** How much of the progress bar the first pass gets. */
  private static final double FIRST_PASS = 0.7;

  private final Reading reading;
  private final OsmFile file;
  private final Outlines outlines;
  private OsmFile.Pass pass;
  private boolean firstPass = true;
  private boolean ended;
  private long leftOut;

  /** Starts reading a file's elements. */
  public OsmFeatures(InputFile input, OsmFile file) throws IOException {

    reading = input.reading();
    if (reading.isTrack()) {
      throw reading.fault(
          "OpenStreetMap's data holds places, not a track. Give a track in GPX, GeoJSON or CSV");
    }
    this.file = file;
    outlines = new Outlines(input, file, Outlines.affordableNodes());
    pass = file.tagged();
    double size = (double) input.content().channel().size();
    input.measureBy(
        () ->
            firstPass
                ? FIRST_PASS * input.content().reached() / size
                : FIRST_PASS + (1 - FIRST_PASS) * outlines.fraction());
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (!ended) {
      OsmElement element = pass.next();
      if (element == null) {
        endPass();
      } else if (!firstPass || isReady(element)) {
        return new Feature(element.line(), element.site(), cells(element));
      }
    }
    return null;
  }

  /** Returns whether the element is a row as it is. A place that needs its parts is put aside. */
  private boolean isReady(OsmElement element) throws IOException {
    if (element.tags().isEmpty()) {
      return false;
    }
    if (element.type() == OsmElement.Type.NODE || element.site() != null) {
      return true;
    }
    if (PlaceTags.isPlace(element.type(), element.tags())) {
      outlines.add(element);
    } else {
      leftOut++;
    }
    return false;
  }

  private void endPass() throws IOException {
    if (firstPass) {
      firstPass = false;
      pass = outlines.assemble();
      return;
    }
    ended = true;
    if (leftOut > 0) {
      reading.notice(
          "Left out "
              + Printable.count(leftOut, "element")
              + " with a shape but no tag of a place, as roads and houses are.");
    }
    if (outlines.cut() > 0) {
      reading.notice(
          "The file has only part of "
              + Printable.count(outlines.cut(), "outline")
              + ", as at the edge of an extract; that part is used.");
    }
  }

  private static List<@Nullable String> cells(OsmElement element) {
    @Nullable String[] cells = new String[COLUMNS.size()];
    cells[ID] = element.id() == OsmElement.NO_ID ? null : Long.toString(element.id());
    cells[TYPE] = element.type().word();
    StringBuilder others = new StringBuilder(0);
    for (Map.Entry<String, String> tag : element.tags().entrySet()) {
      Integer column = COLUMN_OF_TAG.get(tag.getKey());
      if (column != null) {
        cells[column] = tag.getValue().isEmpty() ? null : tag.getValue();
      } else {
        LenientJson.quote(tag.getKey(), others.append(others.isEmpty() ? '{' : ','));
        LenientJson.quote(tag.getValue(), others.append(':'));
      }
    }
    cells[OTHER_TAGS] = others.isEmpty() ? null : others.append('}').toString();
    return Arrays.asList(cells);
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public boolean isText(int column) {
    return column != ID;
  }

  @Override
  public boolean endsInNewColumn() {
    return true;
  }

  @Override
  public Reference reference() {
    return Reference.LON_LAT;
  }

  @Override
  public String description() {
    return file.description();
  }

  @Override
  public String locate(Feature feature) {
    String element = feature.cell(TYPE) + " " + Objects.toString(feature.cell(ID), "with no id");
    return feature.number() == 0 ? element : "line " + feature.number() + ", " + element;
  }
}

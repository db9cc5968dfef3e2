package org.clappinq.loader.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Gathers the geometries of one placemark. Faults show only in {@link #build}. */
final class KmlShape {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");
  private static final Pattern TUPLE = Pattern.compile("\\S+");
  private static final Pattern BETWEEN_NUMBERS = Pattern.compile("[\\s,]+");

  /** The times of a gx:Track's points. */
  final List<String> times = new ArrayList<>();

  /** A gx:Track's points; one that the device missed is null. */
  final List<@Nullable Coordinate> track = new ArrayList<>();

  private final Reading reading;
  private final List<Geometry> parts = new ArrayList<>();
  private final List<LinearRing> rings = new ArrayList<>();
  private CoordinateList vertices = new CoordinateList();
  private Coordinate model = new Coordinate(Double.NaN, Double.NaN);
  private boolean inPolygon;
  private boolean inTrack;
  private int size;
  private @Nullable String fault;

  KmlShape(Reading reading) {
    this.reading = reading;
  }

  /** Takes the start or the end of an element, and returns whether it was part of a geometry. */
  boolean accept(XmlElements xml) throws InputException {
    String name = xml.name();
    inPolygon = name.equals("Polygon") ? xml.isStart() : inPolygon;
    inTrack = name.equals("Track") ? xml.isStart() : inTrack;
    switch (xml.isStart() ? "" : name) {
      case "coordinates" -> readTuples(xml.text());
      case "Point" -> takeVertices().forEach(point -> parts.add(GEOMETRIES.createPoint(point)));
      case "LineString" -> addLine(takeVertices().toCoordinateArray());
      case "LinearRing" -> addRing();
      case "Polygon" -> addPolygon();
      case "outerBoundaryIs" -> Collections.rotate(rings, 1);
      case "longitude" -> model.setX(PlainNumber.parse(xml.text()));
      case "latitude" -> model.setY(PlainNumber.parse(xml.text()));
      case "Location" -> parts.add(GEOMETRIES.createPoint(model.copy()));
      case "coord" -> track.add(xml.text().isEmpty() ? null : vertex(xml.text()));
      case "when" -> {
        if (inTrack) {
          count();
          times.add(xml.text());
        }
      }
      case "Track" -> endTrack();
      default -> {}
    }
    return inTrack;
  }

  /** KML allows no space after a comma, but many files have one. */
  private void readTuples(String text) throws InputException {
    vertices = new CoordinateList();
    for (Matcher tuple =
            TUPLE.matcher(text.contains(", ") || text.contains(" ,") ? tighten(text) : text);
        tuple.find(); ) {
      vertices.add(vertex(tuple.group()), true);
    }
  }

  private static String tighten(String text) {
    return COMMA.matcher(String.join(" ", text.split("\\s+", -1))).replaceAll(",");
  }

  private Coordinate vertex(String tuple) throws InputException {
    count();
    String[] numbers = BETWEEN_NUMBERS.split(tuple, 5);
    if (numbers.length < 2 || (numbers.length > 3 && !numbers[3].isEmpty())) {
      fault = "a point is not longitude,latitude or longitude,latitude,height";
      return new Coordinate(Double.NaN, Double.NaN);
    }
    return new Coordinate(PlainNumber.parse(numbers[0]), PlainNumber.parse(numbers[1]));
  }

  private void count() throws InputException {
    if (++size > InputLimits.VERTICES) {
      throw reading.pastLimit("a placemark", InputLimits.VERTICES, "point");
    }
  }

  private CoordinateList takeVertices() {
    CoordinateList taken = vertices;
    vertices = new CoordinateList();
    return taken;
  }

  private void addLine(Coordinate[] line) {
    if (line.length > 0) {
      parts.add(
          line.length == 1 ? GEOMETRIES.createPoint(line[0]) : GEOMETRIES.createLineString(line));
    }
  }

  private void addRing() {
    CoordinateList ring = takeVertices();
    ring.closeRing();
    if (!inPolygon
        || ring.size() < LinearRing.MINIMUM_VALID_SIZE
        || !ring.getCoordinate(0).isValid()) {
      addLine(ring.toCoordinateArray());
    } else {
      rings.add(GEOMETRIES.createLinearRing(ring.toCoordinateArray()));
    }
  }

  private void addPolygon() {
    if (!rings.isEmpty()) {
      parts.add(
          GEOMETRIES.createPolygon(
              rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new)));
      rings.clear();
    }
  }

  /** Keeps times and points in step for the next track of a gx:MultiTrack. */
  private void endTrack() {
    while (times.size() < track.size()) {
      times.add("");
    }
    times.subList(track.size(), times.size()).clear();
  }

  /** Returns what is wrong with the coordinates, if anything is. */
  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  /** Returns the whole geometry, which may be empty. */
  Geometry build() {
    addLine(track.stream().filter(Objects::nonNull).toArray(Coordinate[]::new));
    return GEOMETRIES.buildGeometry(parts);
  }
}

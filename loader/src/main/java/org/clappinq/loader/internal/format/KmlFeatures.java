package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.LineStringExtracter;

/** The placemarks of KML as places; as a track, its gx:Tracks, else its lines, else its points. */
final class KmlFeatures extends XmlFeatures {
  private enum KmlPart {
    PLACES(""),
    TRACKS(" (its tracks)"),
    LINES(" (its lines)"),
    TIMED_POINTS(" (its timed points)"),
    POINTS(" (its points)");

    final String remark;

    KmlPart(String remark) {
      this.remark = remark;
    }
  }

  private final KmlPlacemarks placemarks;
  private final KmlPart kind;
  private final Queue<Feature> ready = new ArrayDeque<>();
  private boolean ended;

  KmlFeatures(InputFile file) throws IOException {
    super(file);
    placemarks = new KmlPlacemarks(xml, file);
    kind =
        reading.isTrack()
            ? bestTrack(new KmlPlacemarks(new XmlElements(file.content(), encoding, reading), file))
            : KmlPart.PLACES;
  }

  /** Loggers write a trip twice, as a line and as points, and only the points have times. */
  private static KmlPart bestTrack(KmlPlacemarks scan) throws IOException {
    long vertices = 0;
    long points = 0;
    long timedPoints = 0;
    for (KmlPlacemarks.Placemark each = scan.next(); each != null; each = scan.next()) {
      if (!each.shape().track.isEmpty()) {
        return KmlPart.TRACKS;
      }
      Geometry shape = each.shape().build();
      vertices += LineStringExtracter.getGeometry(shape).getNumPoints();
      points += shape instanceof Point ? 1 : 0;
      timedPoints += shape instanceof Point && each.own().containsKey("time") ? 1 : 0;
    }
    if (timedPoints < vertices) {
      return KmlPart.LINES;
    }
    // A few points without a time are a logger's waypoints, which lie off the way.
    return timedPoints < points && 2 * timedPoints > points ? KmlPart.TIMED_POINTS : KmlPart.POINTS;
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (ready.isEmpty() && !ended) {
      KmlPlacemarks.Placemark placemark = placemarks.next();
      ended = placemark == null;
      if (placemark != null) {
        add(placemark);
      } else if (placemarks.isLinked()) {
        reading.notice("The file links to others, which are not read.");
      }
    }
    return ready.poll();
  }

  private void add(KmlPlacemarks.Placemark placemark) throws InputException {
    long line = placemark.line();
    KmlShape shape = placemark.shape();
    Optional<String> fault = shape.fault();
    if (fault.isPresent()) {
      throw reading.badRow("line " + line, null, "the geometry is wrong: " + fault.get());
    }
    Geometry geometry = shape.build();
    switch (kind) {
      case PLACES -> ready.add(new Feature(line, site(geometry), cells(placemark)));
      case POINTS, TIMED_POINTS -> {
        if (geometry.getDimension() == 0
            && (kind == KmlPart.POINTS || placemark.own().containsKey("time"))) {
          ready.add(new Feature(line, site(geometry), cells(placemark)));
        }
      }
      case LINES -> {
        for (Coordinate vertex : LineStringExtracter.getGeometry(geometry).getCoordinates()) {
          ready.add(new Feature(line, site(geometry.getFactory().createPoint(vertex)), List.of()));
        }
      }
      case TRACKS -> {
        for (int i = 0; i < shape.times.size(); i++) {
          ready.add(
              fix(
                  line,
                  site(geometry.getFactory().createPoint(shape.track.get(i))),
                  shape.times.get(i)));
        }
      }
    }
  }

  private @Nullable Site site(Geometry geometry) {
    return Site.of(geometry, reading.hints().flipsGeometries());
  }

  private List<@Nullable String> cells(KmlPlacemarks.Placemark placemark) throws InputException {
    Map<String, String> own = new LinkedHashMap<>(Map.of("name", ""));
    if (!placemark.folder().isEmpty()) {
      own.put("folder", placemark.folder());
    }
    own.putAll(placemark.own());
    List<@Nullable String> cells = new ArrayList<>();
    for (Map.Entry<String, String> value : own.entrySet()) {
      columns.put(cells, value.getKey(), value.getValue(), true);
    }
    for (Map.Entry<String, String> value : placemark.data().entrySet()) {
      String key = value.getKey();
      String taken = own.getOrDefault(key, "");
      boolean differs = !taken.isEmpty() && !taken.equals(value.getValue());
      columns.put(cells, differs ? "data_" + key : key, value.getValue(), placemarks.isText(key));
    }
    return cells;
  }

  @Override
  public String description() {
    String layer = reading.hints().layer();
    return "KML"
        + kind.remark
        + (layer == null ? "" : ", folder " + Printable.brief(layer))
        + ", "
        + encoding.description();
  }

  @Override
  public boolean definesTime() {
    return true;
  }
}

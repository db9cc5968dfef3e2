package org.clappinq.loader.shared.osm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/**
 * Gathers a way or a relation from XML or JSON, where Overpass may add a centre, a box or the
 * coordinates of its parts.
 */
public final class OsmDraft {
  private final LongStream.Builder parts = LongStream.builder();
  private final LongStream.Builder holes = LongStream.builder();
  private final List<CoordinateList> outerLines = new ArrayList<>();
  private final List<CoordinateList> innerLines = new ArrayList<>();
  private final Reading reading;
  private CoordinateList line = new CoordinateList();
  private @Nullable Site centre;
  private @Nullable Site middleOfBox;
  private int size;

  /** Starts with no parts. */
  public OsmDraft(Reading reading) {
    this.reading = reading;
    outerLines.add(line);
  }

  /** Adds a way's node. */
  public void node(long id) throws InputException {
    count();
    parts.add(id);
  }

  /** Adds a relation's way, to which the next vertices belong. */
  public void way(long id, String role) throws InputException {
    count();
    boolean inner = role.equals("inner");
    (inner ? holes : parts).add(id);
    line = new CoordinateList();
    (inner ? innerLines : outerLines).add(line);
  }

  /** Adds a vertex that the file spells out. */
  public void vertex(double lon, double lat) throws InputException {
    if (!Double.isNaN(lon + lat)) {
      count();
      line.add(new Coordinate(lon, lat), false);
    }
  }

  /** Sets the centre that the file states. */
  public void centre(double lon, double lat) {
    centre = Double.isNaN(lon + lat) ? null : new Site(lon, lat);
  }

  /** Sets the box that the file states. */
  public void box(double west, double south, double east, double north) {
    double sum = west + south + east + north;
    middleOfBox = Double.isNaN(sum) ? null : new Site((west + east) / 2, (south + north) / 2);
  }

  private void count() throws InputException {
    if (++size > InputLimits.VERTICES) {
      throw reading.pastLimit("a way or a relation", InputLimits.VERTICES, "point");
    }
  }

  /** Returns the element. It has a site if it is a place, or if the file gives it a centre. */
  public OsmElement build(OsmElement.Type type, long id, long number, Map<String, String> tags) {
    Site site = centre;
    if (PlaceTags.isPlace(type, tags)) {
      Site shape =
          Site.of(OsmShapes.of(type, tags, arrays(outerLines), arrays(innerLines), true), false);
      site = shape != null ? shape : centre != null ? centre : middleOfBox;
    }
    return new OsmElement(
        type, id, number, tags, parts.build().toArray(), holes.build().toArray(), site);
  }

  private static List<Coordinate[]> arrays(List<CoordinateList> lines) {
    return lines.stream()
        .filter(some -> !some.isEmpty())
        .map(CoordinateList::toCoordinateArray)
        .toList();
  }
}

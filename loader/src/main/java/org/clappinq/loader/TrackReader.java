package org.clappinq.loader;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.clappinq.loader.internal.Placement;
import org.clappinq.loader.internal.format.Input;
import org.clappinq.loader.internal.track.TimeColumns;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Site;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads the fixes of a track in the file's order: GPX tracks or routes, the points and lines of
 * GeoJSON, or the rows of delimited text. From a stream of delimited text each fix is handed over
 * as soon as its line has arrived.
 *
 * <p>Fixes are reprojected in this process, without a database, and no message holds a coordinate.
 */
public final class TrackReader implements Closeable {
  private final Input input;
  private final Features features;
  private final Placement placement;
  private final TimeColumns times;
  private final Queue<TrackPoint> ready = new ArrayDeque<>();
  private boolean anyFix;
  private long withoutPosition;
  private boolean ended;

  private TrackReader(Input input, int srid) throws InputException {
    this.input = input;
    features = input.features();
    placement = new Placement(features, input.reading(), srid);
    times = new TimeColumns(features, input.reading());
  }

  /** Opens a track as {@link #open(Source, int, LoadListener)} does, with nobody listening. */
  public static TrackReader open(Source source, int srid) throws IOException {
    return open(source, srid, new LoadListener() {});
  }

  /**
   * Opens a track. On a stream this waits for the first fix.
   *
   * @param srid the SRID of the table that will be searched. Fixes are given in it, and columns
   *     called x and y are taken to be in it already
   * @throws InputException if the file is missing, or cannot be read without a guess
   */
  public static TrackReader open(Source source, int srid, LoadListener listener)
      throws IOException {
    Input input = source.open(srid, listener);
    try {
      return new TrackReader(input, srid);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  /**
   * Returns the next fix, or nothing after the last. Rows without a position are passed over.
   *
   * @throws InputException if a position is wrong, or the track ends without having had a fix
   */
  public Optional<TrackPoint> next() throws IOException {
    while (ready.isEmpty() && !ended) {
      Feature feature = features.next();
      if (feature == null) {
        end();
      } else {
        add(feature);
      }
    }
    return Optional.ofNullable(ready.poll());
  }

  /** Returns the fixes that {@link #next} has not returned yet. */
  public List<TrackPoint> readAll() throws IOException {
    List<TrackPoint> points = new ArrayList<>();
    for (Optional<TrackPoint> point = next(); point.isPresent(); point = next()) {
      points.add(point.get());
    }
    return points;
  }

  private void add(Feature feature) throws InputException {
    Site site = feature.site();
    if (site == null) {
      withoutPosition++;
      return;
    }
    anyFix = true;
    Geometry shape = site.shape();
    if (shape == null) {
      ready.add(new TrackPoint(placement.place(feature, site), times.ofPoint(feature)));
      return;
    }
    if (shape.getDimension() > 1) {
      throw input
          .reading()
          .fault(features.locate(feature), "a polygon is no track. Give points or lines");
    }
    Coordinate[] vertices = shape.getCoordinates();
    List<Optional<Instant>> recorded = times.ofLine(feature, vertices.length);
    for (int i = 0; i < vertices.length; i++) {
      Site vertex = new Site(vertices[i].x, vertices[i].y, null, site.srid());
      ready.add(
          new TrackPoint(
              placement.place(feature, vertex),
              recorded.isEmpty() ? Optional.empty() : recorded.get(i)));
    }
  }

  private void end() throws InputException {
    ended = true;
    if (!anyFix) {
      throw input.reading().fault("it has no fixes. Check that it is the right file");
    }
    if (withoutPosition > 0) {
      input
          .reading()
          .notice("Skipped " + Printable.count(withoutPosition, "row") + " with no position.");
    }
  }

  /** Closes the file. A stream that the caller gave stays open. */
  @Override
  public void close() throws IOException {
    input.close();
  }
}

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
import org.clappinq.loader.internal.input.Input;
import org.clappinq.loader.internal.table.TableFeatures;
import org.clappinq.loader.internal.track.LockFilter;
import org.clappinq.loader.internal.track.TrackRows;
import org.clappinq.loader.internal.track.TrackTimes;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads the fixes of a track in the file's order: its points, or the vertices of its lines. From a
 * stream of delimited text each fix is handed over as soon as its line has arrived.
 *
 * <p>Fixes are reprojected in this process, without a database, and no message holds a coordinate.
 */
public final class TrackReader implements Closeable {
  private final Input input;
  private final Reading reading;
  private final TrackRows rows;
  private final TrackTimes times;
  private final Placement placement;
  private final LockFilter lock;
  private final Queue<LockFilter.RawFix> ready = new ArrayDeque<>();
  private boolean skipBad;
  private boolean anyFix;
  private Instant latest = Instant.MIN;
  private boolean ranBackwards;
  private long withoutPosition;
  private boolean ended;

  private TrackReader(Input input, int srid) throws IOException {
    this.input = input;
    reading = input.reading();
    Features features = input.features();
    rows = new TrackRows(features, input.isLive(), reading);
    times = chooseTimes(features);
    String time =
        times
            .description()
            // Where the format has a place for the time, there was no choice to tell of.
            .filter(column -> features instanceof TableFeatures || !column.equals("time"))
            .map(column -> ", time = " + column)
            .orElse("");
    placement = new Placement(features, features.description() + time, reading, srid);

    lock = new LockFilter(features, rows.sample(), reading.sridOf(features.reference()));
  }

  private TrackTimes chooseTimes(Features features) throws InputException {
    try {
      return new TrackTimes(features, rows.sample(), reading);
    } catch (InputException e) {
      throw rows.hasBadRow()
          ? new InputException(
              e.getMessage() + ". Also, a fix has a wrong position, so mend it or give --skip-bad")
          : e;
    }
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

  /** Leaves out rows with a wrong position and tells the listener of each, instead of failing. */
  public TrackReader skipBad() {
    skipBad = true;
    return this;
  }

  /**
   * Returns the next fix, or nothing after the last. Rows without a position are passed over, and
   * so are the fixes of a receiver that had no lock.
   *
   * @throws InputException if a position is wrong, or the track ends without having had a fix
   */
  public Optional<TrackPoint> next() throws IOException {
    while (!ended) {
      try {
        if (!ready.isEmpty()) {
          return Optional.of(placed(ready.remove()));
        }
        readRow();
      } catch (BadRowException e) {
        if (!skipBad) {
          throw new InputException(e.getMessage() + ". To follow the other fixes, give --skip-bad");
        }
        reading.listener().rejected(String.valueOf(e.getMessage()));
      }
    }
    return Optional.empty();
  }

  /** Returns the fixes that {@link #next} has not returned yet. */
  public List<TrackPoint> readAll() throws IOException {
    List<TrackPoint> points = new ArrayList<>();
    for (Optional<TrackPoint> point = next(); point.isPresent(); point = next()) {
      points.add(point.get());
    }
    return points;
  }

  private void readRow() throws IOException {
    Feature feature = rows.next();
    if (feature == null) {
      end();
      return;
    }
    Site site = feature.site();
    if (site == null) {
      withoutPosition++;
      return;
    }
    Geometry shape = site.shape();
    if (shape == null) {
      ready.addAll(lock.pass(new LockFilter.RawFix(feature, site, times.ofPoint(feature))));
      return;
    }
    if (shape.getDimension() > 1) {
      throw reading.fault(
          input.features().locate(feature), "a polygon is no track. Give points or lines");
    }
    Coordinate[] vertices = shape.getCoordinates();
    List<Optional<Instant>> recorded = times.ofLine(feature, vertices.length);
    for (int i = 0; i < vertices.length; i++) {
      Site vertex = new Site(vertices[i].x, vertices[i].y, null, site.srid());
      Optional<Instant> time = recorded.isEmpty() ? Optional.empty() : recorded.get(i);
      ready.addAll(lock.pass(new LockFilter.RawFix(feature, vertex, time)));
    }
  }

  private TrackPoint placed(LockFilter.RawFix fix) throws BadRowException {
    TrackPoint point = new TrackPoint(placement.place(fix.row(), fix.site()), fix.time());
    anyFix = true;
    Instant time = fix.time().orElse(latest);
    if (time.isBefore(latest) && !ranBackwards) {
      ranBackwards = true;
      reading.notice(
          "%s, %s: the time runs backwards. Fixes are followed in the file's order, so reverse a file that has the newest first."
              .formatted(reading.name(), input.features().locate(fix.row())));
    }
    latest = time;
    return point;
  }

  private void end() throws InputException {
    ended = true;
    if (!anyFix) {
      throw reading.fault(
          lock.dropped() > 0
              ? "it has no fixes, since the receiver never had a lock"
              : "it has no fixes. Check that it is the right file");
    }
    if (withoutPosition > 0) {
      reading.notice("Skipped " + Printable.count(withoutPosition, "row") + " with no position.");
    }
    if (lock.dropped() > 0) {
      reading.notice(
          "Skipped "
              + Printable.count(lock.dropped(), "point")
              + " at 0, 0 or marked as void: the receiver had no lock.");
    }
  }

  /** Closes the file. A stream that the caller gave stays open. */
  @Override
  public void close() throws IOException {
    input.close();
  }
}

package org.clappinq.loader.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import org.clappinq.core.Position;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.Bounds;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The rows of an input that go into a table, with an account of those that do not. */
public final class Places {
  /** A row to store: a point, or a shape that is kept and the middle of its box. */
  public record Place(Position position, @Nullable Geometry shape, List<@Nullable String> cells) {}

  private final Features features;
  private final Placement placement;
  private final Reading reading;
  private final boolean skipBad;
  private final Tally withoutPosition = new Tally();
  private final Tally shapes = new Tally();
  private final Tally atOrigin = new Tally();
  private final @Nullable BoxFilter box;
  private boolean keepsShapes;
  private long accepted;
  private long rejected;

  /** Starts before the first row. */
  public Places(Features features, Placement placement, Reading reading, boolean skipBad) {
    this.features = features;
    this.placement = placement;
    this.reading = reading;
    this.skipBad = skipBad;
    Bounds bounds = reading.hints().bounds();
    box = bounds == null ? null : new BoxFilter(bounds, placement.srid());
  }

  /** Has the rows come with their lines and areas. */
  public void keepShapes() {
    keepsShapes = true;
  }

  /** Returns the next row that has a right position, or null after the last. */
  public @Nullable Place next() throws IOException {
    while (!Thread.currentThread().isInterrupted()) {
      try {
        Feature feature = features.next();
        if (feature == null) {
          return null;
        }
        Site site = feature.site();
        if (site == null) {
          withoutPosition.add(feature);
          continue;
        }
        Place place = place(feature, site);
        if (box == null || box.keeps(place.position(), place.shape())) {
          return accept(feature, site, place);
        }
      } catch (BadRowException e) {
        if (!skipBad) {
          throw new InputException(e.getMessage() + ". To load the other rows, give --skip-bad");
        }
        rejected++;
        reading.listener().rejected(String.valueOf(e.getMessage()));
      }
    }
    throw new InterruptedIOException("The load was interrupted, and nothing has changed");
  }

  private Place place(Feature feature, Site site) throws BadRowException {
    Geometry shape = site.shape();
    if (shape != null && keepsShapes) {
      Geometry placed = placement.place(feature, shape);
      Coordinate middle = placed.getEnvelopeInternal().centre();
      return new Place(new Position(middle.x, middle.y), placed, feature.cells());
    }
    return new Place(placement.place(feature, site), null, feature.cells());
  }

  private Place accept(Feature feature, Site site, Place place) {
    accepted++;
    if (site.shape() != null && place.shape() == null) {
      shapes.add(feature);
    }
    if (site.x() == 0 && site.y() == 0 && placement.srid() != 0) {
      atOrigin.add(feature);
    }
    return place;
  }

  /** Gives the notices. A file without one usable row is refused, lest it replace a good table. */
  public void conclude() throws InputException {
    if (accepted == 0 && box != null) {
      throw reading.fault(box.explainEmpty());
    }
    if (accepted == 0) {
      throw reading.fault(
          withoutPosition.count + rejected == 0
              ? "it has no rows. Check that it is the right file"
              : "none of its rows has a right position. Check what was detected");
    }
    withoutPosition.tell("Skipped %s with no position (%s).");
    shapes.tell(
        "Stored %s with a line, an outline or several points as one point on or in it (%s)."
            + " Give --keep-shapes to store them as they are.");
    atOrigin.tell("Stored %s at 0, 0, which often stands for an unknown position (%s).");
  }

  /** Returns how many rows had no position. */
  public long withoutPosition() {
    return withoutPosition.count;
  }

  /** Returns how many bad rows were skipped. */
  public long rejected() {
    return rejected;
  }

  private final class Tally {
    private long count;
    private String first = "";

    void add(Feature feature) {
      if (count++ == 0) {
        first = features.locate(feature);
      }
    }

    void tell(String template) {
      if (count > 0) {
        reading.notice(
            template.formatted(
                Printable.count(count, "row"), count == 1 ? first : "the first is " + first));
      }
    }
  }
}

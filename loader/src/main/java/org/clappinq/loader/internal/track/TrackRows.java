package org.clappinq.loader.internal.track;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** The rows of one trip, of which the first are read ahead so that their times can be judged. */
public final class TrackRows {
  static final int SAMPLE = 200;

  /** A row that was read ahead, or what was wrong with it. */
  private record Ahead(@Nullable Feature feature, @Nullable BadRowException fault) {}

  private final Features features;
  private final TripFilter trips;
  private final Queue<Ahead> ahead = new ArrayDeque<>();
  private final List<Feature> sample = new ArrayList<>();
  private boolean ended;

  /**
   * Reads ahead.
   *
   * @param live whether rows may still be on their way, so that only the first can be waited for
   */
  public TrackRows(Features features, boolean live, Reading reading) throws IOException {
    this.features = features;
    trips = new TripFilter(features, reading);
    boolean whole = trips.areGtfsShapes();
    boolean enough = false;
    while (!ended && (whole || !enough)) {
      try {
        Feature feature = read();
        if (feature != null) {
          ahead.add(new Ahead(feature, null));
          sample.add(feature);
          enough = feature.site() != null && feature.site().shape() != null;
        }
      } catch (BadRowException e) {
        ahead.add(new Ahead(null, e));
      }
      enough |= ahead.size() >= (live ? 1 : SAMPLE);
    }
    if (whole) {
      trips.requireOne();
      ahead.removeIf(row -> row.feature != null);
      trips.inSequence(sample).forEach(feature -> ahead.add(new Ahead(feature, null)));
    }
  }

  /** Returns whether a row that was read ahead is wrong. */
  public boolean hasBadRow() {
    return ahead.stream().anyMatch(row -> row.fault != null);
  }

  /** Returns the first rows. */
  public List<Feature> sample() {
    return sample.subList(0, Math.min(sample.size(), SAMPLE));
  }

  /** Returns the next row as {@link Features#next} does. */
  public @Nullable Feature next() throws IOException {
    Ahead row = ahead.poll();
    if (row != null && row.fault != null) {
      throw row.fault;
    }
    Feature feature = row != null ? row.feature : read();
    if (feature != null) {
      trips.watch(feature);
    }
    return feature;
  }

  private @Nullable Feature read() throws IOException {
    while (!ended) {
      Feature feature = features.next();
      ended = feature == null;
      if (feature != null && trips.isWanted(feature)) {
        return feature;
      }
    }
    trips.requireFound();
    return null;
  }
}

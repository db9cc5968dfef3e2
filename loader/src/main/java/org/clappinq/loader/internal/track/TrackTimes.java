package org.clappinq.loader.internal.track;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Gives each fix of a track its time. */
public final class TrackTimes {
  /** Where converters to GeoJSON put the times of a line's points. */
  private static final Pattern LINE_TIMES =
      Pattern.compile("coordtimes|times|timestamps|coordinateproperties");

  private static final Pattern ITEM = Pattern.compile("[^\\[\\],]+");

  private final Features features;
  private final Reading reading;
  private final BitSet filled = new BitSet();
  private @Nullable Clock clock;
  private boolean warned;

  /** A column, and the reader that has followed it so far. */
  private record Clock(TimeColumn column, WrittenTimes reader) {}

  private @Nullable TimeColumn chosen;

  /** Chooses the column by the track's first rows. */
  public TrackTimes(Features features, List<Feature> sample, Reading reading)
      throws InputException {
    this.features = features;
    this.reading = reading;
    List<Feature> points =
        sample.stream().filter(row -> row.site() != null && row.site().shape() == null).toList();
    points.forEach(this::fillsMore);
    chosen =
        points.isEmpty()
            ? null
            : TimeChoice.among(features.columns(), points, reading).orElse(null);
  }

  /** Names the time's column for the detection line, if one is known by now. */
  public Optional<String> description() {
    return Optional.ofNullable(chosen).map(TimeColumn::description);
  }

  /** Returns the time of a feature that is one point. */
  public Optional<Instant> ofPoint(Feature feature) throws InputException {
    // Times may begin after the sample, as where a track was drawn at first and then recorded.
    if ((chosen == null || !chosen.hasTimes()) && fillsMore(feature)) {
      chosen = TimeChoice.among(features.columns(), List.of(feature), reading).orElse(chosen);
    }
    if (chosen == null) {
      return Optional.empty();
    }
    if (clock == null || !clock.column.equals(chosen)) {
      clock = start(chosen);
    }
    return read(clock, feature);
  }

  /** Returns the times of a line's points, or an empty list unless there is one for each. */
  public List<Optional<Instant>> ofLine(Feature feature, int points) throws InputException {
    List<String> names = features.columns();
    String given = reading.hints().time();
    int column =
        given != null
            ? TimeChoice.given(given, names, reading)
            : IntStream.range(0, names.size())
                .filter(
                    i ->
                        feature.cell(i) != null
                            && LINE_TIMES
                                .matcher(String.join("", TimeName.words(names.get(i))))
                                .matches())
                .findFirst()
                .orElse(-1);
    String array =
        Objects.toString(feature.cell(column), "")
            .replaceFirst("(?s)^\\{.*?\"times\":(\\[.*?\\])(,\".*|\\})$", "$1");
    List<Feature> items =
        ITEM.matcher(array)
            .results()
            .map(
                item ->
                    new Feature(feature.number(), null, List.of(item.group().replace("\"", ""))))
            .toList();
    if (items.size() != points) {
      if (array.startsWith("[")) {
        warn(feature, "the line has not one time for each point, so its fixes have none.");
      }
      return List.of();
    }
    Clock own =
        start(
            new TimeColumn(
                0,
                names.get(column),
                items.subList(0, Math.min(points, TrackRows.SAMPLE)),
                List.of()));
    return items.stream().map(item -> read(own, item)).toList();
  }

  private Clock start(TimeColumn column) {
    column.doubts().forEach(reading::notice);
    return new Clock(column, column.reader(reading::notice));
  }

  private Optional<Instant> read(Clock from, Feature row) {
    String text = from.column.text(row);
    Optional<Instant> time = from.reader.read(text);
    if (time.isEmpty() && !text.isEmpty()) {
      warn(
          row,
          "the time cannot be read, so this fix and any like it have none. Write times as 2024-01-31T12:00:00Z.");
    }
    return time;
  }

  private void warn(Feature row, String problem) {
    if (!warned) {
      reading.notice(reading.name() + ", " + features.locate(row) + ": " + problem);
    }
    warned = true;
  }

  /** Returns whether the row is the first with a value in some column. */
  private boolean fillsMore(Feature row) {
    int before = filled.cardinality();
    IntStream.range(0, row.cells().size()).filter(i -> row.cell(i) != null).forEach(filled::set);
    return filled.cardinality() > before;
  }
}

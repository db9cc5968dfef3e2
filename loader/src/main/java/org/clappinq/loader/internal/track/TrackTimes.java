package org.clappinq.loader.internal.track;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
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
  private final List<Feature> firstRows;
  private final Set<String> told = new HashSet<>();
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
    firstRows = new ArrayList<>(points);
    chosen = points.isEmpty() ? null : TimeChoice.among(features, points, reading).orElse(null);
  }

  /** Names the time's column for the detection line, if one is known by now. */
  public Optional<String> description() {
    return Optional.ofNullable(chosen).map(TimeColumn::description);
  }

  /** Returns the time of a feature that is one point. */
  public Optional<Instant> ofPoint(Feature feature) throws InputException {
    // Times may begin after the sample, as where a track was drawn at first and then recorded.
    if ((chosen == null || !chosen.hasTimes()) && fillsMore(feature)) {
      chosen = TimeChoice.among(features, List.of(feature), reading).orElse(chosen);
    }
    if (chosen == null) {
      tellOfPassedOverColumn(feature);
      return Optional.empty();
    }
    // A live track has shown one row, and only the second shows the step.
    boolean second = firstRows.size() < 2 && !firstRows.contains(feature) && firstRows.add(feature);
    boolean fresh = clock == null || !clock.column.equals(chosen);
    if (second || fresh) {
      chosen.doubts(firstRows, features.columns()).forEach(this::tell);
    }
    if (clock == null || fresh) {
      clock = new Clock(chosen, chosen.reader(this::tell));
    }
    return read(clock, feature);
  }

  private void tellOfPassedOverColumn(Feature row) {
    if (!firstRows.isEmpty() && row.equals(firstRows.get(0))) {
      features.columns().stream()
          .filter(
              name ->
                  TimeName.of(name) == TimeName.DOUBTFUL
                      && TimeName.words(name).size() == 1
                      && name.length() <= 3)
          .findFirst()
          .ifPresent(
              name ->
                  tell(
                      "Column %1$s does not run as a clock does, so the fixes have no times. If it is the time, give --time %1$s."
                          .formatted(Printable.brief(name))));
    }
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
      if (given != null || array.startsWith("[")) {
        warn(feature, "the line has not one time for each point, so its fixes have none.");
      }
      return List.of();
    }
    List<Feature> sample = items.subList(0, Math.min(points, TrackRows.SAMPLE));
    TimeColumn times = new TimeColumn(TimeCells.of(0, names.get(column)), sample, List.of(), '.');
    times.doubts(sample, List.of()).forEach(this::tell);
    Clock own = new Clock(times, times.reader(this::tell));
    return items.stream().map(item -> read(own, item)).toList();
  }

  private void tell(String notice) {
    if (told.add(notice)) {
      reading.notice(notice);
    }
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

package org.clappinq.loader.internal.track;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Finds the time of each fix among a feature's cells. */
public final class TimeColumns {
  private static final Pattern TIME =
      Pattern.compile(
          "(utc|gps|local|unix|iso|epoch|fix|location)?(date)?(time|timestamp|ts|t|epoch)(utc|gmt|iso|local|m?s|secs?|seconds|millis)?"
              + "|(recorded|created)(at)?|when|zeit|uhrzeit|zeitstempel|heure|hora|ora|tijd|tid|aika|czas|время|時刻|时间|日時");
  private static final Pattern DATE =
      Pattern.compile("(utc|gps|local)?date(utc)?|datum|fecha|data|pvm|дата|日付|日期");

  /** Where converters to GeoJSON put the times of a line's points. */
  private static final Pattern LINE_TIMES =
      Pattern.compile("coordtimes|times|timestamps|coordinateproperties");

  private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:.*");
  private static final Pattern ITEM = Pattern.compile("[^\\[\\],]+");

  private final Features features;
  private final Reading reading;
  private final Times times;
  private int widest = -1;
  private int time = -1;
  private int date = -1;
  private int lineTimes = -1;
  private boolean warned;

  /** Starts before the first feature. */
  public TimeColumns(Features features, Reading reading) {
    this.features = features;
    this.reading = reading;
    times = new Times(reading::notice);
  }

  /** Returns the time of a feature that is one point. */
  public Optional<Instant> ofPoint(Feature feature) {
    findColumns(feature);
    String clock = feature.cell(time);
    String day = feature.cell(date);
    if (clock == null) {
      return day != null && time < 0 && day.contains(":") ? read(day, feature) : Optional.empty();
    }
    return day == null
        ? read(clock, feature)
        : times.read(day + " " + clock).or(() -> read(clock, feature));
  }

  /** Returns the times of a line's points, or an empty list unless there is one for each. */
  public List<Optional<Instant>> ofLine(Feature feature, int points) {
    findColumns(feature);
    String json = feature.cell(lineTimes);
    if (json == null) {
      return List.of();
    }
    String array = json.replaceFirst("(?s)^\\{.*?\"times\":(\\[.*?\\])(,\".*|\\})$", "$1");
    List<String> items =
        ITEM.matcher(array).results().map(item -> item.group().replace("\"", "")).toList();
    return items.size() != points
        ? List.of()
        : items.stream()
            .map(item -> item.equals("null") ? Optional.<Instant>empty() : read(item, feature))
            .toList();
  }

  private Optional<Instant> read(String text, Feature feature) {
    Optional<Instant> instant = times.read(text.strip());
    if (instant.isEmpty() && !warned) {
      warned = true;
      reading.notice(
          reading.name()
              + ", "
              + features.locate(feature)
              + ": the time cannot be read, so this fix and"
              + " any like it have none. Write times as 2024-01-31T12:00:00Z.");
    }
    return instant;
  }

  /** Looks again whenever a feature may have brought new columns. */
  private void findColumns(Feature feature) {
    if (feature.cells().size() <= widest) {
      return;
    }
    widest = feature.cells().size();
    List<String> names =
        features.columns().stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", ""))
            .toList();
    time = indexOf(names, TIME);
    date = indexOf(names, DATE);
    lineTimes = indexOf(names, LINE_TIMES);
    time = time >= 0 ? time : indexOf(feature.cells(), ISO);
  }

  private static int indexOf(List<? extends @Nullable String> texts, Pattern pattern) {
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      if (text != null && pattern.matcher(text).matches()) {
        return i;
      }
    }
    return -1;
  }
}

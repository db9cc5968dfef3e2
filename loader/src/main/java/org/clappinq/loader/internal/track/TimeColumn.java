package org.clappinq.loader.internal.track;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.loader.shared.Feature;
import org.jspecify.annotations.Nullable;

/** A column read as a track's times, in the way that its name and its first values call for. */
final class TimeColumn {
  /** What values add to a {@link TimeName#weight}, or take from it. */
  private static final int DATED = 6;

  private static final int ZONED = 2;
  private static final int CONSTANT = 14;

  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,'\\h])\\d{3}(\\1\\d{3})*");

  private final TimeCells cells;
  private final String name;
  private final char decimalMark;
  private final TimeName naming;
  private final @Nullable DateColumn date;
  private final List<String> numbers;
  private final TimeCount count;
  private final List<String> texts;
  private final List<Optional<Instant>> times;

  /**
   * Reads the sample.
   *
   * @param dates the columns that could give the date to a time of day
   */
  TimeColumn(TimeCells cells, List<Feature> sample, List<DateColumn> dates, char decimalMark) {
    this.decimalMark = decimalMark;
    this.cells = cells;
    name = cells.name();
    naming = cells.isInParts() ? TimeName.IN_PARTS : TimeName.of(name);
    List<String> values = cells.values(sample);
    numbers = numbers(values);
    // The date that shares most words with the name: utc_date goes with utc_time.
    Optional<DateColumn> nearest =
        dates.stream()
            .filter(one -> !one.cells().equals(cells) && (one.isNamedSo() || dates.size() == 1))
            .max(
                Comparator.comparingLong(
                    one ->
                        TimeName.words(one.cells().name()).stream()
                            .filter(TimeName.words(name)::contains)
                            .count()));
    count =
        numbers.isEmpty() ? TimeCount.SECONDS : TimeCount.of(name, numbers, nearest.isPresent());
    boolean clock =
        count == TimeCount.HHMMSS
            || values.stream().allMatch(WrittenTimes::isTime)
            || numbers.isEmpty();
    date = clock && values.stream().noneMatch(WrittenTimes::hasDate) ? nearest.orElse(null) : null;
    texts = sample.stream().map(this::text).toList();
    WrittenTimes reader = reader(unheard -> {});
    times = texts.stream().map(reader::read).toList();
  }

  /** Takes 30,000 for thirty thousand where the coordinates have a decimal point. */
  private String ungrouped(String cell) {
    Matcher grouped = GROUPED.matcher(cell);
    return grouped.matches() && grouped.group(1).charAt(0) != decimalMark
        ? cell.replace(grouped.group(1), "")
        : cell;
  }

  private List<String> numbers(List<String> values) {
    return values.stream()
        .map(this::ungrouped)
        .filter(value -> TimeCount.isNumber(value) && !WrittenTimes.hasDate(value))
        .toList();
  }

  /** Returns a reader for what {@link #text} gives. */
  WrittenTimes reader(Consumer<String> notices) {
    return new WrittenTimes(texts, notices);
  }

  /** Returns a row's time written out, or an empty text if it has none. */
  String text(Feature row) {
    String cell = ungrouped(Objects.toString(cells.in(row), ""));
    if (cell.isEmpty()) {
      return "";
    }
    boolean counted =
        TimeCount.isNumber(cell)
            && !WrittenTimes.hasDate(cell)
            && (date == null || count == TimeCount.HHMMSS);
    // The sample may have had no number to go by.
    TimeCount unit =
        counted && numbers.isEmpty() ? TimeCount.of(name, List.of(cell), false) : count;
    String time = counted ? unit.spelt(cell) : cell;
    String day = date == null ? null : date.cells().in(row);
    return date == null || day == null || WrittenTimes.hasDate(time)
        ? time
        : date.spelt(day) + " " + time;
  }

  /** Returns whether the sample has times in the column. */
  boolean hasTimes() {
    return times.stream().anyMatch(Optional::isPresent);
  }

  /**
   * Returns whether it could be the fixes' time. The less the name says, the more the values must.
   */
  boolean isPlausible() {
    if (naming == TimeName.PLAIN) {
      return true;
    }
    if (!hasTimes() || numbers.isEmpty() || date != null) {
      return hasTimes() && (naming != TimeName.NONE || isDated());
    }
    if (naming == TimeName.NONE || (TimeName.saysDate(name) && !count.isDated())) {
      return false;
    }
    return !count.isElapsed()
        || (naming != TimeName.CLERICAL
            && new CountedTimes(name, count, numbers).runAsAClock(naming));
  }

  /** Weighs the name and the values. One time for all fixes is the trip's, not theirs. */
  int weight() {
    List<Instant> known = times.stream().flatMap(Optional::stream).toList();
    boolean constant = known.size() > 1 && known.stream().distinct().count() == 1;
    return known.isEmpty()
        ? Integer.MIN_VALUE
        : naming.weight
            + (isDated() ? DATED : 0)
            + (isZoned() ? ZONED : 0)
            - (constant ? CONSTANT : 0);
  }

  private boolean isDated() {
    return date != null
        || (numbers.isEmpty() ? texts.stream().anyMatch(WrittenTimes::hasDate) : count.isDated());
  }

  private boolean isZoned() {
    return TimeName.saysUtc(name)
        || (numbers.isEmpty()
            ? texts.stream().anyMatch(WrittenTimes::hasZone)
            : count == TimeCount.SINCE_1970);
  }

  /** Returns whether the two give the same times, to the minute by which clocks differ. */
  boolean agreesWith(TimeColumn other) {
    return gaps(other).allMatch(seconds -> Math.abs(seconds) <= 60);
  }

  /** Returns whether this is in a known zone, and the other is the same time on a local clock. */
  boolean isUtcOf(TimeColumn other) {
    List<Long> gaps = gaps(other).distinct().toList();
    return isZoned()
        && !other.isZoned()
        && gaps.size() == 1
        && gaps.get(0) != 0
        && gaps.get(0) % (15 * 60) == 0
        && Math.abs(gaps.get(0)) <= 14 * 3_600;
  }

  private Stream<Long> gaps(TimeColumn other) {
    return IntStream.range(0, times.size())
        .filter(i -> times.get(i).isPresent() && other.times.get(i).isPresent())
        .mapToObj(
            i ->
                times.get(i).orElseThrow().getEpochSecond()
                    - other.times.get(i).orElseThrow().getEpochSecond());
  }

  /** Returns what is assumed of some rows on weak evidence, for the user to check. */
  List<String> doubts(List<Feature> rows, List<String> names) {
    List<String> doubts = new ArrayList<>();
    List<String> values = cells.values(rows);
    if (date != null && date.doubtful()) {
      doubts.add(
          "The dates could have the year or the day first, and are read as "
              + (date.yearFirst() ? "yymmdd" : "ddmmyy"));
    }
    if (date == null && !numbers.isEmpty() && !numbers(values).isEmpty()) {
      boolean dateUnused =
          names.stream().anyMatch(other -> !other.equals(name) && TimeName.saysDate(other));
      new CountedTimes(name, count, numbers(values)).doubt(dateUnused).ifPresent(doubts::add);
    }
    if (date == null
        && !cells.isInParts()
        && !values.isEmpty()
        && values.get(0).matches("00?:\\d\\d")) {
      doubts.add("The times could be minutes and seconds, and are read as hours and minutes");
    }
    return doubts.stream()
        .map(doubt -> doubt + ". Write them as 2024-01-31T12:00:00Z to be sure.")
        .toList();
  }

  /** Returns what {@code --time} calls it. */
  String argument() {
    return name.matches("\\p{L}[\\p{L}\\w.-]{0,40}") ? name : Integer.toString(cells.index() + 1);
  }

  /** Names the column for the detection line, with how a number is read. */
  String description() {
    String unit =
        numbers.isEmpty() || (date != null && count != TimeCount.HHMMSS)
            ? ""
            : " (" + count.description + ")";
    return (date == null ? "" : date.cells().title() + " and ") + cells.title() + unit;
  }
}

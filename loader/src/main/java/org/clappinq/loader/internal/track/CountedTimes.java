package org.clappinq.loader.internal.track;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Judges a column of bare numbers as times: whether they run as a clock does, and in what unit. */
final class CountedTimes {
  /** Below this, a number with a fraction may be a temperature. */
  private static final double HOTTEST = 60;

  /** A thermometer's steps are smaller, and a clock's seldom are. */
  private static final double BRISK_STEP = 0.5;

  /** Seconds that start or step so high are as likely to be something else. */
  private static final double SUSPECT_SECONDS = 1_000;

  private static final Instant YEAR_2000 = Instant.parse("2000-01-01T00:00:00Z");

  private final String name;
  private final TimeCount unit;
  private final List<String> texts;
  private final double[] counts;

  /** Takes at least one number. */
  CountedTimes(String name, TimeCount unit, List<String> numbers) {
    this.name = name;
    this.unit = unit;
    texts = numbers;
    counts = numbers.stream().mapToDouble(text -> TimeCount.number(text).doubleValue()).toArray();
  }

  /** Returns whether the values bear out a name that does not prove them to be elapsed time. */
  boolean runAsAClock(TimeName naming) {
    double[] steps =
        IntStream.range(1, counts.length).mapToDouble(i -> counts[i] - counts[i - 1]).toArray();
    long rises = DoubleStream.of(steps).filter(step -> step > 0).count();
    long falls = DoubleStream.of(steps).filter(step -> step < 0).count();
    if (2 * Math.max(rises, falls) < steps.length || 20 * Math.min(rises, falls) > steps.length) {
      return false;
    }
    double least = DoubleStream.of(counts).min().orElseThrow();
    if (name.equalsIgnoreCase("tid")) {
      // Swedish for time, but as often an id, which counts by ones.
      return least == 0 && DoubleStream.of(steps).anyMatch(step -> Math.abs(step) > 1);
    }
    if (least == 0 || TimeCount.named(name).isPresent() || TimeName.saysElapsed(name)) {
      return true;
    }
    boolean even = DoubleStream.of(steps).allMatch(step -> Math.abs(step - steps[0]) < 1e-6);
    boolean whole = DoubleStream.of(counts).allMatch(count -> count % 1 == 0);
    boolean brisk =
        steps.length > 0 && Math.abs(DoubleStream.of(steps).sum()) >= BRISK_STEP * steps.length;
    return naming == TimeName.DOUBTFUL
        && (DoubleStream.of(counts).max().orElseThrow() > HOTTEST
            || (brisk && (even || whole))
            || (whole && steps.length == 0));
  }

  /**
   * Returns why the unit may be another, if it may.
   *
   * @param dateUnused whether the table has a column of dates that these numbers do not go with
   */
  Optional<String> doubt(boolean dateUnused) {
    if (unit == TimeCount.SPREADSHEET_DAYS) {
      return Optional.of(
          "The times could be seconds or a spreadsheet's days, and are read as days");
    }
    String last = texts.get(texts.size() - 1);
    if (unit == TimeCount.SINCE_1970) {
      Instant time = Instant.parse(unit.spelt(last));
      boolean odd =
          time.isBefore(YEAR_2000) || time.isAfter(Instant.now().plus(Duration.ofDays(365)));
      return odd
          ? Optional.of(
              "The times are read as counting from 1970, which puts the track before 2000 or in the future")
          : Optional.empty();
    }
    boolean high =
        counts[0] >= SUSPECT_SECONDS
            || counts[counts.length - 1] >= SUSPECT_SECONDS * Math.max(1, counts.length - 1);
    // A live track's first fix may have come before its clock was set.
    boolean dated =
        unit.isDated() || counts[counts.length - 1] >= (double) YEAR_2000.getEpochSecond();
    return !dated && TimeCount.named(name).isEmpty() && (high || dateUnused)
        ? Optional.of("The times are numbers with no unit, and are read as " + unit.description)
        : Optional.empty();
  }
}

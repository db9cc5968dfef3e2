package org.clappinq.loader.internal.track;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.notation.MonthNames;
import org.jspecify.annotations.Nullable;

/** Reads one column's dates and times of day, in their order. A time without a zone is UTC. */
final class WrittenTimes {
  private static final int LONGEST = 80;
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)-?(\\d\\d)-?(\\d\\d)[T _-]?(\\d\\d)(\\d\\d)(\\d\\d)(?:[.,]?(\\d{3})|[.,](\\d+))?(Z|[-+][\\d:]+)?");
  private static final Pattern CJK =
      Pattern.compile("(\\d{4})[年년] ?(\\d\\d?)[月월] ?(\\d\\d?)[日일] ?");
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
              + "(?:(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/.: ]) ?(?<b>\\d\\d?|[a-z]{3,9})[-/.:, ] ?(?<c>\\d{1,4})\\.?,?[T _]+)?"
              + "(?<h>\\d\\d?)[:.](?<m>\\d\\d)(?:[:.](?<s>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
              + "\\h?(?<half>[AP]M)? ?(?<utc>UTC|GMT|Z)? ?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?(?: UTC|\\[.*\\])?");

  private final Consumer<String> notices;
  private @Nullable Boolean dayFirst;
  private @Nullable Instant previous;

  /** Starts with the order of day and month that the sample proves, if it proves one. */
  WrittenTimes(List<String> sample, Consumer<String> notices) {
    this.notices = notices;
    dayFirst =
        sample.stream()
            .flatMap(text -> match(text).stream())
            .flatMap(written -> provenDayFirst(written).stream())
            .findFirst()
            .orElse(null);
  }

  static boolean isTime(String text) {
    return match(text).isPresent();
  }

  static boolean hasDate(String text) {
    return match(text).filter(written -> written.group("a") != null).isPresent();
  }

  static boolean hasZone(String text) {
    return match(text)
        .filter(written -> written.group("utc") != null || written.group("offset") != null)
        .isPresent();
  }

  private static Optional<Matcher> match(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    Matcher compact = COMPACT.matcher(text);
    String spelt =
        compact.matches()
            ? compact.replaceFirst("$1-$2-$3T$4:$5:$6.$7$8" + "\\0$9")
            : CJK.matcher(text).replaceFirst("$1-$2-$3 ");
    return Optional.of(WRITTEN.matcher(spelt)).filter(Matcher::matches);
  }

  /** Returns the time, or nothing if the text is none. */
  Optional<Instant> read(String text) {
    try {
      return match(text).map(written -> previous = instant(written));
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  private Instant instant(Matcher written) {
    int hour = Integer.parseInt(written.group("h"));
    if (written.group("half") != null) {
      hour = hour % 12 + (written.group("half").equalsIgnoreCase("PM") ? 12 : 0);
    }
    String nanos = (Objects.toString(written.group("fraction"), "") + "000000000").substring(0, 9);
    // Timetables and stopwatches count on past 24.
    boolean dated = written.group("a") != null;
    LocalTime time =
        LocalTime.of(
            dated ? hour : hour % 24,
            Integer.parseInt(written.group("m")),
            Integer.parseInt(Objects.toString(written.group("s"), "0")),
            Integer.parseInt(nanos));
    ZoneOffset offset = ZoneOffset.of(Objects.toString(written.group("offset"), "Z"));
    if (dated) {
      return date(written).atTime(time).toInstant(offset);
    }
    // A time of day alone: the track goes on past midnight rather than back by a day.
    Instant instant = LocalDate.EPOCH.atTime(time).toInstant(offset);
    long days = previous == null ? 0 : Duration.between(instant, previous).plusHours(12).toDays();
    return instant.plus(Duration.ofDays(days));
  }

  private LocalDate date(Matcher written) {
    int first = MonthNames.number(written.group("a"));
    int second = MonthNames.number(written.group("b"));
    int last = Integer.parseInt(written.group("c"));
    if (written.group("a").matches("\\d{4}")) {
      return LocalDate.of(first, second, last);
    }
    dayFirst = provenDayFirst(written).orElse(dayFirst);
    if (dayFirst == null) {
      dayFirst = written.group("half") == null;
      notices.accept(
          "The dates could be either way round, and are read with the "
              + (dayFirst ? "day" : "month")
              + " first. Write them as 2024-01-31 to be sure.");
    }
    if (written.group("mark").equals("-")
        && (written.group("a") + written.group("b") + written.group("c")).matches("\\d{6}")) {
      notices.accept(
          "The dates could have the year first, and are read with it last. Write them as 2024-01-31 to be sure.");
    }
    int year = last >= 100 ? last : last + (last < 80 ? 2000 : 1900);
    return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
  }

  private static Optional<Boolean> provenDayFirst(Matcher written) {
    String first = written.group("a");
    String second = written.group("b");
    if (first == null || first.matches("\\d{4}")) {
      return Optional.empty();
    }
    if (Character.isLetter(first.charAt(0)) || MonthNames.number(second) > 12) {
      return Optional.of(false);
    }
    boolean proven =
        Integer.parseInt(first) > 12
            || Character.isLetter(second.charAt(0))
            || written.group("mark").equals(".");
    return proven ? Optional.of(true) : Optional.empty();
  }
}

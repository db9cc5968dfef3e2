package org.clappinq.loader.internal.track;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one track, in their order. A time without a zone is taken as UTC. */
final class Times {
  private static final int LONGEST = 60;
  private static final Pattern NUMBER = Pattern.compile("\\d{1,19}([.,]\\d+)?([eE]\\+?1?\\d)?");
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T ]?(\\d\\d)(\\d\\d)(\\d\\d)(Z?)");
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?i)(?:(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ])(?<b>\\d\\d?|[a-z]{3,9})[-/., ] ?(?<c>\\d{1,4}),?[T ]+)?"
              + "(?<h>\\d\\d?)[:.](?<m>\\d\\d)(?:[:.](?<s>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
              + "\\h?(?<half>[AP]M)? ?(?:UTC|GMT|Z)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?(?:\\[.*\\])?");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** What a spreadsheet counts for the first days of 1970, 2000 and 2050. */
  private static final int DAY_1970 = 25_569;

  private static final int DAY_2000 = 36_526;
  private static final int DAY_2050 = 54_789;

  private final Consumer<String> notices;
  private @Nullable Boolean dayFirst;
  private @Nullable Boolean countsDays;
  private @Nullable Instant previous;

  Times(Consumer<String> notices) {
    this.notices = notices;
  }

  /** Returns the time, or nothing if the text is none. */
  Optional<Instant> read(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    Matcher compact = COMPACT.matcher(text);
    String spelt = compact.matches() ? compact.replaceFirst("$1-$2-$3T$4:$5:$6") : text;
    Matcher written = WRITTEN.matcher(spelt);
    try {
      if (NUMBER.matcher(spelt).matches()) {
        return Optional.of(counted(new BigDecimal(spelt.replace(',', '.'))));
      }
      if (written.matches()) {
        previous = instant(written);
        return Optional.of(previous);
      }
      return Optional.empty();
    } catch (DateTimeException | ArithmeticException | NumberFormatException impossible) {
      return Optional.empty();
    }
  }

  /**
   * The first number decides the unit for all. No clock gives more than six decimals of a second.
   */
  private Instant counted(BigDecimal count) {
    double number = count.doubleValue();
    if (countsDays == null) {
      boolean eitherWay = number >= DAY_2000 && number < DAY_2050;
      countsDays = eitherWay && count.scale() > 6;
      if (eitherWay) {
        notices.accept(
            "The times could be seconds or a spreadsheet's days, and are read as "
                + (countsDays ? "days" : "seconds")
                + ". Write them as 2024-01-31T12:00:00Z to be sure.");
      }
    }
    return countsDays
        ? Instant.ofEpochMilli(Math.round((number - DAY_1970) * Duration.ofDays(1).toMillis()))
        : sinceEpoch(count);
  }

  /** Seconds, or a finer unit if seconds would be past the year 5000. */
  private static Instant sinceEpoch(BigDecimal count) {
    BigDecimal seconds = count;
    while (seconds.doubleValue() >= 1e11) {
      seconds = seconds.movePointLeft(3);
    }
    return Instant.ofEpochSecond(
        seconds.longValue(), seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  private Instant instant(Matcher written) {
    int hour = Integer.parseInt(written.group("h"));
    if (written.group("half") != null) {
      hour = hour % 12 + (written.group("half").equalsIgnoreCase("PM") ? 12 : 0);
    }
    String nanos = (Objects.toString(written.group("fraction"), "") + "000000000").substring(0, 9);
    LocalTime time =
        LocalTime.of(
            hour,
            Integer.parseInt(written.group("m")),
            Integer.parseInt(Objects.toString(written.group("s"), "0")),
            Integer.parseInt(nanos));
    ZoneOffset offset = ZoneOffset.of(Objects.toString(written.group("offset"), "Z"));
    if (written.group("a") != null) {
      return date(written).atTime(time).toInstant(offset);
    }
    // A time of day alone: the track goes on past midnight rather than back by a day.
    Instant instant = LocalDate.EPOCH.atTime(time).toInstant(offset);
    long days = previous == null ? 0 : Duration.between(instant, previous).plusHours(12).toDays();
    return instant.plus(Duration.ofDays(days));
  }

  private LocalDate date(Matcher written) {
    int first = part(written.group("a"));
    int second = part(written.group("b"));
    int last = Integer.parseInt(written.group("c"));
    if (written.group("a").matches("\\d{4}")) {
      return LocalDate.of(first, second, last);
    }
    int year = last < 100 ? 2000 + last : last;
    if (first > 12
        || Character.isLetter(written.group("b").charAt(0))
        || written.group("mark").equals(".")) {
      dayFirst = true;
    } else if (second > 12 || Character.isLetter(written.group("a").charAt(0))) {
      dayFirst = false;
    } else if (dayFirst == null) {
      dayFirst = written.group("half") == null;
      notices.accept(
          "The dates could be either way round, and are read with the "
              + (dayFirst ? "day" : "month")
              + " first. Write them as 2024-01-31 to be sure.");
    }
    return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
  }

  private static int part(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
  }
}

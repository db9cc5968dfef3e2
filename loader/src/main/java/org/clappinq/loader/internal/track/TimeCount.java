package org.clappinq.loader.internal.track;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.internal.notation.NameWords;
import org.clappinq.loader.shared.Printable;

/** What a time that is a bare number counts. One answer serves a whole column. */
enum TimeCount {
  /** In seconds, or in a finer unit if seconds would be past the year 5000. */
  SINCE_1970("since 1970", "", 1),
  MILLISECONDS("milliseconds", "ms|msecs?|milli\\w*", 1e-3),
  MICROSECONDS("microseconds", "us|μs|usecs?|micro\\w*", 1e-6),
  NANOSECONDS("nanoseconds", "ns|nsecs?|nano\\w*", 1e-9),
  MINUTES("minutes", "mins?|minut\\w*", 60),
  HOURS("hours", "h|hrs?|hours", 3_600),
  SECONDS("seconds", "s|secs?|se[ckg][ou]nd\\w*", 1),
  SPREADSHEET_DAYS("a spreadsheet's days", "", 86_400),
  /** Digits of the time of day, as receivers write it. */
  HHMMSS("hhmmss", "hhmmss", 0),
  YYMMDDHHMMSS("yymmddhhmmss", "", 0),
  YYYYMMDDHHMM("yyyymmddhhmm", "", 0);

  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,19}([.,]\\d{1,30})?([eE]\\+?1?\\d)?");
  private static final String DAY = "(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-3])[0-5]\\d";
  private static final Pattern CLOCK =
      Pattern.compile("([01]?\\d|2[0-3])[0-5]\\d[0-5]\\d([.,]\\d+)?");
  private static final Pattern AFTER_MIDNIGHT =
      Pattern.compile("((([0-5]?\\d)?[0-5])?\\d)([.,]\\d+)?");
  private static final Pattern NAMED_IN_ONE_WORD =
      Pattern.compile("\\b(?:time(?:stamp)?|epoch)(?=m?s\\b|millis)");

  /** What a spreadsheet counts for the first days of 1970, 2000 and 2050. */
  private static final int DAY_1970 = 25_569;

  private static final int DAY_2000 = 36_526;
  private static final int DAY_2050 = 54_789;

  /** The seconds from 1970 to 1980, before which no receiver had a fix. */
  private static final double FIRST_FIX = 315_532_800;

  final String description;
  private final Pattern words;
  private final BigDecimal seconds;

  TimeCount(String description, String words, double seconds) {
    this.description = description;
    this.words = Pattern.compile(words);
    this.seconds = BigDecimal.valueOf(seconds);
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  static BigDecimal number(String text) {
    return new BigDecimal(text.replace(',', '.'));
  }

  /**
   * Returns what a column's first numbers count, of which there is at least one.
   *
   * @param dated whether another column has the date
   */
  static TimeCount of(String name, List<String> numbers, boolean dated) {
    Optional<TimeCount> named = named(name);
    if (numbers.stream().allMatch(text -> text.matches("20[0-4]\\d" + DAY))) {
      return YYYYMMDDHHMM;
    }
    if (numbers.stream().allMatch(text -> text.matches("[0-4]\\d" + DAY + "[0-5]\\d"))) {
      return YYMMDDHHMMSS;
    }
    // A receiver's clock stands at 0 until it has a lock.
    double greatest =
        numbers.stream().mapToDouble(text -> number(text).doubleValue()).max().orElseThrow();
    if (greatest * named.map(unit -> Math.min(1, unit.seconds.doubleValue())).orElse(1.0)
        >= FIRST_FIX) {
      return SINCE_1970;
    }
    return named.orElse(
        areDays(numbers) ? SPREADSHEET_DAYS : isClock(numbers, dated) ? HHMMSS : SECONDS);
  }

  /** Returns the unit that a column's name gives. */
  static Optional<TimeCount> named(String name) {
    String spaced = String.join(" ", NameWords.of(Printable.brief(name)));
    List<String> words =
        List.of(NAMED_IN_ONE_WORD.matcher(spaced).replaceAll("$0 ").strip().split(" +", -1));
    return Stream.of(values())
        .filter(
            unit ->
                words.stream()
                    .anyMatch(word -> !word.isEmpty() && unit.words.matcher(word).matches()))
        .findFirst();
  }

  static boolean isSpreadsheetDay(double number) {
    return number >= DAY_2000 && number < DAY_2050;
  }

  /** The evidence: more decimals than a clock gives of a second, or a hundred fixes to a unit. */
  private static boolean areDays(List<String> numbers) {
    double first = number(numbers.get(0)).doubleValue();
    double span = Math.abs(number(numbers.get(numbers.size() - 1)).doubleValue() - first);
    boolean dayOrPartOfOne = isSpreadsheetDay(first) || (first > 0.05 && first + span < 1);
    return dayOrPartOfOne
        && ((first > 1 && numbers.stream().anyMatch(text -> number(text).scale() > 6))
            || (span > 0 && span < 0.005 * numbers.size()));
  }

  /** The evidence: a date beside it, a leading zero, or a leap from 59 to 00. */
  private static boolean isClock(List<String> numbers, boolean dated) {
    // A spreadsheet drops the leading zeros, so that just after midnight few digits are left.
    boolean couldBe =
        numbers.stream().anyMatch(CLOCK.asMatchPredicate())
            && numbers.stream()
                .allMatch(
                    text -> CLOCK.matcher(text).matches() || AFTER_MIDNIGHT.matcher(text).matches())
            && (dated || CLOCK.matcher(numbers.get(0)).matches());
    long minutes = numbers.stream().map(text -> number(text).longValue() / 100).distinct().count();
    return couldBe
        && (dated || numbers.get(0).startsWith("0") || (minutes > 1 && numbers.size() > minutes));
  }

  /** Returns whether such a number tells the date. */
  boolean isDated() {
    return this == SINCE_1970 || this == SPREADSHEET_DAYS || compareTo(HHMMSS) > 0;
  }

  /** Returns whether it counts from some start that the file does not give. */
  boolean isElapsed() {
    return !isDated() && this != HHMMSS;
  }

  /** Returns a number as a written date and time, or as a time of day. */
  String spelt(String text) {
    return switch (this) {
      case HHMMSS ->
          ("00000" + text).replaceFirst("^0*(\\d\\d)(\\d\\d)(\\d\\d)([.,]\\d+)?$", "$1:$2:$3$4");
      case YYMMDDHHMMSS -> "20" + text;
      case YYYYMMDDHHMM -> text + "00";
      default -> instant(number(text)).toString();
    };
  }

  private Instant instant(BigDecimal count) {
    if (this == SPREADSHEET_DAYS) {
      return Instant.ofEpochMilli(
          Math.round((count.doubleValue() - DAY_1970) * Duration.ofDays(1).toMillis()));
    }
    BigDecimal total = count.multiply(seconds);
    while (total.doubleValue() >= 1e11) {
      total = total.movePointLeft(3);
    }
    return Instant.ofEpochSecond(
        total.longValue(), total.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }
}

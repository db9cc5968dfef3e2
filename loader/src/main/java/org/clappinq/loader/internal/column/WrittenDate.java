package org.clappinq.loader.internal.column;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.notation.MonthNames;

/**
 * Dates that are not ISO 8601, such as 31.01.2024 or 1/31/2024 1:05 PM, with a year of four digits.
 */
final class WrittenDate {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(\\d{4}|\\d\\d?|[a-z]{3,9})[-/. ] ?(\\d\\d?|[a-z]{3,9})[-/., ] ?(\\d{4}|\\d\\d?)\\.?"
              + "(?:,? (\\d\\d?)[:.](\\d\\d)(?:[:.](\\d\\d))?(?:\\h?([AP])M)?)?");

  private WrittenDate() {}

  /**
   * Returns a {@link LocalDate} or a {@link LocalDateTime}, or nothing if the cell is neither.
   *
   * @param dayFirst the order to take where the year is last and the month is a number
   */
  static Optional<Temporal> read(String cell, boolean dayFirst) {
    Matcher form = FORM.matcher(cell);
    if (!form.matches()) {
      return Optional.empty();
    }
    try {
      LocalDate date = date(form.group(1), form.group(2), form.group(3), dayFirst);
      // Versions and file numbers look alike, but seldom have a year of ours.
      if (date.getYear() < 1500 || date.getYear() > 2199) {
        return Optional.empty();
      }
      return Optional.of(form.group(4) == null ? date : date.atTime(time(form)));
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  private static LocalDate date(String first, String second, String last, boolean dayFirst) {
    if (first.matches("\\d{4}") && last.length() <= 2) {
      return LocalDate.of(
          Integer.parseInt(first), MonthNames.number(second), Integer.parseInt(last));
    }
    String day = dayFirst ? first : second;
    String month = dayFirst ? second : first;
    return LocalDate.of(
        Integer.parseInt(last),
        MonthNames.number(month),
        Character.isDigit(day.charAt(0)) ? Integer.parseInt(day) : 0);
  }

  private static LocalTime time(Matcher form) {
    int hour = Integer.parseInt(form.group(4));
    if (form.group(7) != null && hour <= 12) {
      hour = hour % 12 + (form.group(7).equalsIgnoreCase("P") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(form.group(5)),
        Integer.parseInt(Objects.toString(form.group(6), "0")));
  }
}

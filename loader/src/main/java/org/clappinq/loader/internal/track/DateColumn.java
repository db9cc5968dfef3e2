package org.clappinq.loader.internal.track;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Feature;

/**
 * The column that has the date, where another has the time of day.
 *
 * @param yearFirst how six digits are read: 240501 may be in 2024 or in 2001
 * @param doubtful whether they could be read the other way too
 */
record DateColumn(TimeCells cells, boolean yearFirst, boolean doubtful) {
  private static final Pattern SIX_DIGITS = Pattern.compile("0*(\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern EIGHT_DIGITS = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

  /** Five digits are also a day below 10 as ddmmyy, if they can be; then they are left to that. */
  private static final Pattern SERIAL = Pattern.compile("\\d(?!0[1-9]|1[0-2])\\d{4}");

  private static final Pattern MIDNIGHT = Pattern.compile("[T ]00?:00(:00(\\.0+)?)?Z?$");

  /** Returns a column as one of dates, if its first values are such. Digits need a name too. */
  static Optional<DateColumn> of(TimeCells cells, List<Feature> rows) {
    List<String> values = cells.values(rows);
    if (values.isEmpty()
        || (!TimeName.saysDate(cells.name()) && TimeCount.isNumber(values.get(0)))) {
      return Optional.empty();
    }
    Optional<Instant> yearFirst = new DateColumn(cells, true, false).latest(values);
    Optional<Instant> dayFirst = new DateColumn(cells, false, false).latest(values);
    if (yearFirst.isEmpty() || dayFirst.isEmpty() || yearFirst.equals(dayFirst)) {
      return yearFirst
          .or(() -> dayFirst)
          .map(any -> new DateColumn(cells, yearFirst.isPresent(), false));
    }
    // A track is likelier to be recent, but is not from the future.
    boolean yearIsLater = yearFirst.get().isAfter(dayFirst.get());
    boolean laterIsPast =
        (yearIsLater ? yearFirst : dayFirst).get().isBefore(Instant.now().plus(Duration.ofDays(1)));
    return Optional.of(new DateColumn(cells, yearIsLater == laterIsPast, true));
  }

  /** Tests whether the header says that this is a date. */
  boolean isNamedSo() {
    return cells.isInParts() || TimeName.saysDate(cells.name());
  }

  private Optional<Instant> latest(List<String> values) {
    WrittenTimes times = new WrittenTimes(List.of(), unheard -> {});
    List<Instant> days =
        values.stream().flatMap(day -> times.read(spelt(day) + " 00:00").stream()).toList();
    return 10 * days.size() < 9 * values.size()
        ? Optional.empty()
        : Optional.of(Collections.max(days));
  }

  /** Returns a cell as a date that a time of day can follow. */
  String spelt(String cell) {
    if (SERIAL.matcher(cell).matches() && TimeCount.isSpreadsheetDay(Integer.parseInt(cell))) {
      return TimeCount.SPREADSHEET_DAYS.spelt(cell).substring(0, "2024-01-31".length());
    }
    Matcher eight = EIGHT_DIGITS.matcher(cell);
    Matcher six = SIX_DIGITS.matcher("0" + cell);
    if (eight.matches() || six.matches()) {
      return eight.matches()
          ? eight.replaceFirst("$1-$2-$3")
          : six.replaceFirst(yearFirst ? "20$1-$2-$3" : "20$3-$2-$1");
    }
    return MIDNIGHT.matcher(cell).replaceFirst("");
  }
}

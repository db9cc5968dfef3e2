package org.clappinq.formats.internal.sheet;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** A sheet stores a date, a time and a code such as 00100 as a number; only its format tells. */
final class NumberFormats {
  /** What a format shows as it is: quoted and escaped text, colours and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|;.*");

  /** Zeros, perhaps in groups that a hyphen or a space parts. */
  private static final Pattern CODE = Pattern.compile("00+([\\\\\"]?[- ]\"?0+)*");

  private static final int LAST_DAY = 2_958_465;
  private static final long MILLIS_A_DAY = Duration.ofDays(1).toMillis();

  private enum Meaning {
    NUMBER,
    CODE,
    DATE,
    MOMENT,
    TIME
  }

  private final Map<Integer, Meaning> kinds = new HashMap<>();

  String text(Cell cell, double value) {
    Integer id = cell.getDataFormatId();
    String format = Objects.toString(cell.getDataFormatString(), "");
    Meaning kind =
        id == null || value < 0
            ? Meaning.NUMBER
            : kinds.computeIfAbsent(id, first -> kind(id, format));
    String number = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    boolean whole = value == Math.rint(value);
    if (kind == Meaning.CODE && whole) {
      return code(number, format);
    }
    if (kind == Meaning.NUMBER || kind == Meaning.CODE || value > LAST_DAY) {
      return number;
    }
    if (kind == Meaning.TIME && (value < 1 || format.contains("[h"))) {
      return clock(Duration.ofMillis(Math.round(value * MILLIS_A_DAY)));
    }
    return (kind == Meaning.DATE && whole
            ? DateTimeFormatter.ISO_LOCAL_DATE
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .format(moment(cell, value));
  }

  /** Fills the format's zeros from the right, as in 00-000. */
  private static String code(String digits, String format) {
    StringBuilder code = new StringBuilder(format.replaceAll("[\\\\\"]", ""));
    int left = digits.length();
    for (int i = code.length() - 1; i >= 0 && left > 0; i--) {
      if (code.charAt(i) == '0') {
        code.setCharAt(i, digits.charAt(--left));
      }
    }
    return digits.substring(0, left) + code;
  }

  private static String clock(Duration time) {
    return String.format(
            Locale.ROOT,
            "%02d:%02d:%02d.%03d",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart(),
            time.toMillisPart())
        .replace(".000", "");
  }

  /** The library knows the workbook's first day, but rounds to seconds. */
  private static LocalDateTime moment(Cell cell, double value) {
    Duration sinceMidnight = Duration.ofMillis(Math.round(value % 1 * MILLIS_A_DAY));
    LocalDate day = cell.asDate().minus(sinceMidnight).plusHours(1).toLocalDate();
    return day.atStartOfDay().plus(sinceMidnight);
  }

  private static Meaning kind(int id, String format) {
    // East Asian and Thai editions have built-in dates that a file does not spell out.
    if (format.isEmpty()
        && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81))) {
      return id == 32 || id == 33 ? Meaning.TIME : Meaning.DATE;
    }
    String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean clock = codes.matches("(?s).*[hs].*");
    boolean calendar = codes.matches("(?s).*[dy].*") || (!clock && codes.contains("m"));
    if (calendar || clock) {
      return !clock ? Meaning.DATE : calendar ? Meaning.MOMENT : Meaning.TIME;
    }
    return CODE.matcher(format).matches() ? Meaning.CODE : Meaning.NUMBER;
  }
}

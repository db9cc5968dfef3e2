package org.clappinq.formats.internal.sheet;

import java.math.BigDecimal;
import java.time.Duration;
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

  private static final int LAST_DAY = 2_958_465;
  private static final long SECONDS_A_DAY = Duration.ofDays(1).toSeconds();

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
      return "0".repeat(Math.max(0, format.length() - number.length())) + number;
    }
    if (kind == Meaning.NUMBER || kind == Meaning.CODE || value > LAST_DAY) {
      return number;
    }
    if (kind == Meaning.TIME && (value < 1 || format.contains("[h"))) {
      long seconds = Math.round(value * SECONDS_A_DAY);
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    return (kind == Meaning.DATE && whole
            ? DateTimeFormatter.ISO_LOCAL_DATE
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .format(cell.asDate());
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
    return format.matches("00+") ? Meaning.CODE : Meaning.NUMBER;
  }
}

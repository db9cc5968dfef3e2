package org.clappinq.loader.internal.column;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.PlainNumber;

/** The types that a column can get. Text holds anything, so it is where all doubt ends. */
enum ColumnType {
  INTEGER("INTEGER"),
  /** A BIGINT that a double holds exactly, so that it may share a column with fractions. */
  SMALL_BIGINT("BIGINT"),
  BIGINT("BIGINT"),
  DOUBLE("DOUBLE PRECISION"),
  /** Such as 612 345 678, which is a code unless a {@link #GROUPED_DOUBLE} shares its column. */
  GROUPED_DIGITS("VARCHAR"),
  /** Such as 1,250.75. */
  GROUPED_DOUBLE("DOUBLE PRECISION"),
  BOOLEAN("BOOLEAN"),
  DATE("DATE"),
  TIMESTAMP("TIMESTAMP(9)"),
  ZONED_TIMESTAMP("TIMESTAMP(9) WITH TIME ZONE"),
  TEXT("VARCHAR");

  /** Any decimal of this many digits survives as a double. */
  private static final int SAFE_DIGITS = 15;

  /** Programs print doubles with this many digits. */
  private static final int PRINTED_DIGITS = 17;

  private static final String GROUP_MARKS = "[.,'’\\h]";
  private static final Pattern GROUPED =
      Pattern.compile(
          "-?[1-9]\\d{0,2}(?<group>"
              + GROUP_MARKS
              + ")\\d{3}(\\k<group>\\d{3}){0,2}((?<mark>[.,])\\d{1,3})?");
  private static final Pattern GROUP_MARK = Pattern.compile(GROUP_MARKS);
  private static final Pattern EXPONENT = Pattern.compile("[eE][-+]?\\d{1,2}");
  private static final Pattern ISO_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d[\\d:.]*(Z|[-+]\\d\\d:\\d\\d)?)?");

  final String sql;

  ColumnType(String sql) {
    this.sql = sql;
  }

  /** Returns the narrowest type that keeps the cell. */
  static ColumnType of(String cell, char decimalMark) {
    ColumnType number = ofNumber(cell, decimalMark);
    if (number != TEXT) {
      return number;
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (grouped.matches()) {
      return ofGrouped(grouped, String.valueOf(decimalMark));
    }
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false") ? BOOLEAN : ofTime(cell);
  }

  /** Returns the narrowest type that keeps the values of both. */
  ColumnType widen(ColumnType other) {
    if (this == other) {
      return this;
    }
    ColumnType narrow = compareTo(other) < 0 ? this : other;
    ColumnType wide = narrow == this ? other : this;
    return wide.isNumber() && narrow != BIGINT ? wide : TEXT;
  }

  boolean isNumber() {
    return compareTo(GROUPED_DOUBLE) <= 0;
  }

  Object parse(String cell, char decimalMark) {
    return switch (this) {
      case INTEGER -> Integer.valueOf(cell);
      case SMALL_BIGINT, BIGINT -> Long.valueOf(cell);
      case DOUBLE -> Double.valueOf(PlainNumber.parse(cell.replace(',', '.')));
      case GROUPED_DOUBLE -> DOUBLE.parse(withoutGroups(cell, decimalMark), decimalMark);
      case BOOLEAN -> Boolean.valueOf(cell);
      case DATE -> LocalDate.parse(cell);
      case TIMESTAMP ->
          LocalDateTime.parse(cell.contains(":") ? cell.replace(' ', 'T') : cell + "T00:00");
      case ZONED_TIMESTAMP -> OffsetDateTime.parse(cell.replace(' ', 'T'));
      case GROUPED_DIGITS, TEXT -> cell;
    };
  }

  private static ColumnType ofGrouped(Matcher grouped, String decimalMark) {
    String mark = grouped.group("mark");
    if (grouped.group("group").equals(decimalMark)) {
      return TEXT;
    }
    return mark == null ? GROUPED_DIGITS : mark.equals(decimalMark) ? GROUPED_DOUBLE : TEXT;
  }

  private static String withoutGroups(String cell, char decimalMark) {
    return GROUP_MARK
        .matcher(cell)
        .replaceAll(mark -> mark.group().charAt(0) == decimalMark ? "." : "");
  }

  /** A leading zero or plus marks a code, such as a postcode or a telephone number. */
  private static ColumnType ofNumber(String cell, char decimalMark) {
    int start = cell.startsWith("-") ? 1 : 0;
    int mark = PlainNumber.skipDigits(cell, start);
    int whole = mark - start;
    if (whole > 1 && cell.charAt(start) == '0') {
      return TEXT;
    }
    if (mark == cell.length()) {
      return whole == 0 ? TEXT : ofInteger(cell, whole);
    }
    boolean fraction = cell.charAt(mark) == decimalMark;
    int end = fraction ? PlainNumber.skipDigits(cell, mark + 1) : mark;
    // Without a fraction or a sign, as in 12E3, an exponent is more likely part of an id.
    boolean wellFormed = fraction ? end > mark + 1 : whole > 0 && cell.matches(".*[eE][-+]\\d+");
    if (!wellFormed || (end < cell.length() && !EXPONENT.matcher(cell.substring(end)).matches())) {
      return TEXT;
    }
    // Past the safe digits only a measurement is let through, never an amount to the cent.
    int allowed = whole <= 9 ? PRINTED_DIGITS : SAFE_DIGITS;
    return end - start <= allowed || significantDigits(cell, start, end) <= allowed ? DOUBLE : TEXT;
  }

  private static int significantDigits(String cell, int start, int end) {
    int digits = 0;
    int significant = 0;
    for (int i = start; i < end; i++) {
      char c = cell.charAt(i);
      if (c > '0') {
        significant = ++digits;
      } else if (c == '0' && digits > 0) {
        digits++;
      }
    }
    return significant;
  }

  private static ColumnType ofInteger(String cell, int digits) {
    if (digits <= 9) {
      return INTEGER;
    }
    try {
      long value = Long.parseLong(cell);
      return value == (int) value ? INTEGER : digits <= SAFE_DIGITS ? SMALL_BIGINT : BIGINT;
    } catch (NumberFormatException tooLong) {
      return TEXT;
    }
  }

  private static ColumnType ofTime(String cell) {
    Matcher time = ISO_TIME.matcher(cell);
    if (!time.matches()) {
      return TEXT;
    }
    ColumnType type =
        time.group(1) == null ? DATE : time.group(2) == null ? TIMESTAMP : ZONED_TIMESTAMP;
    try {
      type.parse(cell, '.');
      return type;
    } catch (DateTimeException impossible) {
      return TEXT;
    }
  }
}

package org.clappinq.loader.shared;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** Puts a file's text and numbers into messages, so that they cannot steer a terminal. */
public final class Printable {
  private static final int LONGEST_VALUE = 60;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+");

  private Printable() {}

  /** Returns the text on one line, without control characters. */
  public static String line(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Returns the start of the text on one line. */
  public static String brief(String text) {
    return text.length() <= LONGEST_VALUE
        ? line(text)
        : line(text.substring(0, text.offsetByCodePoints(LONGEST_VALUE, -1))) + "...";
  }

  /** Returns a number with no exponent and no needless zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Returns "1 row" or "2,645 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}

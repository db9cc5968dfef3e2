package org.clappinq.loader.internal.notation;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.PlainNumber;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people and spreadsheets write them. Text that is no number gives NaN. */
public final class Numbers {
  /** No coordinate is longer, and the patterns stay quick below it. */
  static final int LONGEST = 120;

  private static final Pattern UNGROUPED = Pattern.compile("[-+]?\\d*[.,]?\\d*([eE][-+]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("([-+]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?");
  private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** How a spreadsheet is told to leave a number alone: '60.17 or ="60.17". */
  private static final Pattern KEPT_AS_TEXT = Pattern.compile("(?:'|=\")([-+\\d.,]+)['\"]?");

  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?i)\\s*(#?n/?a|n\\.a\\.|nan|null|none|nil|unknown|\\?|\\.|[-–—:]+|\\(?\\s*,\\s*\\)?)\\s*");

  private Numbers() {}

  /** Returns whether a cell is empty, or says what people and programs write for no value. */
  public static boolean isMissing(@Nullable String cell) {
    return cell == null || (cell.length() < 20 && NO_VALUE.matcher(cell).matches());
  }

  /**
   * Reads {@link #tidy} text with either decimal mark and with groups of thousands.
   *
   * @param grouping the mark that separates thousands in the one form that can be read both ways,
   *     1,234 or 1.234
   */
  static double typed(String text, char grouping) {
    boolean thousands = text.indexOf(grouping) >= 0 && EITHER_WAY.matcher(text).matches();
    if (!thousands && UNGROUPED.matcher(text).matches()) {
      return PlainNumber.parse(text.replace(',', '.'));
    }
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches()) {
      return Double.NaN;
    }
    String whole = grouped.group(1).replace(grouped.group(2), "");
    return PlainNumber.parse(grouped.group(3) == null ? whole : whole + "." + grouped.group(3));
  }

  /** Returns the decimal mark that the cell proves, or 0 if it proves none. */
  public static char provenMark(String cell) {
    String text = tidy(cell);
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (last < 0 || EITHER_WAY.matcher(text).matches() || Double.isNaN(typed(text, ' '))) {
      return 0;
    }
    char mark = text.charAt(last);
    boolean repeated = text.indexOf(mark) < last;
    return repeated == (mark == '.') ? ',' : '.';
  }

  /**
   * Replaces what word processors, spreadsheets and other scripts make of digits, signs, spaces and
   * the marks of degrees, minutes and seconds. Text too long for a coordinate becomes empty.
   */
  static String tidy(String cell) {
    if (cell.length() > LONGEST) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < 128) {
        text.append(c);
      } else if (Character.isDigit(c)) {
        text.append(Character.digit(c, 10));
      } else if (Character.getType(c) != Character.FORMAT) {
        text.append(tidy(c));
      }
    }
    String tidy = text.toString().strip().replace("''", "\"");
    Matcher asText = KEPT_AS_TEXT.matcher(tidy);
    return asText.matches() ? asText.group(1) : tidy;
  }

  private static String tidy(char c) {
    return switch (c) {
      case '−', '–', '—', '‐', '‑' -> "-";
      case 'º', '˚', '度' -> "°";
      case '′', '’', '‘', '´', '分' -> "'";
      case '″', '”', '“', '秒' -> "\"";
      case '\u066B' -> ".";
      default -> Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC);
    };
  }
}

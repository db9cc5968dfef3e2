package org.clappinq.loader.internal.notation;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.PlainNumber;
import org.jspecify.annotations.Nullable;

/**
 * One coordinate as somebody wrote it: 60.17, 60,17, 60°10'12"N, N 60 10.2 and their like.
 *
 * @param axis the axis that a hemisphere proves, if one is written
 * @param angular whether a degree sign or a hemisphere shows it to be an angle
 */
public record Ordinate(double value, @Nullable Axis axis, boolean angular) {
  /** For the grouping of numbers that are degrees, and so have no thousands. */
  public static final char NO_GROUPING = 0;

  private static final String PART = "(\\d+(?:[.,]\\d+)?)";

  /** O is left out: it is east in German and west in French and Spanish. */
  private static final String HEMISPHERE = "(north|south|east|west|[nsew])?";

  private static final Pattern ANGLE =
      Pattern.compile(
          HEMISPHERE
              + " ?([-+])? ?"
              + PART
              + "(?:(?: ?[°:] ?|[- ])"
              + PART
              + "(?:(?: ?[':] ?|[- ])"
              + PART
              + " ?\"?| ?')?| ?°)? ?"
              + HEMISPHERE);
  private static final Pattern DEGREE_WORD = Pattern.compile("(?<=\\d) ?(degrees|deg|d|\\*)");
  private static final Pattern LETTER_MARKS = Pattern.compile("(°[ \\d.,]+)m(?:([ \\d.,]+)s)?");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /**
   * Returns the coordinate, or null if the cell is none.
   *
   * @param grouping the mark of thousands, for a number such as 1,234 that can be read both ways
   */
  public static @Nullable Ordinate parse(String cell, char grouping) {
    double number = grouping == '.' ? Double.NaN : PlainNumber.parse(cell);
    if (!Double.isNaN(number)) {
      return new Ordinate(number, null, false);
    }
    String text = Numbers.tidy(cell);
    number = Numbers.typed(text, grouping);
    return Double.isNaN(number) ? angle(text) : new Ordinate(number, null, false);
  }

  private static @Nullable Ordinate angle(String tidy) {
    String text = SPACES.matcher(tidy.toLowerCase(Locale.ROOT)).replaceAll(" ");
    text = DEGREE_WORD.matcher(text).replaceFirst("°");
    text = LETTER_MARKS.matcher(text).replaceFirst("$1'$2");
    Matcher angle = ANGLE.matcher(text);
    if (!angle.matches() || (angle.group(1) != null && angle.group(6) != null)) {
      return null;
    }
    String side = angle.group(1) != null ? angle.group(1) : Objects.toString(angle.group(6), " ");
    char hemisphere = side.charAt(0);
    boolean angular = hemisphere != ' ' || text.contains("°");
    // Unmarked, 60 17 may be a slip for 60.17, and 10-12-24 a date.
    boolean doubtful =
        !angular && angle.group(4) != null && (angle.group(5) == null || text.lastIndexOf('-') > 0);
    boolean minus = "-".equals(angle.group(2));
    double degrees = degrees(angle.group(3), angle.group(4), angle.group(5));
    if (doubtful || Double.isNaN(degrees) || (minus && (hemisphere == 'n' || hemisphere == 'e'))) {
      return null;
    }
    Axis axis = hemisphere == ' ' ? null : hemisphere == 'n' || hemisphere == 's' ? Axis.Y : Axis.X;
    return new Ordinate(
        minus || hemisphere == 's' || hemisphere == 'w' ? -degrees : degrees, axis, angular);
  }

  /**
   * Only the last part may have a fraction. Sixty seconds come from rounding and are let through.
   */
  private static double degrees(
      String degrees, @Nullable String minutes, @Nullable String seconds) {
    double d = part(degrees);
    double m = part(minutes);
    double s = part(seconds);
    boolean valid =
        m < 60 && s <= 60 && (minutes == null || d % 1 == 0) && (seconds == null || m % 1 == 0);
    return valid ? d + (m + s / 60) / 60 : Double.NaN;
  }

  private static double part(@Nullable String text) {
    return text == null ? 0 : PlainNumber.parse(text.replace(',', '.'));
  }
}

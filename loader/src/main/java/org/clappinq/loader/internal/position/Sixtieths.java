package org.clappinq.loader.internal.position;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.internal.notation.NameWords;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.shared.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Finds minutes and seconds in columns of their own. The evidence: both coordinates are whole
 * degrees, and both have as many further columns that are named for them and, slips aside, stay
 * within 60.
 */
final class Sixtieths {
  private static final List<Pattern> WORDS =
      List.of(
          Pattern.compile("mm?|mins?|minu\\w+|perc|мин\\p{L}*|分|분"),
          Pattern.compile("ss?|se[ckg]s?|se[ckg][ou]n\\w*|сек\\p{L}*|秒|초"));

  private static final Pattern MARK = Pattern.compile("(?<=\\d) ?(''|['\"′″’”])$");

  private Sixtieths() {}

  /** Returns the columns of minutes and seconds for each of the two, as far as there are any. */
  static List<List<Integer>> of(TableSample table, int x, int y) {
    List<Integer> ofX = of(table, x);
    List<Integer> ofY = of(table, y);
    boolean mayRepeat = ofX.size() < 2 && !saysDegrees(table, x);
    return ofX.size() == ofY.size()
            && !hasMaximum(table, x)
            && !(mayRepeat && repeats(table, x, ofX) && repeats(table, y, ofY))
        ? List.of(ofX, ofY)
        : List.of(List.of(), List.of());
  }

  private static List<Integer> of(TableSample table, int degrees) {
    List<Integer> parts = new ArrayList<>();
    int last = degrees;
    while (parts.size() < WORDS.size() && mayBeDegrees(table, degrees) && isWhole(table, last)) {
      int next = last + 1;
      Pattern word = WORDS.get(parts.size());
      last =
          IntStream.concat(IntStream.range(next, table.width()), IntStream.range(0, degrees))
              .filter(i -> isNamed(table, degrees, i, word, i == next) && !saysDegrees(table, i))
              .filter(i -> isWithinSixty(table, i) || isSpeltOut(table, degrees, i, word))
              .findFirst()
              .orElse(-1);
      if (last < 0 || parts.contains(last)) {
        break;
      }
      parts.add(last);
    }
    // Alone, lat2 after lat is as likely a second latitude.
    boolean numbered = parts.size() == 1 && table.name(parts.get(0)).matches(".*\\d");
    return numbered ? List.of() : parts;
  }

  /** An x may be planar, so that x_min is its minimum. */
  private static boolean mayBeDegrees(TableSample table, int column) {
    ColumnRole role = table.role(column);
    return role.isAngle()
        || role.isAngleOrSize()
        || (role.kind().axis != null && saysDegrees(table, column));
  }

  /** Anywhere, a name needs the coordinate's words and the unit; next to it, either or none. */
  private static boolean isNamed(
      TableSample table, int degrees, int part, Pattern word, boolean adjacent) {
    ColumnRole role = table.role(degrees);
    List<String> words = NameWords.of(Printable.brief(table.name(part)));
    boolean ofIt = table.role(part).kind() == role.kind();
    boolean unit = words.stream().anyMatch(word.asMatchPredicate());
    if (!adjacent) {
      return ofIt && unit && words.containsAll(role.owner());
    }
    boolean angle = role.isAngle() || role.isAngleOrSize();
    boolean unitAlone = unit && words.size() <= 2 && !table.role(part).isAngle();
    return (ofIt && unit) || (angle && (ofIt || words.isEmpty() || unitAlone));
  }

  /**
   * Beside lat_deg, lat_min is its minutes whatever it holds, and a wrong value makes a bad row.
   */
  private static boolean isSpeltOut(TableSample table, int degrees, int part, Pattern word) {
    return saysDegrees(table, degrees)
        && isNamed(table, degrees, part, word, false)
        && !table.probes(part).isEmpty();
  }

  /** Returns a cell's minutes or seconds, which may have their mark, or null if it has none. */
  static @Nullable Ordinate parse(String cell) {
    return Ordinate.parse(MARK.matcher(cell).replaceFirst(""), Ordinate.NO_GROUPING);
  }

  private static boolean isWhole(TableSample table, int column) {
    List<Ordinate> values = table.ordinates(column);
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                one -> one.value() % 1 == 0 && Math.abs(one.value()) <= 360 && one.axis() == null);
  }

  private static boolean isWithinSixty(TableSample table, int column) {
    List<String> cells = table.probes(column);
    List<Ordinate> values = cells.stream().map(Sixtieths::parse).filter(Objects::nonNull).toList();
    long within = values.stream().filter(one -> Math.abs(one.value()) <= 60).count();
    return within > 0 && 2 * values.size() >= cells.size() && 3 * within >= 2L * values.size();
  }

  /** Beside lat_max, lat_min is a minimum. */
  private static boolean hasMaximum(TableSample table, int column) {
    return table
        .columns()
        .mapToObj(table::role)
        .anyMatch(role -> role.kind() == table.role(column).kind() && role.rest().contains("max"));
  }

  private static boolean saysDegrees(TableSample table, int column) {
    return table.role(column).rest().stream()
        .anyMatch(word -> word.matches("d|deg|degrees?|gra[du]\\w*"));
  }

  /** A minimum, or the same angle with decimals, stays near the degrees. */
  private static boolean repeats(TableSample table, int degrees, List<Integer> parts) {
    List<Ordinate> whole = table.ordinates(degrees);
    List<Ordinate> part = parts.isEmpty() ? List.of() : table.ordinates(parts.get(0));
    return !part.isEmpty()
        && IntStream.range(0, Math.min(whole.size(), part.size()))
            .allMatch(i -> Math.abs(whole.get(i).value() - part.get(i).value()) <= 2.5);
  }
}

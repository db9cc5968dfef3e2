package org.clappinq.loader.internal.position;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.internal.notation.NameWords;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Printable;
import org.jspecify.annotations.Nullable;

/**
 * A column of N and S, or of E and W. Such letters are as often a heading or the side of a street,
 * so they count as hemispheres only on evidence.
 *
 * @param letterO what O stands for: it is east in German and west in French and Spanish
 * @param negates whether it has an S or a W, so that a row cannot do without its letter
 */
record HemisphereColumn(
    int index, Axis axis, HemisphereText text, String letterO, boolean negates) {
  private static final String HEMISPHERE = "(hem|h[ae]mis?\\w*|halbkugel)";
  private static final String BOTH_SIDES =
      "(n ?(or)? ?s|nor s|s ?n|e ?(or)? ?[wo]|eor w|[wo] ?e|o ?w|north ?(or)? ?south|east ?(or)? ?west)";
  private static final String FILLER = "(gps|dir|direction|ref|ind|indicator|flag|code|sign)";

  /** With any other word, as in wind_ns or ew_street, the letters are something else's. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(.* )?%1$s( .*)?|(%3$s )?%2$s( %3$s)?".formatted(HEMISPHERE, BOTH_SIDES, FILLER));

  private static final Pattern SAYS_HEMISPHERE = Pattern.compile("(.* )?" + HEMISPHERE + "( .*)?");
  private static final Pattern SAYS_SIGN =
      Pattern.compile("(.* )?(sign[eo]?|sgn|segno|sinal|vorzeichen)( .*)?");
  private static final Pattern ROMANCE =
      Pattern.compile("(?i)longitud|(?<!\\p{L})(e\\P{L}?o|o\\P{L}?e)(?!\\p{L})");

  /**
   * Past this, numbers are no angles even with the minutes run in, and a hemisphere is a zone's.
   */
  private static final double LARGEST_ANGLE = 18_000;

  /**
   * Returns the hemispheres of each of two columns, or null for one that has none.
   *
   * @param parts how many columns of minutes and seconds follow each
   */
  static List<@Nullable HemisphereColumn> of(TableSample table, int x, int y, int parts) {
    List<HemisphereColumn> all =
        isBare(table, x) && isBare(table, y) ? all(table, x, y) : List.of();
    HemisphereColumn ofX = named(table, all, x, y, parts, Axis.X);
    HemisphereColumn ofY = named(table, all, y, x, parts, Axis.Y);
    if (ofX == null && ofY != null && !ofY.isEnoughAlone(table, y, x)) {
      ofY = null;
    } else if (ofY == null && ofX != null && !ofX.isEnoughAlone(table, x, y)) {
      ofX = null;
    }
    // Names aside, two columns that are headed alike and stand alike to their coordinates.
    for (int offset : new int[] {parts + 1, -1, 2 * (parts + 1)}) {
      HemisphereColumn first = at(all, x + offset);
      HemisphereColumn second = at(all, y + offset);
      if (ofX == null
          && ofY == null
          && first != null
          && second != null
          && first.axis != second.axis
          && first.stem(table).equals(second.stem(table))) {
        return Arrays.asList(first, second);
      }
    }
    return Arrays.asList(ofX, ofY);
  }

  /** Returns a column with an S or a W that could have signed coordinates which have no sign. */
  static Optional<HemisphereColumn> unproven(TableSample table, PositionColumns.Separate position) {
    int x = position.x().index();
    int y = position.y().index();
    boolean unsigned =
        position.x().hemispheres() == null
            && position.y().hemispheres() == null
            && isBare(table, x)
            && isBare(table, y)
            && !table.hasMinus(x)
            && !table.hasMinus(y);
    return (unsigned ? all(table, x, y) : List.<HemisphereColumn>of())
        .stream().filter(HemisphereColumn::negates).findFirst();
  }

  /** A name is evidence if it has the coordinate's own word, or says "hemisphere" or "N/S". */
  private static @Nullable HemisphereColumn named(
      TableSample table, List<HemisphereColumn> all, int column, int other, int parts, Axis slot) {
    ColumnRole role = table.role(column);
    Axis axis = role.isAngle() ? Objects.requireNonNull(role.kind().axis) : slot;
    boolean signed = table.hasMinus(column) || table.hasMinus(other);
    return all.stream()
        .filter(
            one -> {
              ColumnRole its = table.role(one.index);
              if (its.isAngle() || its.isAngleOrSize()) {
                return its.kind() == role.kind() && its.rest().containsAll(role.owner());
              }
              boolean labelled = LABEL.matcher(one.stem(table)).matches();
              return labelled && (one.index == column + parts + 1 || !signed) && one.axis == axis;
            })
        .min(Comparator.comparingInt(one -> Math.abs(one.index - column - parts - 1)))
        .orElse(null);
  }

  /** A lone N/S is a heading where the file has signs, or where it would tear one town in two. */
  private boolean isEnoughAlone(TableSample table, int column, int other) {
    if (!LABEL.matcher(stem(table)).matches() || SAYS_HEMISPHERE.matcher(stem(table)).matches()) {
      return true;
    }
    DoubleSummaryStatistics values =
        table.ordinates(column).stream().mapToDouble(Ordinate::value).summaryStatistics();
    boolean bothSides =
        table.data().stream()
                .map(this::letter)
                .filter(letter -> letter.matches("[NSEW]"))
                .distinct()
                .count()
            > 1;
    boolean torn =
        bothSides
            && values.getMax() - values.getMin() < 1
            && values.getMin() > 1
            && values.getMax() < 179;
    // S/N is also yes or no in Spanish and Portuguese.
    return !torn && !table.hasMinus(other) && !stem(table).equals("s n");
  }

  private static @Nullable HemisphereColumn at(List<HemisphereColumn> all, int index) {
    return all.stream().filter(one -> one.index == index).findFirst().orElse(null);
  }

  private static boolean isBare(TableSample table, int column) {
    return table.ordinates(column).stream()
        .allMatch(one -> one.axis() == null && Math.abs(one.value()) <= LARGEST_ANGLE);
  }

  private static List<HemisphereColumn> all(TableSample table, int x, int y) {
    List<HemisphereColumn> all = new ArrayList<>();
    for (int i = 0; i < table.width(); i++) {
      String letters = i == x || i == y ? "" : letters(table, i);
      if (letters.matches("[NS]+")) {
        all.add(new HemisphereColumn(i, Axis.Y, HemisphereText.LETTER, "", letters.contains("S")));
      } else if (letters.matches("[EWO]+")) {
        boolean romance =
            ROMANCE.matcher(table.name(x)).find() || ROMANCE.matcher(table.name(i)).find();
        boolean west = !letters.contains("W") && (letters.contains("E") || romance);
        String letterO = !letters.contains("O") ? "" : west ? "W" : "E";
        all.add(
            new HemisphereColumn(
                i, Axis.X, HemisphereText.LETTER, letterO, (letters + letterO).contains("W")));
      } else if (i != x && i != y) {
        all.addAll(withoutSingleLetters(table, i));
      }
    }
    return all;
  }

  /** Signs and pairs of letters mean many things, so they count only under a name that says so. */
  private static List<HemisphereColumn> withoutSingleLetters(TableSample table, int column) {
    String stem = stem(table, column);
    ColumnRole role = table.role(column);
    boolean ofSigns = SAYS_SIGN.matcher(stem).matches();
    if (!ofSigns && !SAYS_HEMISPHERE.matcher(stem).matches()) {
      return List.of();
    }
    HemisphereText text = ofSigns ? HemisphereText.SIGN : HemisphereText.PAIR;
    List<HemisphereColumn> readings = new ArrayList<>();
    for (Axis axis : Axis.values()) {
      List<String> read = table.values(column).map(cell -> text.read(cell, axis)).toList();
      boolean negates = read.contains("S") || read.contains("W");
      if ((!role.isAngle() || role.kind().axis == axis)
          && 2 * read.stream().filter(letter -> letter.matches("[NSEW]")).count() > read.size()
          && (negates || !ofSigns)) {
        readings.add(new HemisphereColumn(column, axis, text, "", negates));
      }
    }
    return readings;
  }

  /**
   * Returns the letters that a column holds, or none if more than a few slips are anything else.
   */
  static String letters(TableSample table, int column) {
    List<String> probes = table.probes(column);
    long fitting = probes.stream().filter(cell -> isLetter(HemisphereText.letter(cell))).count();
    // Under a name that says so, a slip is likelier than another meaning.
    double needed =
        table.role(column).isAngle() || LABEL.matcher(stem(table, column)).matches() ? 0.5 : 0.9;
    return fitting > 0 && fitting >= needed * probes.size()
        ? table
            .values(column)
            .distinct()
            .map(HemisphereText::letter)
            .filter(HemisphereColumn::isLetter)
            .collect(Collectors.joining())
        : "";
  }

  private static boolean isLetter(String read) {
    return !read.equals("?");
  }

  /** Returns the row's N, S, E or W; nothing if it has none, and else a question mark. */
  String letter(CellRow row) {
    String letter = text.read(row.cell(index), axis);
    return letter.equals("O") ? (letterO.isEmpty() ? "?" : letterO) : letter;
  }

  private String stem(TableSample table) {
    return stem(table, index);
  }

  private static String stem(TableSample table, int column) {
    return String.join(" ", NameWords.of(Printable.brief(table.name(column))))
        .replaceAll(" \\d+$", "");
  }

  String description(TableSample table) {
    String o = letterO.isEmpty() ? "" : letterO.equals("W") ? ", O being west" : ", O being east";
    return (text == HemisphereText.SIGN ? "sign in " : "hemisphere in ") + table.title(index) + o;
  }
}

package org.clappinq.loader.internal.position;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.internal.crs.SridCatalogue;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.internal.notation.ColumnRole.Kind;
import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.PlainNumber;
import org.jspecify.annotations.Nullable;

/**
 * One coordinate's column, with all that changes its values.
 *
 * @param sixtieths the columns of its minutes and then its seconds, if these stand apart
 * @param hemispheres the column of its N, S, E or W, if that stands apart
 * @param negated whether its name says that it counts to the west or the south
 */
record AxisColumn(
    int index,
    List<Integer> sixtieths,
    @Nullable HemisphereColumn hemispheres,
    boolean negated,
    AngleUnit unit) {
  private static final Pattern WEST_OR_SOUTH_IN_BRACKETS =
      Pattern.compile("(?i)[(\\[°]\\s*°?(w|west|s|south)\\s*[)\\]]?$");
  private static final Pattern WEST_OR_SOUTH =
      Pattern.compile("w|west|oeste|ouest|ovest|south|su[dlr]|南[緯纬]|西[経经經]");

  /** Returns two columns as a position, read as the evidence in the table says. */
  static PositionColumns pair(TableSample table, int x, int y) {
    List<List<Integer>> sixtieths = Sixtieths.of(table, x, y);
    List<@Nullable HemisphereColumn> hemispheres =
        HemisphereColumn.of(table, x, y, sixtieths.get(0).size());
    AngleUnit unit = AngleUnit.of(table, x, y, hemispheres.stream().allMatch(Objects::nonNull));
    Integer srid = table.reading().hints().srid();
    boolean degrees =
        (table.role(x).isAngle() || table.role(x).isAngleOrSize())
            && (srid == null || SridCatalogue.isGeographic(srid));
    return new PositionColumns.Separate(
        new AxisColumn(x, sixtieths.get(0), hemispheres.get(0), isNegated(table, x), unit),
        new AxisColumn(y, sixtieths.get(1), hemispheres.get(1), isNegated(table, y), unit),
        degrees ? Ordinate.NO_GROUPING : table.decimalMark(x, y) == ',' ? '.' : ',');
  }

  /** Beside another column of its kind, lon_west is the edge of a box. */
  private static boolean isNegated(TableSample table, int column) {
    ColumnRole role = table.role(column);
    boolean byWord =
        role.isAngle()
            && Stream.concat(Stream.of(role.word()), role.rest().stream())
                .anyMatch(WEST_OR_SOUTH.asMatchPredicate())
            && table.columns().filter(i -> table.role(i).kind() == role.kind()).count() == 1;
    // An s may stand for start or seconds, but not beside a longitude that has its E or W.
    boolean byLetter =
        role.kind() == Kind.LATITUDE
            && role.rest().equals(List.of("s"))
            && table
                .columns()
                .mapToObj(table::role)
                .filter(other -> other.kind() == Kind.LONGITUDE)
                .allMatch(other -> String.join(" ", other.rest()).matches("[ew]"));
    return (byWord || byLetter || WEST_OR_SOUTH_IN_BRACKETS.matcher(table.name(column)).find())
        && !table.hasMinus(column);
  }

  /** Returns the row's coordinate, or NaN if it has none. */
  double read(CellRow row, Axis axis, char grouping) throws BadCell {
    String cell = row.cell(index);
    Ordinate ordinate = cell == null ? null : Ordinate.parse(whole(cell, row), grouping);
    if (ordinate == null) {
      if (Numbers.isMissing(cell)) {
        return Double.NaN;
      }
      throw new BadCell(index, "is not a coordinate", false);
    }
    if (ordinate.axis() != null && ordinate.axis() != axis) {
      throw new BadCell(index, "has a hemisphere of the other axis", true);
    }
    double value = unit.toDegrees(ordinate.value());
    return negated && ordinate.axis() == null ? -value : value;
  }

  /** Puts the parts together as one cell would have them. */
  private String whole(String cell, CellRow row) throws BadCell {
    if ((sixtieths.isEmpty() && hemispheres == null) || Numbers.isMissing(cell)) {
      return cell;
    }
    Ordinate degrees = sixtieths.isEmpty() ? null : Ordinate.parse(cell, Ordinate.NO_GROUPING);
    String text =
        degrees == null
            ? cell
            : BigDecimal.valueOf(withSixtieths(degrees.value(), row)).toPlainString();
    if (hemispheres == null) {
      return text;
    }
    String letter = hemispheres.letter(row);
    boolean needed = hemispheres.negates() && !text.startsWith("-") && PlainNumber.parse(text) != 0;
    if (letter.equals("?") || (letter.isEmpty() && needed)) {
      throw new BadCell(hemispheres.index(), "is not a hemisphere", false);
    }
    return text + letter;
  }

  /**
   * A minus on any part is the whole angle's, as on the minutes of -0°. Seconds may be left out.
   */
  private double withSixtieths(double degrees, CellRow row) throws BadCell {
    if (degrees % 1 != 0) {
      throw new BadCell(index, "is not whole degrees, though its minutes stand apart", false);
    }
    boolean negative = Math.copySign(1, degrees) < 0;
    double fraction = 0;
    for (int i = sixtieths.size() - 1; i >= 0; i--) {
      String cell = row.cell(sixtieths.get(i));
      Ordinate part = Sixtieths.parse(Objects.toString(cell, i == 0 ? "" : "0"));
      if (part == null || Math.abs(part.value()) > 60) {
        throw new BadCell(
            sixtieths.get(i), "is not an angle's " + (i == 0 ? "minutes" : "seconds"), false);
      }
      negative |= part.value() < 0;
      fraction = (Math.abs(part.value()) + fraction) / 60;
    }
    return (negative ? -1 : 1) * (Math.abs(degrees) + fraction);
  }

  /** Returns the column whose numbers have the decimals. */
  int finestColumn() {
    return sixtieths.isEmpty() ? index : sixtieths.get(sixtieths.size() - 1);
  }

  String description(TableSample table) {
    StringJoiner changes = new StringJoiner(", ", " (", ")").setEmptyValue("");
    for (int i = 0; i < sixtieths.size(); i++) {
      changes.add((i == 0 ? "minutes in " : "seconds in ") + table.title(sixtieths.get(i)));
    }
    if (unit != AngleUnit.AS_WRITTEN) {
      changes.add(unit.description);
    }
    if (hemispheres != null) {
      changes.add(hemispheres.description(table));
    } else if (negated) {
      changes.add("negated, as its name says");
    }
    return table.title(index) + changes;
  }
}

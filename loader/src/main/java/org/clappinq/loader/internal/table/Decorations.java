package org.clappinq.loader.internal.table;

import java.util.Objects;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.position.PositionColumns;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** Recognises the rows among a table's data that are none: remarks, units, headers and totals. */
final class Decorations {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(°.?|dd|(decimal.)?deg(rees?)?(.(north|east|[ne]))?|m|met(re|er)s?|ft|wgs.?84|#geo.*)[)\\]]?");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(grand )?(total[es]?|totaal|sum(m[ae])?|gesamt|yhteensä|итого|合[計计]):?");
  private static final Pattern REMARK = Pattern.compile("(?s)(#|//|```).*");

  private final @Nullable CellRow header;
  private final PositionColumns position;
  private final int width;
  private final boolean delimited;
  private long summed;
  private double sumX;
  private double sumY;

  Decorations(@Nullable CellRow header, PositionColumns position, int width, boolean delimited) {
    this.header = header;
    this.position = position;
    this.width = width;
    this.delimited = delimited;
  }

  /** Returns whether a bad row is a remark, a row of units, or the header of a joined file. */
  boolean explain(CellRow row) {
    String x = Objects.toString(row.cell(position.column(Axis.X)), "");
    String y = Objects.toString(row.cell(position.column(Axis.Y)), "");
    // Only in text does a row's width mean anything: elsewhere it ends with its last value.
    boolean misfit = delimited ? row.width() != width : row.width() == 1;
    return (misfit && REMARK.matcher(Objects.toString(row.cell(0), "")).matches())
        || (UNIT.matcher(x).matches() && UNIT.matcher(y).matches())
        || (header != null && row.cells().equals(header.cells()));
  }

  /** A spreadsheet sums coordinates too. The word alone proves nothing: Total also sells fuel. */
  boolean isTotals(CellRow row, Site site) {
    if (summed > 1
        && Math.abs(site.x() - sumX) + Math.abs(site.y() - sumY) < 0.01
        && row.cells().stream().anyMatch(cell -> cell != null && TOTAL.matcher(cell).matches())) {
      return true;
    }
    summed++;
    sumX += site.x();
    sumY += site.y();
    return false;
  }
}

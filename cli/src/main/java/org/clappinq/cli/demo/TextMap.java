package org.clappinq.cli.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.locationtech.jts.geom.Envelope;

/** A framed map drawn in characters, north up. */
final class TextMap {
  private static final int COLUMNS = 36;
  private static final int ROWS = 8;

  private final Envelope extent;
  private final char[][] cells = new char[ROWS][COLUMNS];

  TextMap(Envelope extent) {
    this.extent = extent;
    for (char[] row : cells) {
      Arrays.fill(row, ' ');
    }
  }

  void mark(Position position, char symbol) {
    cells[row(position.y())][column(position.x())] = symbol;
  }

  /** Draws a box around the symbol, whatever the cloak's size. */
  void mark(Cloak cloak, char symbol) {
    char[] row = cells[row(cloak.centre().y())];
    int middle = Math.max(1, Math.min(COLUMNS - 2, column(cloak.centre().x())));
    row[middle - 1] = '[';
    row[middle] = symbol;
    row[middle + 1] = ']';
  }

  List<String> lines() {
    String edge = "+" + "-".repeat(COLUMNS) + "+";
    List<String> lines = new ArrayList<>(List.of(edge));
    for (char[] row : cells) {
      lines.add("|" + new String(row) + "|");
    }
    lines.add(edge);
    return lines;
  }

  private int column(double x) {
    return cell((x - extent.getMinX()) / extent.getWidth(), COLUMNS);
  }

  private int row(double y) {
    return cell((extent.getMaxY() - y) / extent.getHeight(), ROWS);
  }

  private static int cell(double share, int cells) {
    return Math.max(0, Math.min(cells - 1, (int) (share * cells)));
  }
}

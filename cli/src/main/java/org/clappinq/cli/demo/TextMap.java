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

  /** Shades the characters whose middles lie in a cloak, with its label in the middle one. */
  void fill(Cloak cloak, char label) {
    if (!extent.intersects(new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()))) {
      return;
    }
    double halfColumn = extent.getWidth() / COLUMNS / 2;
    double halfRow = extent.getHeight() / ROWS / 2;
    int west = column(cloak.minX() + halfColumn);
    int east = column(cloak.maxX() - halfColumn);
    int north = row(cloak.maxY() - halfRow);
    int south = row(cloak.minY() + halfRow);
    for (int row = north; row <= south; row++) {
      for (int column = west; column <= east; column++) {
        cells[row][column] = column == west ? '[' : column == east ? ']' : '.';
      }
    }
    cells[(north + south) / 2][(west + east) / 2] = label;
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

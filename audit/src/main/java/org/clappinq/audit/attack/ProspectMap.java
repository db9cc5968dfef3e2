package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.clappinq.client.shared.rule.Prospect;
import org.clappinq.client.shared.shadow.Shadow;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;

/**
 * A {@link Shadow}'s prospects, worked out at the corners of tiles as they are needed and blended
 * between them. A filter asks about millions of positions.
 */
final class ProspectMap {
  /** Stands for the least lot at a corner where no secret makes the cell due. */
  private static final double NOT_DUE = 1.125;

  /** The prospect at one position. Each {@link #read} overwrites it. */
  static final class Glance {
    int[] cells = {};
    double[] leastLots = new double[16];
    double shelterLot;
    double liveliness;

    /** Whether the neighbours can be proven here. */
    boolean proven;

    /** Returns a cell's least lot; above 1 if no secret makes it due. */
    double leastLot(int cell) {
      for (int i = 0; i < cells.length; i++) {
        if (cells[i] == cell) {
          return leastLots[i];
        }
      }
      return NOT_DUE;
    }
  }

  /** A tile by its south-western corner; with a size of 0, that corner. */
  private record Key(double x, double y, double size) {
    /** A record's own hash keeps only the high bits of such round numbers, and they collide. */
    @Override
    public int hashCode() {
      long mixed = Double.doubleToRawLongBits(x * Math.PI + y * Math.E * 1000 + size);
      return Long.hashCode(mixed * 0x9E3779B97F4A7C15L);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && x == key.x && y == key.y && size == key.size;
    }
  }

  /** A prospect with the numbers of its cells. */
  private static final class Corner {
    final Prospect prospect;
    final int[] cells;
    final double liveliness;

    Corner(Prospect prospect, int[] cells, double liveliness) {
      this.prospect = prospect;
      this.cells = cells;
      this.liveliness = liveliness;
    }
  }

  /** Four values for the shelter's lot, four for the liveliness, then four for each cell. */
  private static final class Tile {
    final int[] cells;
    final double[] values;

    Tile(int[] cells) {
      this.cells = cells;
      values = new double[4 * (2 + cells.length)];
      Arrays.fill(values, NOT_DUE);
    }
  }

  private final Shadow shadow;
  private final Terrain terrain;
  private final Map<Cloak, Integer> numbers = new HashMap<>();
  private final Map<Key, Corner> corners = new HashMap<>();
  private final Map<Key, Tile> tiles = new HashMap<>();
  private final Glance glance = new Glance();

  ProspectMap(Shadow shadow, Terrain terrain) {
    this.shadow = shadow;
    this.terrain = terrain;
  }

  /** Takes in a request with its answer. A cell changes nothing where it could not be due. */
  void add(Sighting seen) {
    shadow.add(seen.request(), seen.answer());
    if (!seen.request().isCell()) {
      corners.clear();
      tiles.clear();
      return;
    }
    BitSet touched = new BitSet();
    numbers.forEach((cell, number) -> touched.set(number, overlap(cell, seen.cloak())));
    corners.values().removeIf(corner -> Arrays.stream(corner.cells).anyMatch(touched::get));
    tiles.values().removeIf(tile -> Arrays.stream(tile.cells).anyMatch(touched::get));
  }

  private static boolean overlap(Cloak one, Cloak other) {
    return one.minX() < other.maxX()
        && other.minX() < one.maxX()
        && one.minY() < other.maxY()
        && other.minY() < one.maxY();
  }

  /** Returns the number by which glances name a cell. */
  int number(Cloak cell) {
    return numbers.computeIfAbsent(cell, unseen -> numbers.size());
  }

  /** Returns the prospect at a position, by tiles whose side is a power of two. */
  Glance read(double x, double y, double size) {
    double column = Math.floor(x / size);
    double row = Math.floor(y / size);
    Tile tile =
        tiles.computeIfAbsent(new Key(column * size + 0.0, row * size + 0.0, size), this::tile);
    double u = x / size - column;
    double v = y / size - row;
    glance.cells = tile.cells;
    if (glance.leastLots.length < tile.cells.length) {
      glance.leastLots = new double[tile.cells.length];
    }
    glance.shelterLot = blend(tile.values, 0, u, v);
    glance.liveliness = blend(tile.values, 4, u, v);
    glance.proven = true;
    for (int i = 0; i < tile.cells.length; i++) {
      glance.leastLots[i] = blend(tile.values, 4 * (2 + i), u, v);
      glance.proven &= glance.leastLots[i] > 0;
    }
    return glance;
  }

  private static double blend(double[] values, int at, double u, double v) {
    double below = values[at] + u * (values[at + 1] - values[at]);
    double above = values[at + 2] + u * (values[at + 3] - values[at + 2]);
    return below + v * (above - below);
  }

  private Tile tile(Key key) {
    Corner[] four = new Corner[4];
    BitSet cells = new BitSet();
    for (int i = 0; i < 4; i++) {
      Key at = new Key(key.x() + (i & 1) * key.size(), key.y() + (i >> 1) * key.size(), 0);
      four[i] = corners.computeIfAbsent(at, unseen -> corner(at, key.size()));
      for (int cell : four[i].cells) {
        cells.set(cell);
      }
    }
    Tile tile = new Tile(cells.stream().toArray());
    for (int i = 0; i < 4; i++) {
      tile.values[i] = four[i].prospect.shelterLot();
      tile.values[4 + i] = four[i].liveliness;
      for (int j = 0; j < four[i].cells.length; j++) {
        int place = Arrays.binarySearch(tile.cells, four[i].cells[j]);
        tile.values[4 * (2 + place) + i] = four[i].prospect.cells().get(j).leastLot();
      }
    }
    return tile;
  }

  private Corner corner(Key at, double tileSize) {
    Position position = terrain.position(at.x(), at.y());
    Prospect prospect = shadow.at(position);
    int[] cells = new int[prospect.cells().size()];
    Arrays.setAll(cells, i -> number(prospect.cells().get(i).cell()));
    return new Corner(prospect, cells, terrain.liveliness(position, tileSize / 2));
  }
}

package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.Frame.Box;
import org.clappinq.audit.attack.ProspectMap.Glance;
import org.clappinq.client.shared.shadow.Shadow;
import org.clappinq.core.Cloak;

/** Goes through the log of a client of cells, and says how well a rover explains each fix. */
final class LogReader {
  private static final double TILES_PER_CELL = 8;

  /** A cloud of rovers is at most about so many tiles wide, which bounds the time. */
  private static final double TILES_PER_CLOUD = 24;

  /** In a cell's sides: room for its margin, and for the widest circle for which it is asked. */
  private static final double REACH = 1.5;

  /** The weight of a place where she would have had to ask sooner. */
  private static final double OVERDUE = 0.02;

  /** A trip fetches about so many cells for each cell's side that it travels. */
  private static final double CELLS_PER_SIDE = 1.6;

  private static final Comparator<Cloak> GRID_ORDER =
      Comparator.comparingDouble(Cloak::minY).thenComparingDouble(Cloak::minX);

  private final ClientSettings settings;
  private final Terrain terrain;
  private final List<Sighting> log;
  private final ProspectMap map;
  private final double[] sides;
  private int next;
  private double tile;

  LogReader(ClientSettings settings, Terrain terrain, Shadow shadow, ProviderLog seen) {
    this.settings = settings;
    this.terrain = terrain;
    log = seen.requests();
    sides = log.stream().mapToDouble(request -> terrain.box(request.cloak()).side()).toArray();
    map = new ProspectMap(shadow, terrain);
    seen.earlier().forEach(map::add);
    fitTiles(0);
  }

  /** Returns how many requests have been read. */
  int position() {
    return next;
  }

  /** Tests whether a request that was sent by this time is still unread. */
  boolean hasRequestAt(double time) {
    return next < log.size() && log.get(next).time() <= time;
  }

  /** Returns the side of the cells about her now. One of empty land would overstate it. */
  double scale() {
    return scaleAt(Math.min(next, log.size() - 1));
  }

  private double scaleAt(int request) {
    double[] nearby =
        Arrays.copyOfRange(sides, Math.max(0, request - 2), Math.min(sides.length, request + 3));
    Arrays.sort(nearby);
    return Math.min(sides[request], nearby[(nearby.length - 1) / 2]);
  }

  /** Returns about how far she went, by the cells that she asked for on the way. */
  double way() {
    double total =
        IntStream.range(0, sides.length)
            .filter(request -> log.get(request).time() > 0)
            .mapToDouble(this::scaleAt)
            .sum();
    return sides[0] / 2 + total / CELLS_PER_SIDE;
  }

  /** Chooses the tiles for a cloud of this width. */
  void fitTiles(double cloudWidth) {
    tile = tileFor(scale());
    while (tile * TILES_PER_CLOUD < cloudWidth) {
      tile *= 2;
    }
  }

  private static double tileFor(double cellSide) {
    return Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * cellSide / TILES_PER_CELL));
  }

  Glance read(Rover rover) {
    return map.read(rover.x, rover.y, tile);
  }

  /** Returns the chance that a rover's fix at this time sends nothing. */
  double silence(Glance here, LotBounds lots, double time, SplittableRandom random) {
    boolean tooSoon =
        next > 0 && settings.travel(time - log.get(next - 1).time()) < settings.side();
    return tooSoon && here.proven ? 1 : lots.silence(here, random);
  }

  /**
   * Returns the next round. One fix may send several, and the log does not mark their ends. A round
   * goes in the grid's order, so take as much as does that and has one position to explain it.
   */
  Round nextRound() {
    Sighting first = log.get(next);
    Box own = terrain.box(first.cloak());
    if (!first.request().isCell()) {
      Raster inside =
          Raster.of((u, v) -> terrain.contains(first.cloak(), own.x(u), own.y(v)) ? 1 : 0);
      return new Round(List.of(first), own, inside);
    }
    int end = next + 1;
    while (end < log.size()
        && log.get(end).time() == first.time()
        && log.get(end).request().isCell()
        && GRID_ORDER.compare(log.get(end - 1).cloak(), log.get(end).cloak()) < 0) {
      end++;
    }
    Box box = own.widened(REACH * own.side());
    Round round;
    do {
      List<Sighting> requests = log.subList(next, end--);
      int[] cells = numbers(requests);
      double size = 2 * tileFor(own.side());
      round =
          new Round(
              requests, box, Raster.of((u, v) -> alone(map.read(box.x(u), box.y(v), size), cells)));
    } while (!round.isExplained() && end > next);
    return round;
  }

  /** Returns how readily a client that comes to a position asks there for just these cells. */
  private double alone(Glance here, int[] asked) {
    for (int cell : asked) {
      if (here.leastLot(cell) > 1) {
        return 0;
      }
    }
    if (here.proven && here.shelterLot == 0) {
      return 0;
    }
    double chance = here.proven ? 1 : OVERDUE;
    for (int i = 0; i < here.cells.length; i++) {
      if (LotBounds.indexOf(asked, here.cells[i]) < 0) {
        chance *= Math.max(0, Math.min(1, here.leastLots[i]));
      }
    }
    return chance;
  }

  /** Returns the numbers by which glances name the cells of some requests. */
  int[] numbers(List<Sighting> requests) {
    return requests.stream().mapToInt(seen -> map.number(seen.cloak())).toArray();
  }

  /** Moves on past a round. */
  void pass(Round round) {
    round.requests().forEach(map::add);
    next += round.requests().size();
  }
}

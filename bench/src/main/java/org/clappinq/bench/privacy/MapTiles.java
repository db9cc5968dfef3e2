package org.clappinq.bench.privacy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.clappinq.audit.FixClock;
import org.clappinq.audit.Misses;
import org.clappinq.audit.Scorecard;
import org.clappinq.audit.attack.Clue;
import org.clappinq.audit.attack.Findings;
import org.clappinq.audit.attack.Trigger;
import org.clappinq.bench.support.DataSet;
import org.clappinq.client.Fix;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/**
 * The app that does without us: it keeps the user's map tile and the eight around it, and fetches
 * no tile twice. A batch of new tiles is one request, from which the provider reads her own tile.
 */
final class MapTiles {
  private static final Metric METRIC = Metric.PLANE;

  private record Tile(long column, long row) {
    List<Tile> block() {
      List<Tile> nine = new ArrayList<>();
      for (int i = 0; i < 9; i++) {
        nine.add(new Tile(column - 1 + i % 3, row - 1 + i / 3));
      }
      return nine;
    }
  }

  private final double side;
  private final Map<Tile, Long> counts;
  final Scorecard atRequests = new Scorecard();
  final Misses misses = new Misses();
  long requests;
  long rows;

  MapTiles(DataSet places, double side) {
    this.side = side;
    counts =
        places.points().stream()
            .collect(
                Collectors.groupingBy(p -> at(new Position(p[0], p[1])), Collectors.counting()));
  }

  /** Follows a trip, and has it attacked as one under {@code hardened} would be. */
  void add(List<Fix> fixes) {
    FixClock clock = FixClock.of(fixes);
    Set<Tile> held = new HashSet<>();
    List<Clue> clues = new ArrayList<>();
    List<Position> truths = new ArrayList<>();
    for (int i = 0; i < fixes.size(); i++) {
      Tile tile = at(fixes.get(i).position());
      if (!held.containsAll(tile.block())) {
        Trigger trigger = clues.isEmpty() ? null : trigger(tile, Set.copyOf(held));
        clues.add(new Clue(clock.at(i), cloak(tile), position -> 1, trigger));
        truths.add(fixes.get(i).position());
        for (Tile wanted : tile.block()) {
          rows += held.add(wanted) ? counts.getOrDefault(wanted, 0L) : 0;
        }
      }
    }
    requests += clues.size();
    Findings findings = Findings.of(METRIC, clues, clock.usualInterval());
    for (Findings.AtRequest found : findings.requests()) {
      atRequests.add(METRIC, found.followed(), truths.get(found.request()));
    }
    misses.add(METRIC, fixes, findings::guessAt, Double.POSITIVE_INFINITY);
  }

  /** A request falls due on the border of the tiles whose whole block is held. */
  private Trigger trigger(Tile entered, Set<Tile> held) {
    return new Trigger(
        new KnownRegion(METRIC, cloak(entered).centre(), 4 * side),
        position -> {
          boolean quiet = held.containsAll(at(position).block());
          double distance =
              at(position).block().stream()
                  .filter(tile -> held.containsAll(tile.block()) != quiet)
                  .mapToDouble(tile -> Cloaks.nearest(METRIC, cloak(tile), position))
                  .reduce(side, Math::min);
          return quiet ? distance : -distance;
        },
        0,
        position -> Double.NEGATIVE_INFINITY);
  }

  private Tile at(Position position) {
    return new Tile((long) Math.floor(position.x() / side), (long) Math.floor(position.y() / side));
  }

  private Cloak cloak(Tile tile) {
    double x = side * (double) tile.column();
    double y = side * (double) tile.row();
    return new Cloak(x, y, x + side, y + side);
  }
}

package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.clappinq.client.shared.RowIndexes;
import org.clappinq.client.shared.rule.CloakBounds;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.PointIndex;
import org.jspecify.annotations.Nullable;

/**
 * Reads a provider's log beside the client's code: it runs the policy at every position it tries.
 */
public final class Clues {
  /** The weight of a position that only a user above the top speed could have reached. */
  private static final double SPEEDING = 0.01;

  private final Metric metric;
  private final ClientSettings settings;
  private final Rule rule;
  private final List<Sighting> log;

  private Clues(Metric metric, ClientSettings settings, List<Sighting> log) {
    this.metric = metric;
    this.settings = settings;
    this.rule = settings.rule(metric);
    this.log = log;
  }

  /** Returns what each request of a log tells. */
  public static List<Clue> in(Metric metric, ClientSettings settings, List<Sighting> log) {
    return new Clues(metric, settings, log).read();
  }

  private List<Clue> read() {
    List<Clue> clues = new ArrayList<>();
    clues.add(new Clue(log.get(0).time(), log.get(0).cloak(), position -> 1, null));
    // After a degraded cloak the client reckons its travel from that cloak's farthest point.
    double handicap = 0;
    for (int i = 1; i < log.size(); i++) {
      Sighting last = log.get(i - 1);
      Sighting seen = log.get(i);
      Cloak cloak = seen.cloak();
      double travel = settings.travel(seen.time() - last.time());
      CloakBounds bounds = new CloakBounds(last.region(), last.cloak(), travel - handicap);
      clues.add(
          new Clue(seen.time(), cloak, likelihood(cloak, bounds, travel), trigger(i, handicap)));
      boolean degraded = !(bounds.isKnown(cloak) && bounds.isReachable(cloak));
      handicap = degraded ? 2 * Space.of(metric).reach(cloak) : 0;
    }
    return clues;
  }

  private ToDoubleFunction<Position> likelihood(Cloak cloak, CloakBounds bounds, double travel) {
    ToDoubleFunction<Position> choice =
        rule.cellOf(cloak.centre()).isPresent()
            ? position -> 1
            : new CloakChoice(rule, bounds, cloak)::likelihood;
    return position ->
        choice.applyAsDouble(position)
            * (Cloaks.nearest(metric, bounds.lastCloak(), position) <= travel ? 1 : SPEEDING);
  }

  /** Returns the last answer's trigger, unless the user had jumped clear of its known region. */
  private @Nullable Trigger trigger(int request, double handicap) {
    Sighting last = log.get(request - 1);
    KnownRegion region = last.region();
    if (Double.isInfinite(region.radius())
        || Cloaks.nearest(metric, log.get(request).cloak(), region.centre()) > region.radius()) {
      return null;
    }
    PointIndex rows = RowIndexes.of(metric, last.answer().rows());
    double confidence = settings.confidence();
    int k = settings.k();
    if (!(rule instanceof HardenedRule hardened)) {
      Rule.Trigger noSecrets = rule.arm(last.cloak(), region, 0);
      return new Trigger(
          region,
          position -> noSecrets.slack(position, confidence, rows.kthDistance(position, k)),
          0,
          position -> Double.NEGATIVE_INFINITY);
    }
    Set<Cloak> held =
        log.subList(Math.max(0, request - HardenedRule.MIN_HELD_CELLS), request).stream()
            .map(Sighting::cloak)
            .collect(Collectors.toSet());
    return new Trigger(
        region,
        position ->
            hardened.headroom(
                last.cloak(), region, position, confidence * rows.kthDistance(position, k)),
        hardened.maxMargin(region),
        position -> {
          Cloak cell = rule.cellOf(position).orElseThrow();
          if (held.contains(cell)) {
            return Double.POSITIVE_INFINITY;
          }
          boolean mayWait =
              Double.isFinite(settings.maxSpeed())
                  && region.proves(position, rows.kthDistance(position, k), confidence);
          return mayWait ? reachableFrom(last, cell, handicap) : Double.NEGATIVE_INFINITY;
        });
  }

  /** Returns when the movement bound comes to cover a cell. */
  private double reachableFrom(Sighting last, Cloak cell, double handicap) {
    double farthest = 0;
    for (double x : new double[] {cell.minX(), cell.maxX()}) {
      for (double y : new double[] {cell.minY(), cell.maxY()}) {
        farthest = Math.max(farthest, Cloaks.nearest(metric, last.cloak(), new Position(x, y)));
      }
    }
    return last.time() + (farthest + handicap) / settings.maxSpeed();
  }
}

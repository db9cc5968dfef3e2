package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.clappinq.client.internal.CloakBounds;
import org.clappinq.client.internal.Cloaks;
import org.clappinq.client.internal.HardenedRule;
import org.clappinq.client.internal.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.internal.PointIndex;
import org.jspecify.annotations.Nullable;

/**
 * Reads a provider's log beside the client's code: it runs the policy at every position it tries.
 */
public final class Clues {
  /** The weight of a position that only a user above the top speed could have reached. */
  private static final double SPEEDING = 0.01;

  /** How many of the last cells a client holds the answers to, and does not ask for again. */
  private static final int HELD_CELLS = 16;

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
    Clues reader = new Clues(metric, settings, log);
    List<Clue> clues = new ArrayList<>();
    for (int i = 0; i < log.size(); i++) {
      Sighting seen = log.get(i);
      clues.add(
          i == 0
              ? new Clue(seen.time(), seen.cloak(), position -> 1, null)
              : new Clue(seen.time(), seen.cloak(), reader.likelihood(i), reader.trigger(i)));
    }
    return clues;
  }

  private ToDoubleFunction<Position> likelihood(int request) {
    Sighting last = log.get(request - 1);
    Cloak cloak = log.get(request).cloak();
    double travel = settings.travel(log.get(request).time() - last.time());
    CloakBounds bounds = new CloakBounds(last.region(), last.cloak(), travel);
    ToDoubleFunction<Position> choice =
        rule.cellOf(cloak.centre()).isPresent()
            ? position -> 1
            : new CloakChoice(rule, bounds, cloak)::likelihood;
    return position ->
        choice.applyAsDouble(position)
            * (Cloaks.nearest(metric, last.cloak(), position) <= travel ? 1 : SPEEDING);
  }

  /** Returns the last answer's trigger, unless the user had jumped clear of its known region. */
  private @Nullable Trigger trigger(int request) {
    Sighting last = log.get(request - 1);
    KnownRegion region = last.region();
    if (Double.isInfinite(region.radius())
        || Cloaks.nearest(metric, log.get(request).cloak(), region.centre()) > region.radius()) {
      return null;
    }
    PointIndex rows = new PointIndex(metric, last.rows());
    double confidence = settings.confidence();
    int k = settings.k();
    if (!(rule instanceof HardenedRule hardened)) {
      Rule.Trigger noSecrets = rule.arm(last.cloak(), region, new SplittableRandom(0));
      return new Trigger(
          region,
          position -> noSecrets.slack(position, confidence, rows.kthDistance(position, k)),
          0,
          position -> Double.NEGATIVE_INFINITY);
    }
    Set<Cloak> held =
        log.subList(Math.max(0, request - HELD_CELLS), request).stream()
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
          return mayWait ? reachableFrom(last, cell) : Double.NEGATIVE_INFINITY;
        });
  }

  /** Returns when the movement bound comes to cover a cell. */
  private double reachableFrom(Sighting last, Cloak cell) {
    double farthest = 0;
    for (double x : new double[] {cell.minX(), cell.maxX()}) {
      for (double y : new double[] {cell.minY(), cell.maxY()}) {
        farthest = Math.max(farthest, Cloaks.nearest(metric, last.cloak(), new Position(x, y)));
      }
    }
    return last.time() + farthest / settings.maxSpeed();
  }
}

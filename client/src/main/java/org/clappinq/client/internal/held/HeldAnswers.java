package org.clappinq.client.internal.held;

import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Request;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;

/** The answer in use, and those for the last few cells, so that no cell is asked for twice. */
public final class HeldAnswers {

  private static final int MAX_ANSWERS = 16;

  /** A large answer is wide, so jitter does not leave it, and its cell is rarely needed again. */
  private static final int MAX_ROWS = 2000;

  /** An answer, with the time that its age counts from and the trigger for the next request. */
  public record Held(Request request, KnownRows rows, Instant time, Rule.Trigger trigger) {}

  /**
   * What the held answers say at one position.
   *
   * @param source the answer that says it, if any is held
   * @param proven whether the neighbours have the required confidence
   * @param due whether the policy wants a new cloak sent
   */
  public record Reading(
      @Nullable Held source,
      List<Neighbor> neighbors,
      boolean proven,
      boolean due,
      double roomToMove) {}

  /** Least recently used first. */
  private final Map<Cloak, Held> byCloak = new LinkedHashMap<>(2 * MAX_ANSWERS, 0.75f, true);

  private @Nullable Held inUse;

  public Reading read(Position position, Settings settings) {
    Reading reading =
        inUse == null
            ? new Reading(null, List.of(), false, true, 0)
            : read(inUse, position, settings);
    if (!reading.due()) {
      return reading;
    }
    Held own = settings.rule().cellOf(position).map(byCloak::get).orElse(null);
    if (own == null) {
      return reading;
    }
    Reading fromOwn = own.equals(inUse) ? reading : read(own, position, settings);
    if (!fromOwn.proven()) {
      return reading;
    }
    inUse = own;
    // The guarantee covers the whole cell only up to the k that was asked.
    double withinCell =
        own.request().k() < settings.k()
            ? 0
            : Cloaks.depth(own.rows().region().metric(), own.request().cloak(), position);
    return new Reading(
        own, fromOwn.neighbors(), true, false, Math.max(withinCell, fromOwn.roomToMove()));
  }

  private static Reading read(Held held, Position position, Settings settings) {
    int k = settings.k();
    List<Neighbor> neighbors = held.rows().nearest(position, k);
    KnownRegion region = held.rows().region();
    if (region.radius() == Double.POSITIVE_INFINITY) {
      return new Reading(held, neighbors, true, false, Double.POSITIVE_INFINITY);
    }
    if (neighbors.size() < k || neighbors.get(k - 1).confidence() < settings.confidence()) {
      return new Reading(held, neighbors, false, true, 0);
    }
    double slack =
        held.trigger().slack(position, settings.confidence(), neighbors.get(k - 1).distance());
    return new Reading(held, neighbors, true, slack <= 0, Math.max(0, slack));
  }

  /** Puts an answer to use, and keeps the earlier ones only if asked to. */
  public void add(Held held, boolean keepEarlier) {
    inUse = held;
    byCloak.put(held.request().cloak(), held);
    int rows = byCloak.values().stream().mapToInt(HeldAnswers::size).sum();
    Iterator<Held> oldestFirst = byCloak.values().iterator();
    while (byCloak.size() > (keepEarlier ? MAX_ANSWERS : 1)
        || (byCloak.size() > HardenedRule.MIN_HELD_CELLS && rows > MAX_ROWS)) {
      rows -= size(oldestFirst.next());
      oldestFirst.remove();
    }
  }

  private static int size(Held held) {
    return held.rows().answer().rows().size();
  }

  /** Gives each answer a new trigger. */
  public void rearm(Function<Held, Rule.Trigger> trigger) {
    byCloak.replaceAll(
        (cloak, held) -> new Held(held.request(), held.rows(), held.time(), trigger.apply(held)));
    if (inUse != null) {
      inUse = byCloak.get(inUse.request().cloak());
    }
  }

  public void clear() {
    byCloak.clear();
    inUse = null;
  }
}

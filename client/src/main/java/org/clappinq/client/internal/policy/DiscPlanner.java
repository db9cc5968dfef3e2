package org.clappinq.client.internal.policy;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.clappinq.client.Degradation;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Request;
import org.clappinq.client.internal.held.Disclosure;
import org.clappinq.client.internal.held.Guarantee;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.held.Shortlist;
import org.clappinq.client.shared.rule.CloakBounds;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.Clappinq.Query;

/**
 * The policies that go by one answer at a time: a cloak around the user is answered by a disc, and
 * a {@link Rule} says when to leave that for the next.
 */
final class DiscPlanner implements Planner {
  private static final int MAX_ANSWERS = 16;

  /** A large answer is wide, so jitter does not leave it, and its cell is rarely needed again. */
  private static final int MAX_ROWS = 2000;

  private static final Outlook NOTHING_HELD = new Outlook(List.of(), false, true, 0);

  private final Rule rule;
  private final Settings settings;
  private final Memory memory;
  private final Metric metric;
  private final Shelf shelf;
  private final Random random;

  /** The last fix for which a new cloak was drawn. */
  private long askedAt;

  DiscPlanner(Rule rule, Settings settings, Memory memory, Random random) {
    this.settings = settings;
    if (settings.matching().isPresent()) {
      throw needsCells("matching");
    }
    this.rule = rule;
    this.memory = memory;
    this.metric = memory.system().metric();
    this.shelf = memory.choose(settings.selection());
    this.random = random;
    discs().stream()
        .filter(disc -> Double.isNaN(disc.lot()))
        .forEach(disc -> disc.setLot(rule.drawLot(random)));
  }

  @Override
  public Outlook look(Moment fix) {
    Outlook outlook = choose(fix.position());
    boolean aged = isAged(fix);
    List<Neighbor> neighbors = outlook.neighbors();
    int near = neighbors.size();
    while (near > 0 && neighbors.get(near - 1).distance() > settings.within()) {
      near--;
    }
    return new Outlook(
        neighbors.subList(0, near),
        outlook.proven() && !aged,
        outlook.due() || aged,
        outlook.roomToMove());
  }

  private boolean isAged(Moment fix) {
    return shelf.inUse().isPresent() && settings.isAged(shelf.inUse().get().time(), fix.time());
  }

  /** Reads the answer in use, and turns to another held one if that saves a request. */
  private Outlook choose(Position position) {
    Outlook outlook =
        shelf.inUse().isPresent() ? read(shelf.inUse().get(), position) : NOTHING_HELD;
    if (!outlook.due()) {
      return outlook;
    }
    Optional<Cloak> cell = rule.cellOf(position);
    Optional<Outlook> own = cell.flatMap(cloak -> useOwnCell(cloak, position));
    if (own.isPresent()) {
      return own.get();
    }
    // Random cloaks are timed to the very end of a proof, so there only leaving the disc is a jump.
    boolean jumped =
        cell.isPresent()
            ? !outlook.proven()
            : !shelf.inUse().filter(disc -> disc.gap(position) == 0).isPresent();
    return jumped ? useAnother(position).orElse(outlook) : outlook;
  }

  /** A cell is not asked for twice. */
  private Optional<Outlook> useOwnCell(Cloak cell, Position position) {
    for (Patch disc : discs()) {
      Outlook outlook = disc.request().cloak().equals(cell) ? read(disc, position) : NOTHING_HELD;
      if (outlook.proven()) {
        shelf.use(disc);
        // The guarantee covers the whole cell only up to the k that was asked.
        double inCell =
            disc.request().k() < settings.k() ? 0 : Cloaks.depth(metric, cell, position);
        return Optional.of(
            new Outlook(outlook.neighbors(), true, false, Math.max(inCell, outlook.roomToMove())));
      }
    }
    return Optional.empty();
  }

  /** After a wild fix she is back in an earlier answer, and goes on from that. */
  private Optional<Outlook> useAnother(Position position) {
    Outlook best = NOTHING_HELD;
    for (Patch disc : discs()) {
      Outlook outlook = disc.gap(position) == 0 ? read(disc, position) : NOTHING_HELD;
      if (outlook.proven() && best.due()) {
        best = outlook;
        shelf.use(disc);
      }
    }
    return Optional.of(best).filter(Outlook::proven);
  }

  /** Returns the answers that can be used alone, the last used first. */
  private List<Patch> discs() {
    return shelf.patches().stream()
        .filter(patch -> !patch.request().isCell() || Double.isInfinite(patch.region().radius()))
        .sorted(Comparator.comparingLong(patch -> -patch.lastUsed()))
        .collect(Collectors.toList());
  }

  private Outlook read(Patch disc, Position position) {
    Shortlist nearest = new Shortlist(position, settings.k());
    disc.offerTo(nearest);
    double room = disc.region().room(position);
    List<Neighbor> neighbors = nearest.neighbors(room);
    if (room == Double.POSITIVE_INFINITY) {
      return new Outlook(neighbors, true, false, room);
    }
    if (neighbors.size() < settings.k()
        || neighbors.get(settings.k() - 1).confidence() < settings.confidence()) {
      return new Outlook(neighbors, false, true, 0);
    }
    Rule.Trigger trigger = rule.arm(disc.request().cloak(), disc.region(), disc.lot());
    double slack = trigger.slack(position, settings.confidence(), nearest.reach());
    return new Outlook(neighbors, true, slack <= 0, Math.max(0, slack));
  }

  @Override
  public List<Errand> plan(Moment fix) {
    Outlook outlook = choose(fix.position());
    if (askedAt == fix.number()) {
      if (!outlook.proven()) {
        throw Guarantee.broken("it does not prove the k nearest everywhere in the cloak");
      }
      return List.of();
    }
    if (outlook.due()) {
      CloakBounds bounds = bounds(fix.time());
      Query query = rule.query(fix.position(), settings.k(), shelf.density(), bounds, random);
      if (!(outlook.proven() && rule.waits(query.cloak(), bounds))) {
        askedAt = fix.number();
        Request request =
            new Request(
                memory.system().srid(),
                query.cloak(),
                query.k(),
                query.confidence(),
                query.minRadius(),
                settings.selection().filter());
        return List.of(
            new Errand.Ask(
                request,
                fix.number(),
                fix.time(),
                degradation(fix.position(), query.cloak(), bounds),
                false));
      }
    }
    // The old cloak and the old secret: new ones would tell more each time the answer aged.
    return isAged(fix)
        ? List.of(
            new Errand.Ask(
                shelf.inUse().get().request(), fix.number(), fix.time(), Optional.empty(), true))
        : List.of();
  }

  private CloakBounds bounds(Instant now) {
    if (!memory.last().isPresent()) {
      return CloakBounds.none(metric);
    }
    Disclosure last = memory.last().get();
    double travel = last.travel(settings.maxSpeed(), now);
    if (last.degraded()) {
      // The provider may have narrowed that cloak to any part of it, so reckon from the farthest.
      travel -= 2 * Space.of(metric).reach(last.cloak());
    }
    return new CloakBounds(last.region(), last.cloak(), travel);
  }

  private static Optional<Degradation> degradation(
      Position position, Cloak cloak, CloakBounds bounds) {
    if (!bounds.isKnown(cloak)) {
      return Optional.of(
          bounds.region().room(position) < 0 ? Degradation.JUMP : Degradation.NO_ROOM);
    }
    return bounds.isReachable(cloak) ? Optional.empty() : Optional.of(Degradation.TOP_SPEED);
  }

  @Override
  public void take(Errand.Ask ask, Patch answer) {
    Optional<Patch> aged =
        discs().stream()
            .filter(disc -> ask.repeat() && disc.request().equals(ask.request()))
            .findAny();
    answer.setLot(aged.isPresent() ? aged.get().lot() : rule.drawLot(random));
    shelf.add(answer);
    List<Patch> discs = discs();
    if (!discs.remove(answer)) {
      return;
    }
    shelf.use(answer);
    if (!ask.repeat()) {
      shelf.setDensity(answer.rows().size() / (Math.PI * Math.pow(answer.region().radius(), 2)));
    }
    long rows = answer.weight();
    for (int i = 0; i < discs.size(); i++) {
      rows += discs.get(i).weight();
      if (i + 1 >= (rows > MAX_ROWS ? HardenedRule.MIN_HELD_CELLS : MAX_ANSWERS)) {
        shelf.remove(discs.get(i)::equals);
      }
    }
  }

  @Override
  public List<Errand> planArea(Cloak area, long fixNumber, Instant time) {
    throw needsCells("prefetch");
  }

  private IllegalArgumentException needsCells(String what) {
    return new IllegalArgumentException(
        what + " needs the policy CELLS, but the policy is " + settings.policy());
  }
}

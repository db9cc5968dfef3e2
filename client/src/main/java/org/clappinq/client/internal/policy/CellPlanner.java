package org.clappinq.client.internal.policy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.clappinq.client.Degradation;
import org.clappinq.client.Request;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.held.Shortlist;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.Cut;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The policy {@link Policy#CELLS}. A trip opens with one answer for the user's whole cell. From
 * then on the known ground grows by cells that are fetched ahead, each once, as a {@link Survey}
 * finds them due.
 */
final class CellPlanner implements Planner {
  /** Once too much is held, rows are dropped down to this share, so that it is seldom done. */
  private static final double KEPT_SHARE = 0.9;

  /**
   * What a survey found at a position where all was proven and nothing due. It holds for fixes
   * nearby, so that they need only rank their rows.
   */
  private record Calm(Position at, double needed, double room, double slack) {}

  private final Settings settings;
  private final Memory memory;
  private final Metric metric;
  private final Shelf shelf;
  private final Map<Cloak, Boolean> areasHeld = new HashMap<>();
  private @Nullable Ground ground;
  private @Nullable Survey ahead;
  private @Nullable Calm calm;

  CellPlanner(Settings settings, Memory memory) {
    this.settings = settings;
    this.memory = memory;
    this.metric = memory.system().metric();
    this.shelf = memory.choose(settings.selection());
  }

  private Ground groundAt(Instant now) {
    if (ground == null || !ground.isCurrent(now)) {
      ground = new Ground(metric, settings, shelf, now);
      areasHeld.clear();
      ahead = null;
      calm = null;
    }
    return ground;
  }

  /** Takes the cheapest of three ways: the last calm, the last survey's list, or a new survey. */
  @Override
  public Outlook look(Moment fix) {
    Position position = fix.position();
    Ground here = groundAt(fix.time());
    Shortlist nearest = here.rank(position);
    double needed = here.needed(nearest);
    if (calm != null) {
      // A time-bound predicate can change the circle without a step, so count whichever is more.
      double moved = metric.distance(calm.at(), position);
      double spent =
          needed == calm.needed() ? moved : Math.max(moved, Math.abs(needed - calm.needed()));
      if (2 * spent < calm.slack() || calm.room() == Double.POSITIVE_INFINITY) {
        return new Outlook(
            nearest.neighbors(calm.room() - moved), true, false, calm.slack() - moved);
      }
    }
    Optional<Calm> found =
        Optional.ofNullable(ahead)
            .flatMap(survey -> survey.from(position, needed))
            .flatMap(survey -> calm(here, new Ground.Need(survey, survey.due()), position, needed));
    if (!found.isPresent()) {
      Ground.Need need = here.needAhead(position, needed, memory.secret()::lot);
      ahead = need.survey();
      found = calm(here, need, position, needed);
      if (!found.isPresent()) {
        return new Outlook(nearest.neighbors(ahead.room()), needed <= ahead.room(), true, 0);
      }
    }
    calm = found.get();
    return new Outlook(nearest.neighbors(calm.room()), true, false, calm.slack());
  }

  /** Returns nothing if the circle is not proven, or a cell is to be asked for. */
  private Optional<Calm> calm(Ground here, Ground.Need need, Position position, double needed) {
    Survey survey = need.survey();
    double room = survey.room();
    if (room == Double.POSITIVE_INFINITY) {
      return Optional.of(new Calm(position, needed, room, room));
    }
    double shelter = shelter(here, position, needed);
    if (needed > room
        || (shelter < 0 && !need.due().isEmpty() && !isFetchedAhead(here, position))) {
      return Optional.empty();
    }
    double slack = Math.max(survey.slack(), Math.min(shelter, survey.proofSlack(needed)));
    return Optional.of(new Calm(position, needed, room, Math.max(0, slack)));
  }

  /**
   * Returns how far the user can go while margins do not count; negative where they do. They do not
   * in an opening's cloak while its answer alone proves her circle, nor for a secret way beyond: a
   * request on the very border would put her on that line.
   */
  private double shelter(Ground here, Position position, double needed) {
    double shelter = Double.NEGATIVE_INFINITY;
    for (Patch opening : here.openings()) {
      double spare = opening.region().room(position) - needed;
      if (spare >= 0) {
        Cloak cloak = opening.request().cloak();
        double lot = memory.secret().lot(cloak);
        double sheltered =
            Space.of(metric).contains(cloak, position)
                ? Math.max(Cloaks.depth(metric, cloak, position), lot * spare / 2)
                : (lot * spare - (1 - lot) * Cloaks.nearest(metric, cloak, position)) / 2;
        shelter = Math.max(shelter, Math.min(spare / 2, sheltered));
      }
    }
    return shelter;
  }

  /**
   * Tests whether a position is in an area that was fetched ahead, and for which all is still held.
   * A cell can be due there nonetheless, if it was weighed as part of a block with another margin.
   */
  private boolean isFetchedAhead(Ground here, Position position) {
    return shelf.areas().stream()
        .filter(area -> Space.of(metric).contains(area, position))
        .anyMatch(
            area -> areasHeld.computeIfAbsent(area, unknown -> prefetch(here, area).isDone()));
  }

  private Prefetch prefetch(Ground here, Cloak area) {
    return new Prefetch(here, area, settings.cloakSide(), memory.secret()::lot);
  }

  @Override
  public List<Errand> prepare() {
    return shelf.wantsSummary() ? List.of(new Errand.Summarize()) : List.of();
  }

  @Override
  public List<Errand> plan(Moment fix) {
    Position position = fix.position();
    Ground here = groundAt(fix.time());
    double needed = here.needed(here.rank(position));
    Ground.Need need = here.need(position, needed, memory.secret()::lot);
    boolean proven = needed <= need.survey().room();
    boolean hasty = isHasty(fix);
    if (need.due().isEmpty() || (proven && hasty)) {
      return List.of();
    }
    if (shelf.wantsSummary()) {
      return prepare();
    }
    dropFarPatches(position, need.survey().radius());
    Optional<Degradation> degradation =
        hasty ? Optional.of(Degradation.TOP_SPEED) : Optional.empty();
    Optional<Errand> opening =
        proven || !here.cut().splits(here.cut().world()) ? Optional.empty() : opening(here, fix);
    return opening
        .map(List::of)
        .orElseGet(() -> asks(need.due(), fix.number(), fix.time(), degradation));
  }

  /** Until she can have gone a cloak's side, the last request says where in a margin she is. */
  private boolean isHasty(Moment fix) {
    return memory
        .last()
        .filter(
            last ->
                last.fixNumber() != fix.number()
                    && last.travel(settings.maxSpeed(), fix.time()) < settings.cloakSide())
        .isPresent();
  }

  /** Returns the one request that proves the neighbours anywhere in her cell, if one is due. */
  private Optional<Errand> opening(Ground here, Moment fix) {
    Position position = fix.position();
    int asked = Cut.openingK(settings.k());
    List<Patch> around =
        shelf.patches().stream()
            .filter(
                patch ->
                    !patch.request().isCell()
                        && Space.of(metric).contains(patch.request().cloak(), position))
            .collect(Collectors.toList());
    List<Patch> enough =
        around.stream().filter(patch -> patch.request().k() >= asked).collect(Collectors.toList());
    if (enough.stream().anyMatch(here.fresh()::contains)) {
      return Optional.empty();
    }
    if (!enough.isEmpty()) {
      return Optional.of(
          new Errand.Ask(
              enough.get(0).request(), fix.number(), fix.time(), Optional.empty(), true));
    }
    // A step just past the known ground is no jump: the margins still hide where she is.
    Predicate<Patch> isNear = patch -> patch.gap(position) <= settings.cloakSide();
    Predicate<Patch> isAged = patch -> settings.isAged(patch.time(), fix.time());
    if (shelf.patches().stream().anyMatch(isNear.and(isAged.negate())) && around.isEmpty()) {
      return Optional.empty();
    }
    Cloak cloak = here.cut().opening(position, settings.k()).cloak();
    Request request =
        new Request(memory.system().srid(), cloak, asked, 1, 0, settings.selection().filter());
    boolean jumped = !shelf.patches().isEmpty() && shelf.patches().stream().noneMatch(isNear);
    return Optional.of(
        new Errand.Ask(
            request,
            fix.number(),
            fix.time(),
            jumped ? Optional.of(Degradation.JUMP) : Optional.empty(),
            false));
  }

  /** In the grid's order: nearest first would point at the user. */
  private List<Errand> asks(
      Collection<Summary.Node> cells,
      long fixNumber,
      Instant time,
      Optional<Degradation> degradation) {
    return cells.stream()
        .map(Summary.Node::cell)
        .distinct()
        .sorted()
        .map(cell -> Request.forCell(memory.system(), cell.cloak(), settings.selection().filter()))
        .map(request -> new Errand.Ask(request, fixNumber, time, degradation, false))
        .collect(Collectors.toList());
  }

  @Override
  public List<Errand> planArea(Cloak area, long fixNumber, Instant time) {
    if (shelf.wantsSummary()) {
      return prepare();
    }
    List<Summary.Node> missing = prefetch(groundAt(time), area).missing();
    if (missing.isEmpty()) {
      shelf.addArea(area);
      dropFarPatches(area.centre(), Space.of(metric).reach(area));
    }
    return asks(missing, fixNumber, time, Optional.empty());
  }

  @Override
  public void take(Errand.Ask ask, Patch answer) {
    shelf.add(answer);
    if (shelf.summary().isPresent() && answer.cell().isPresent()) {
      double expected = shelf.summary().get().nodeOf(answer.cell().get()).weight();
      if (answer.weight() > 2 * Math.max(expected, settings.rowBudget())) {
        shelf.doubtSummary();
      }
    }
  }

  /** A block of several budgets may pass a limit of the provider's that its parts do not. */
  @Override
  public boolean yieldTo(Errand refused) {
    if (ground == null || !(refused instanceof Errand.Ask ask) || !ask.request().isCell()) {
      return false;
    }
    Cut cut = ground.cut();
    Optional<Double> weight =
        GridCell.of(metric, ask.request().cloak())
            .flatMap(cell -> shelf.summary().map(summary -> summary.nodeOf(cell)))
            .filter(node -> cut.splits(node) && node.weight() <= shelf.heaviestCell())
            .map(Summary.Node::weight);
    weight.ifPresent(rows -> shelf.setHeaviestCell(rows / 2));
    return weight.isPresent();
  }

  /** Drops the farthest first and areas fetched ahead last, but none that would be due again. */
  private void dropFarPatches(Position position, double radius) {
    double rows = (double) shelf.weight();
    int count = shelf.patches().size();
    if (rows <= Memory.MAX_ROWS && count <= Memory.MAX_PATCHES) {
      return;
    }
    List<Patch> spare = new ArrayList<>(shelf.patches());
    spare.removeIf(
        patch -> patch.gap(position) <= radius + patch.cell().map(GridCell::side).orElse(0.0));
    spare.sort(
        Comparator.comparing(this::servesAnArea)
            .thenComparingDouble(patch -> -patch.gap(position)));
    Set<Patch> dropped = new HashSet<>();
    for (Patch patch : spare) {
      if ((rows > KEPT_SHARE * Memory.MAX_ROWS && patch.weight() > 0)
          || count - dropped.size() > KEPT_SHARE * Memory.MAX_PATCHES) {
        dropped.add(patch);
        rows -= patch.weight();
      }
    }
    shelf.remove(dropped::contains);
    shelf.removeAreas(area -> dropped.stream().anyMatch(patch -> Prefetch.serves(patch, area)));
  }

  private boolean servesAnArea(Patch patch) {
    return shelf.areas().stream().anyMatch(area -> Prefetch.serves(patch, area));
  }
}

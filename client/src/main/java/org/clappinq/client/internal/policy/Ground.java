package org.clappinq.client.internal.policy;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.clappinq.client.internal.held.Coverage;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.held.Shortlist;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.Cut;
import org.clappinq.client.shared.rule.Prospect;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.Summary;

/**
 * A shelf as {@link CellPlanner} sees it, until something is added or grows too old: the cut, and
 * the ground on which rows are known. An aged or outdated patch still gives rows, but proves
 * nothing.
 */
public final class Ground {
  /** A rare {@code matching} fetches no further once its circle would take more rows. */
  static final int MAX_SOUGHT_ROWS = 200_000;

  private static final int HEAVIEST_BLOCK = 50_000;

  /** A block as wide as a circle of k rows holds up to about 5 k. */
  private static final int BLOCK_ROWS_PER_NEIGHBOR = 8;

  /** A circle up to this many times as wide as what is known is fetched in one round. */
  private static final double LONGEST_STRIDE = 4;

  /** In sides of the user's cell. */
  private static final double HORIZON_SIDES = 2;

  /**
   * What a circle needs.
   *
   * @param due the cells to fetch next
   */
  record Need(Survey survey, List<Summary.Node> due) {}

  private final Settings settings;
  private final Shelf shelf;
  private final long version;
  private final Cut cut;
  private final List<Patch> fresh;
  private final List<Patch> openings;
  private final Coverage known;
  private final Instant oldest;
  private final Instant newest;

  /** Looks at a shelf as it is now. */
  public Ground(Metric metric, Settings settings, Shelf shelf, Instant now) {
    this.settings = settings;
    this.shelf = shelf;
    shelf.reconcile();
    version = shelf.version();
    cut = new Cut(metric, shelf.summary(), settings.cloakSide(), settings.rowBudget());
    fresh =
        shelf.patches().stream()
            .filter(patch -> !patch.isOutdated() && !settings.isAged(patch.time(), now))
            .collect(Collectors.toList());
    openings =
        fresh.stream().filter(patch -> !patch.cell().isPresent()).collect(Collectors.toList());
    known = new Coverage(metric, fresh);
    oldest = fresh.stream().map(Patch::time).min(Comparator.naturalOrder()).orElse(now);
    newest = fresh.stream().map(Patch::time).max(Comparator.naturalOrder()).orElse(now);
  }

  boolean isCurrent(Instant now) {
    return version == shelf.version()
        && !settings.isAged(oldest, now)
        && !settings.isAged(newest, now);
  }

  Cut cut() {
    return cut;
  }

  Coverage known() {
    return known;
  }

  List<Patch> fresh() {
    return fresh;
  }

  /** Returns the fresh patches that are discs. */
  List<Patch> openings() {
    return openings;
  }

  /** Ranks the held rows at a position. */
  Shortlist rank(Position position) {
    Shortlist nearest =
        new Shortlist(
            position, settings.k(), settings.within(), settings.matching().orElse(row -> true));
    shelf.offerTo(nearest);
    return nearest;
  }

  /** Returns the radius that must be known. Beside aged rows it is in full, or one could count. */
  double needed(Shortlist nearest) {
    return (fresh.size() == shelf.patches().size() ? settings.confidence() : 1) * nearest.reach();
  }

  /** Returns the {@link #need}, with a survey that also serves the next cell or two of the way. */
  Need needAhead(Position centre, double needed, ToDoubleFunction<Cloak> lots) {
    return need(centre, needed, lots, HORIZON_SIDES);
  }

  /**
   * Returns what to fetch next for a circle. One much wider than what is known is no more than a
   * bound, as nearer rows may yet be found, so the known ground is only doubled.
   */
  Need need(Position centre, double needed, ToDoubleFunction<Cloak> lots) {
    return need(centre, needed, lots, 0);
  }

  private Need need(
      Position centre, double needed, ToDoubleFunction<Cloak> lots, double horizonSides) {
    double side = cut.cellAt(centre).side();
    double narrow = side / 2;
    double horizon = horizonSides * side;
    if (needed <= narrow) {
      Survey survey = survey(centre, needed, lots, horizon);
      return new Need(survey, survey.due());
    }
    Survey point = survey(centre, 0, lots, 0);
    if (point.room() == Double.POSITIVE_INFINITY) {
      return new Need(point, List.of());
    }
    double radius = Math.max(point.room(), narrow / 2);
    Survey survey;
    do {
      radius = needed <= LONGEST_STRIDE * radius ? needed : 2 * radius;
      survey = survey(centre, radius, lots, horizon);
    } while (survey.due().isEmpty() && radius < needed && survey.room() < Double.POSITIVE_INFINITY);
    List<Summary.Node> due = survey.due();
    while (radius > narrow && !due.isEmpty()) {
      double rows = rowsWith(due, centre, radius);
      double table = cut.world().weight();
      if (table > 0
          && table <= Math.min(2 * rows, Math.min(MAX_SOUGHT_ROWS, shelf.heaviestCell()))) {
        // For at most twice the rows, one request that says nothing ends all asking.
        return new Need(survey, List.of(cut.world()));
      }
      if (rows <= MAX_SOUGHT_ROWS || !settings.matching().isPresent()) {
        break;
      }
      radius /= 2;
      due = survey(centre, radius, lots, 0).due();
    }
    return new Need(survey, due);
  }

  /** Returns what {@link CellPlanner} does at a position, whatever the secret. */
  public Prospect prospect(Position position) {
    return prospect(position, needed(rank(position)));
  }

  /** Does the same, given the radius that must be known. */
  public Prospect prospect(Position position, double needed) {
    double shelterLot = 1;
    for (Patch patch : openings) {
      double spare = patch.region().room(position) - needed;
      if (spare > 0) {
        double gap = Cloaks.nearest(patch.region().metric(), patch.request().cloak(), position);
        shelterLot = Math.min(shelterLot, gap / (gap + spare));
      }
    }
    return new Prospect(need(position, needed, cell -> 1).survey().leastLots(), shelterLot);
  }

  private Survey survey(
      Position centre, double radius, ToDoubleFunction<Cloak> lots, double horizon) {
    int wanted = Math.max(HEAVIEST_BLOCK, BLOCK_ROWS_PER_NEIGHBOR * settings.k());
    double heaviest = Math.min(wanted, shelf.heaviestCell());
    return Survey.of(new Survey.Terms(cut, known, lots, heaviest), centre, radius, horizon);
  }

  /** Returns the rows that will have been fetched for a circle once some cells have come. */
  private double rowsWith(List<Summary.Node> cells, Position centre, double radius) {
    Space space = Space.of(cut.world().cell().metric());
    double heldRows = 0;
    double heldArea = 0;
    for (Patch patch : fresh) {
      if (patch.gap(centre) <= radius) {
        heldRows += patch.weight();
        heldArea +=
            patch.cell().isPresent()
                ? space.area(patch.cell().get().cloak())
                : Math.PI * Math.pow(patch.region().radius(), 2);
      }
    }
    // Without a summary, the ground ahead is taken to be as full as what is held.
    double density = cut.isBlind() && heldArea > 0 ? heldRows / heldArea : 0;
    return heldRows
        + cells.stream()
            .mapToDouble(node -> node.weight() + density * space.area(node.cell().cloak()))
            .sum();
  }
}

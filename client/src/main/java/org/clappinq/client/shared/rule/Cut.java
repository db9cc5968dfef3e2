package org.clappinq.client.shared.rule;

import java.util.Optional;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.Summary;
import org.clappinq.core.shared.grid.SummaryBuilder;

/**
 * The cells into which {@link org.clappinq.client.Policy#CELLS} cuts a table: the coarsest that
 * hold no more than the row budget each, and none less than two cloak sides wide, whatever the
 * summary says. The provider can work out all of this. Immutable.
 */
public final class Cut {
  /** The row budget where none is set. */
  public static final int DEFAULT_ROW_BUDGET = 5000;

  /** In cloak sides: a margin of up to half of this still leaves a strip one side wide. */
  private static final double LEAST_SIDES = 2;

  /** In cloak sides, for all cells where there is no summary. */
  private static final double BLIND_SIDES = 4;

  /** In cloak sides. Empty land has cells of any size, whose margins would reach everywhere. */
  private static final double EMPTY_MARGIN_SIDES = 64;

  /**
   * Of the side that a cell would need to fill its budget. On a city's streets this costs about 5%
   * more rows than half of every side does, and adds 10 to 25% to a provider's error on the way.
   */
  private static final double MARGIN_SHARE = 0.4;

  private static final int OPENING_BUDGETS = 3;

  private final Summary.Node world;
  private final boolean blind;
  private final double side;
  private final int budget;

  /**
   * Cuts a table.
   *
   * @param side the cloak's
   */
  public Cut(Metric metric, Optional<Summary> summary, double side, int rowBudget) {
    this.world = summary.orElseGet(() -> new SummaryBuilder(metric).build()).world();
    this.blind = !summary.isPresent();
    this.side = side;
    this.budget = rowBudget;
  }

  /** Returns the whole space. Where there is no summary, every node weighs nothing. */
  public Summary.Node world() {
    return world;
  }

  /** Tests whether there is no summary. */
  public boolean isBlind() {
    return blind;
  }

  /** Tests whether a node lies above the cut. */
  public boolean splits(Summary.Node node) {
    return (blind || node.weight() > budget) && canSplit(node);
  }

  private boolean canSplit(Summary.Node node) {
    return node.childSide() >= (blind ? BLIND_SIDES : LEAST_SIDES) * side;
  }

  /** Returns the cell of the cut that holds a position. */
  public Summary.Node cellAt(Position position) {
    Summary.Node node = world;
    while (splits(node)) {
      node = node.childAt(position);
    }
    return node;
  }

  /**
   * Returns the end of the range, from zero, in which a cell's margin lies uniformly: half its
   * side, and up to all of it for a light cell, which costs little if it is fetched in vain.
   */
  public double maxMargin(Summary.Node node) {
    if (blind) {
      return node.side() / 2;
    }
    if (node.weight() == 0) {
      return Math.min(node.side(), EMPTY_MARGIN_SIDES * side);
    }
    return node.side() * Cloaks.clamp(MARGIN_SHARE * Math.sqrt(budget / node.weight()), 0.5, 1);
  }

  /** Returns at least the {@link #maxMargin} of a node and of every cell that it is cut into. */
  public double maxMarginWithin(Summary.Node node) {
    // On the sphere a child's side can be three fifths of its parent's.
    return Math.max(maxMargin(node), splits(node) ? 0.61 * node.side() : 0);
  }

  /** Returns the k of an opening for a user who needs k neighbours. */
  public static int openingK(int k) {
    return HardenedRule.askedK(k);
  }

  /**
   * Returns the cloak that opens a trip: the user's cell, or the largest part of it around her
   * whose answer is expected to hold about three budgets. All positions in it get the same.
   */
  public GridCell opening(Position position, int k) {
    int asked = openingK(k);
    double allowed = OPENING_BUDGETS * (double) Math.max(budget, asked);
    Summary.Node node = cellAt(position);
    while (!blind && canSplit(node) && !Forecast.fits(world, node.cell(), asked, allowed)) {
      node = node.childAt(position);
    }
    return node.cell();
  }
}

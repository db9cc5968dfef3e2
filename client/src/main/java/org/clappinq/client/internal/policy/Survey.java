package org.clappinq.client.internal.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.clappinq.client.internal.held.Coverage;
import org.clappinq.client.shared.rule.Cut;
import org.clappinq.client.shared.rule.Prospect;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.grid.Summary;

/**
 * One walk down the grid around a circle: which cells are due, how far the known ground reaches,
 * and how far the user can go before either changes.
 *
 * <p>A cell is due when the circle, widened by the cell's margin, touches what is unknown of it and
 * leaves every disc. Cells narrower than the circle would draw a ring around the user, so they are
 * taken together in blocks, which are cells of a coarser level.
 *
 * <p>A step of t takes at most t from a gap and changes the radius by at most t.
 */
final class Survey {
  /** Small cells far away are too many to list: the horizon is at most so many of their sides. */
  private static final double HORIZON_SIDES = 3;

  /** The share of the way to the unlisted ground after which a list is worth making again. */
  private static final double LIST_LIFE = 0.75;

  /**
   * What all surveys of one ground share.
   *
   * @param lots the share of its greatest margin that each cell has
   * @param heaviestBlock a block of more rows is split however wide the circle is
   */
  record Terms(Cut cut, Coverage known, ToDoubleFunction<Cloak> lots, double heaviestBlock) {}

  /** A cell that is not known in full, and the distance to what is unknown of it. */
  private record Listed(Summary.Node node, Coverage.Part part, double margin, double gap) {}

  private final Terms terms;
  private final Cut cut;
  private final Coverage known;
  private final Position centre;
  private final double radius;
  private final double horizon;
  private final double discRoom;
  private final List<Summary.Node> due = new ArrayList<>();
  private final List<Listed> listed = new ArrayList<>();
  private double room = Double.POSITIVE_INFINITY;
  private double slack = Double.POSITIVE_INFINITY;
  private double unlistedGap = Double.POSITIVE_INFINITY;
  private double unlistedClearance = Double.POSITIVE_INFINITY;

  /** The radius can change by this much before the blocks do. */
  private double steady = Double.POSITIVE_INFINITY;

  private Survey(Terms terms, Position centre, double radius, double horizon) {
    this.terms = terms;
    this.cut = terms.cut();
    this.known = terms.known();
    this.centre = centre;
    this.radius = radius;
    this.horizon = horizon;
    this.discRoom = known.discRoom(centre);
  }

  /**
   * Walks.
   *
   * @param horizon cells that are this near to being due are listed, for {@link #from}
   */
  static Survey of(Terms terms, Position centre, double radius, double horizon) {
    Survey survey = new Survey(terms, centre, radius, horizon);
    Summary.Node world = terms.cut().world();
    double gap = Math.max(survey.discRoom, terms.known().gap(world.cell(), centre));
    survey.visit(world, terms.known().world(), gap);
    survey.listed.sort(Comparator.comparingDouble(cell -> cell.gap() - cell.margin()));
    return survey;
  }

  /** Surveys a circle nearby from this one's list, with no walk, unless it is too different. */
  Optional<Survey> from(Position position, double newRadius) {
    double moved = cut.world().cell().metric().distance(centre, position);
    double grown = newRadius - radius;
    if (!(Math.abs(grown) <= steady / 2 && moved + grown < LIST_LIFE * unlistedClearance)) {
      return Optional.empty();
    }
    Survey next = new Survey(terms, position, newRadius, 0);
    next.steady = steady - Math.abs(grown);
    next.passOver(Math.max(next.discRoom, unlistedGap - moved), unlistedClearance - moved - grown);
    for (Listed cell : listed) {
      double gap = Math.max(next.discRoom, cell.gap() - moved);
      double clearance = gap - newRadius - cell.margin();
      if (clearance > 0 && clearance >= 2 * next.slack) {
        next.passOver(gap, clearance);
      } else {
        next.weigh(cell.node(), cell.part(), cell.margin());
      }
    }
    return Optional.of(next);
  }

  private void visit(Summary.Node node, Coverage.Part part, double gap) {
    double clearance = gap - radius - cut.maxMarginWithin(node);
    // A closer look would gain nothing, or at most double a slack that is wide already.
    if (clearance > Math.min(horizon, HORIZON_SIDES * node.side())
        && (clearance >= 2 * slack || clearance >= node.side())) {
      passOver(gap, clearance);
    } else if (!known.covers(node.cell(), part)) {
      if (descends(node)) {
        visitChildren(node.children(), part);
      } else {
        weigh(node, part, terms.lots().applyAsDouble(node.cell().cloak()) * cut.maxMargin(node));
      }
    }
  }

  private boolean descends(Summary.Node node) {
    if (!cut.splits(node)) {
      return false;
    }
    if (node.weight() > terms.heaviestBlock() && node.isDetailed()) {
      return true;
    }
    double spare = node.childSide() / 2 - radius;
    steady = Math.min(steady, Math.abs(spare));
    return spare >= 0;
  }

  /** The nearest goes first, so that the rest can mostly be passed over. */
  private void visitChildren(List<Summary.Node> children, Coverage.Part part) {
    double[] gaps = new double[children.size()];
    int nearest = 0;
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = known.gap(children.get(i).cell(), centre);
      nearest = gaps[i] < gaps[nearest] ? i : nearest;
    }
    for (int step = 0; step < gaps.length; step++) {
      int i = (nearest + step) % gaps.length;
      visit(children.get(i), part.child(i), Math.max(discRoom, gaps[i]));
    }
  }

  private void weigh(Summary.Node node, Coverage.Part part, double margin) {
    double gap = Math.max(discRoom, known.gapToUnknown(node.cell(), part, centre));
    double clearance = gap - radius - margin;
    listed.add(new Listed(node, part, margin, gap));
    note(gap, clearance);
    if (clearance <= 0) {
      due.add(node);
    }
  }

  private void passOver(double gap, double clearance) {
    unlistedGap = Math.min(unlistedGap, gap);
    unlistedClearance = Math.min(unlistedClearance, clearance);
    note(gap, clearance);
  }

  private void note(double gap, double clearance) {
    room = Math.min(room, gap);
    slack = Math.min(slack, clearance / 2);
  }

  /** Returns the cells that are due. There is one whenever the circle is not on known ground. */
  List<Summary.Node> due() {
    return due;
  }

  /** Returns the cells that are due, each with the least lot at which it would be. */
  List<Prospect.Nearby> leastLots() {
    List<Prospect.Nearby> lots = new ArrayList<>(due.size());
    for (Listed cell : listed) {
      if (cell.gap() - radius <= cell.margin()) {
        double least = (cell.gap() - radius) / cut.maxMargin(cell.node());
        lots.add(new Prospect.Nearby(cell.node().cell().cloak(), least));
      }
    }
    return lots;
  }

  double radius() {
    return radius;
  }

  /** Returns a distance within which no row is unknown; zero or less on unknown ground. */
  double room() {
    return room;
  }

  /** Returns how far the user can go before a cell is due. */
  double slack() {
    return Math.min(slack, steady);
  }

  /** Returns how far the user can go before a circle leaves known ground. */
  double proofSlack(double needed) {
    return Math.min((room - needed) / 2, steady);
  }
}

package org.clappinq.client.internal.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.clappinq.client.internal.held.Coverage;
import org.clappinq.client.shared.rule.Cut;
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
  private final Cut cut;
  private final Coverage known;
  private final ToDoubleFunction<Cloak> lots;
  private final double heaviestBlock;
  private final Position centre;
  private final double radius;
  private final double discRoom;
  private final List<Summary.Node> due = new ArrayList<>();
  private double room = Double.POSITIVE_INFINITY;
  private double slack = Double.POSITIVE_INFINITY;
  private double steady = Double.POSITIVE_INFINITY;

  /**
   * Walks.
   *
   * @param lots the share of its greatest margin that each cell has
   * @param heaviestBlock a block of more rows is split however wide the circle is
   */
  Survey(
      Cut cut,
      Coverage known,
      ToDoubleFunction<Cloak> lots,
      double heaviestBlock,
      Position centre,
      double radius) {
    this.cut = cut;
    this.known = known;
    this.lots = lots;
    this.heaviestBlock = heaviestBlock;
    this.centre = centre;
    this.radius = radius;
    this.discRoom = known.discRoom(centre);
    visit(cut.world(), known.world(), Math.max(discRoom, known.gap(cut.world().cell(), centre)));
  }

  private void visit(Summary.Node node, Coverage.Part part, double gap) {
    double clearance = gap - radius - cut.maxMargin(node);
    // A closer look would gain nothing, or at most double a slack that is wide already.
    if (clearance > 0 && (clearance >= 2 * slack || clearance >= node.side())) {
      note(gap, clearance);
    } else if (!known.covers(node.cell(), part)) {
      if (descends(node, clearance)) {
        visitChildren(node.children(), part);
      } else {
        weigh(node, part);
      }
    }
  }

  private boolean descends(Summary.Node node, double clearance) {
    if (!cut.splits(node)) {
      return false;
    }
    if (node.weight() > heaviestBlock && node.isDetailed()) {
      return true;
    }
    double spare = node.childSide() / 2 - radius;
    steady = Math.min(steady, Math.max(Math.abs(spare), clearance / 2));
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

  private void weigh(Summary.Node node, Coverage.Part part) {
    double gap = Math.max(discRoom, known.gapToUnknown(node.cell(), part, centre));
    double clearance = gap - radius - lots.applyAsDouble(node.cell().cloak()) * cut.maxMargin(node);
    note(gap, clearance);
    if (clearance <= 0) {
      due.add(node);
    }
  }

  private void note(double gap, double clearance) {
    room = Math.min(room, gap);
    slack = Math.min(slack, clearance / 2);
  }

  /** Returns the cells that are due. There is one whenever the circle is not on known ground. */
  List<Summary.Node> due() {
    return due;
  }

  /** Returns a distance within which no row is unknown; zero or less on unknown ground. */
  double room() {
    return room;
  }

  /** Returns how far the user can go before a cell is due. */
  double slack() {
    return Math.min(slack, steady);
  }

  /** Returns how far the user can go before the circle leaves known ground. */
  double proofSlack() {
    return Math.min((room - radius) / 2, steady);
  }
}

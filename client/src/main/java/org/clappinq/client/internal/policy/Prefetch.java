package org.clappinq.client.internal.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.clappinq.client.internal.held.Coverage;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.Summary;

/**
 * Finds the cells that are missing of those that would be due at any position of an area. They
 * include the margins, so that a request after leaving it says no more than any other.
 */
final class Prefetch {
  /** The area's rim is looked at in pieces, of which its side has at most 2 to this power. */
  private static final int MAX_HALVINGS = 6;

  /** Without a summary only the answers tell how heavy an area is, so they are counted often. */
  private static final int BLIND_ROUND = 4;

  private final Ground ground;
  private final ToDoubleFunction<Cloak> lots;
  private final Cloak area;
  private final double cloakSide;
  private final Space space;
  private final Map<GridCell, Summary.Node> missing = new TreeMap<>();
  private double rows;
  private int patches;

  Prefetch(Ground ground, Cloak area, double cloakSide, ToDoubleFunction<Cloak> lots) {
    this.lots = lots;
    this.ground = ground;
    this.area = area;
    this.cloakSide = cloakSide;
    this.space = Space.of(ground.cut().world().cell().metric());
  }

  /**
   * Returns the area's own cells first. Once those are held they tell how far its neighbours lie
   * outside it, and the cells for those are returned.
   *
   * @throws IllegalArgumentException if the area holds more than a client does
   */
  List<Summary.Node> missing() {
    search();
    if (isTooMuch()) {
      throw new IllegalArgumentException(
          "The area needs more than the "
              + Memory.MAX_ROWS
              + " rows or "
              + Memory.MAX_PATCHES
              + " cells that a client holds; prefetch a smaller one, or use a filter");
    }
    List<Summary.Node> all = new ArrayList<>(missing.values());
    return ground.cut().isBlind() ? all.subList(0, Math.min(BLIND_ROUND, all.size())) : all;
  }

  /** Tests whether no cell is missing. */
  boolean isDone() {
    search();
    return missing.isEmpty() && !isTooMuch();
  }

  private void search() {
    space.check(area);
    ground.fresh().stream()
        .filter(patch -> serves(patch, area))
        .forEach(patch -> count(patch.weight()));
    findOwn(ground.cut().world(), ground.known().world());
    if (missing.isEmpty()) {
      findAround(area, 0);
    }
  }

  /** Tests whether a patch is one of an area's own cells. */
  static boolean serves(Patch patch, Cloak area) {
    return patch.cell().filter(cell -> touches(cell, area)).isPresent();
  }

  private static boolean touches(GridCell cell, Cloak area) {
    return Space.of(cell.metric())
        .mayTouch(area, cell.minX(), cell.minY(), cell.maxX(), cell.maxY());
  }

  private void findOwn(Summary.Node node, Coverage.Part part) {
    if (isTooMuch() || !touches(node.cell(), area) || ground.known().covers(node.cell(), part)) {
      return;
    }
    if (!ground.cut().splits(node)) {
      if (ground.known().gapToUnknown(node.cell(), part, area.centre())
          < Double.POSITIVE_INFINITY) {
        add(node);
      }
      return;
    }
    List<Summary.Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      findOwn(children.get(i), part.child(i));
    }
  }

  /** No circle in a piece reaches further than the centre's, widened by twice the piece's reach. */
  private void findAround(Cloak piece, int halvings) {
    Position centre = piece.centre();
    double reach = space.reach(piece);
    double needed = ground.needed(ground.rank(centre));
    List<Summary.Node> due = ground.need(centre, needed + 2 * reach, lots).due();
    if (due.isEmpty() || isTooMuch()) {
      return;
    }
    if (halvings == MAX_HALVINGS || 4 * reach <= Math.max(cloakSide, needed)) {
      due.forEach(this::add);
      return;
    }
    findAround(new Cloak(piece.minX(), piece.minY(), centre.x(), centre.y()), halvings + 1);
    findAround(new Cloak(centre.x(), piece.minY(), piece.maxX(), centre.y()), halvings + 1);
    findAround(new Cloak(piece.minX(), centre.y(), centre.x(), piece.maxY()), halvings + 1);
    findAround(new Cloak(centre.x(), centre.y(), piece.maxX(), piece.maxY()), halvings + 1);
  }

  private void add(Summary.Node node) {
    if (missing.put(node.cell(), node) == null) {
      count(node.weight());
    }
  }

  private void count(double weight) {
    rows += weight;
    patches++;
  }

  private boolean isTooMuch() {
    return rows > Memory.MAX_ROWS || patches > Memory.MAX_PATCHES;
  }
}

package org.clappinq.client.internal.held;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.math.GreatCircle;

/** The ground on which some patches have every matching row: a tree of cells, and a few discs. */
public final class Coverage {
  /** A cell of the grid, as far as cells within it are held. */
  public static final class Part {
    private static final Part BARE = new Part();

    private boolean whole;
    private List<GridCell> cells = List.of();
    private Part[] children = {};

    /** Returns the part for one of the cell's children, given by its place among them. */
    public Part child(int index) {
      return children.length == 0 ? BARE : children[index];
    }

    private void add(GridCell own, GridCell held) {
      if (whole || own.level() == held.level()) {
        whole = true;
        return;
      }
      if (cells.isEmpty()) {
        cells = own.children();
        children = Stream.generate(Part::new).limit(cells.size()).toArray(Part[]::new);
      }
      whole = true;
      for (int i = 0; i < children.length; i++) {
        if (cells.get(i).holds(held)) {
          children[i].add(cells.get(i), held);
        }
        whole &= children[i].whole;
      }
    }
  }

  private final Metric metric;
  private final Part world = new Part();
  private final List<KnownRegion> discs = new ArrayList<>();

  /** Puts the patches together. */
  public Coverage(Metric metric, List<Patch> patches) {
    this.metric = metric;
    for (Patch patch : patches) {
      if (patch.cell().isPresent()) {
        world.add(GridCell.world(metric), patch.cell().get());
      } else {
        discs.add(patch.region());
      }
    }
  }

  /** Returns the part for the cell that is the whole space. */
  public Part world() {
    return world;
  }

  /** Returns how far around a position one disc reaches; negative outside them all. */
  public double discRoom(Position position) {
    double room = Double.NEGATIVE_INFINITY;
    for (KnownRegion disc : discs) {
      room = Math.max(room, disc.room(position));
    }
    return room;
  }

  /** Tests whether a cell is known, by cells alone or by one disc. */
  public boolean covers(GridCell cell, Part part) {
    if (part.whole) {
      return true;
    }
    Cloak cloak = cell.cloak();
    for (KnownRegion disc : discs) {
      if (spansInY(disc, cloak) && Cloaks.farthest(metric, cloak, disc.centre()) <= disc.radius()) {
        return true;
      }
    }
    // Such a cell lies past the largest coordinate.
    return cloak.width() == 0 || cloak.height() == 0;
  }

  /** Rules out most cells with no trigonometry. */
  private boolean spansInY(KnownRegion disc, Cloak cloak) {
    double y = disc.centre().y();
    double unit = metric == Metric.SPHERE ? GreatCircle.METRES_PER_DEGREE : 1;
    return unit * Math.max(y - cloak.minY(), cloak.maxY() - y) <= disc.radius();
  }

  /** Returns at most the distance from a position to anything in a cell. */
  public double gap(GridCell cell, Position from) {
    double gap = Cloaks.nearest(metric, cell.cloak(), from);
    return gap - Space.of(metric).roundingError(gap);
  }

  /** Returns at most the distance to what is unknown of a cell; infinite if nothing is. */
  public double gapToUnknown(GridCell cell, Part part, Position from) {
    return gapToUnknown(cell, part, from, Double.POSITIVE_INFINITY);
  }

  private double gapToUnknown(GridCell cell, Part part, Position from, double least) {
    double gap = gap(cell, from);
    if (gap >= least || covers(cell, part)) {
      return least;
    }
    if (part.cells.isEmpty()) {
      return gap;
    }
    double found = least;
    for (int i = 0; i < part.children.length; i++) {
      found = gapToUnknown(part.cells.get(i), part.children[i], from, found);
    }
    return found;
  }
}

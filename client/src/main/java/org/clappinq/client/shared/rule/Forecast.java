package org.clappinq.client.shared.rule;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.Summary;

/** What a summary says that {@code CLAPPINQ} will return. */
final class Forecast {
  /** A cell counts as a point at its centre once it is this share of the distances at stake. */
  private static final double GRAIN = 1.0 / 8;

  private record Entry(double distance, Summary.Node node, boolean point) {}

  private Forecast() {}

  /**
   * Tests whether the answer for a cloak should stay within so many rows. It reaches at least to
   * where each corner has k. The search for the edges can take it on to a whole side from the
   * centre, where a city may begin, so even that disc must hold no more than twice the rows.
   */
  static boolean fits(Summary.Node world, GridCell cell, int k, double rows) {
    Cloak cloak = cell.cloak();
    Position centre = cloak.centre();
    double least = 0;
    double most = 0;
    for (double x : new double[] {cloak.minX(), cloak.maxX()}) {
      for (double y : new double[] {cloak.minY(), cloak.maxY()}) {
        Position corner = new Position(x, y);
        double toCorner = cell.metric().distance(centre, corner);
        double kth = kthDistance(world, corner, k, toCorner);
        least = Math.max(least, toCorner + kth);
        most = Math.max(most, Math.sqrt(2) * toCorner + kth);
      }
    }
    return weightWithin(world, centre, least) <= rows
        && weightWithin(world, centre, most) <= 2 * rows;
  }

  private static double kthDistance(Summary.Node world, Position from, int k, double scale) {
    Queue<Entry> nearestFirst = new PriorityQueue<>(Comparator.comparingDouble(Entry::distance));
    nearestFirst.add(new Entry(0, world, false));
    double seen = 0;
    while (!nearestFirst.isEmpty()) {
      Entry next = nearestFirst.remove();
      GridCell cell = next.node().cell();
      if (next.point()) {
        seen += next.node().weight();
        if (seen >= k) {
          return next.distance();
        }
      } else if (isFine(next.node(), scale + next.distance())) {
        nearestFirst.add(
            new Entry(cell.metric().distance(from, cell.cloak().centre()), next.node(), true));
      } else {
        for (Summary.Node child : next.node().children()) {
          if (child.weight() > 0) {
            nearestFirst.add(
                new Entry(Cloaks.nearest(cell.metric(), child.cell().cloak(), from), child, false));
          }
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double weightWithin(Summary.Node node, Position centre, double radius) {
    Metric metric = node.cell().metric();
    Cloak cloak = node.cell().cloak();
    if (node.weight() == 0 || Cloaks.nearest(metric, cloak, centre) > radius) {
      return 0;
    }
    if (Cloaks.farthest(metric, cloak, centre) <= radius) {
      return node.weight();
    }
    if (isFine(node, radius)) {
      return metric.distance(centre, cloak.centre()) <= radius ? node.weight() : 0;
    }
    return node.children().stream().mapToDouble(child -> weightWithin(child, centre, radius)).sum();
  }

  /** What the summary itself tells apart is always looked at: a whole city may lie on the rim. */
  private static boolean isFine(Summary.Node node, double scale) {
    return !node.isDetailed() && (node.side() <= GRAIN * scale || node.childSide() == 0);
  }
}

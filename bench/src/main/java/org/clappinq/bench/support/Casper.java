package org.clappinq.bench.support;

import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.h2.shared.DirectSearch;

/**
 * Casper's private nearest-neighbour query with four filters (Mokbel, Chow and Aref, VLDB 2006),
 * the paper's peer, on the same index, snapshot and row lookups as Clappinq.
 */
public final class Casper {
  /** Rows among which every point of the cloak finds its nearest, and the index pages read. */
  public record Answer(List<Position> rows, int pages) {}

  private Casper() {}

  /** Finds each corner's nearest row, moves each edge out as far as those need, reads that box. */
  public static Answer answer(DirectSearch table, Cloak cloak) {
    Position[] corners = {
      new Position(cloak.minX(), cloak.minY()), new Position(cloak.maxX(), cloak.minY()),
      new Position(cloak.maxX(), cloak.maxY()), new Position(cloak.minX(), cloak.maxY())
    };
    Position[] filters = new Position[corners.length];
    int pages = 0;
    for (int i = 0; i < corners.length; i++) {
      DirectSearch.Walk walk = table.walkFrom(corners[i]);
      if (!walk.rows().nextWithin(Double.POSITIVE_INFINITY)) {
        return new Answer(List.of(), walk.pagesRead().getAsInt());
      }
      filters[i] = new Position(walk.rows().x(), walk.rows().y());
      pages += walk.pagesRead().getAsInt();
    }
    double[] margins = new double[corners.length];
    for (int i = 0; i < corners.length; i++) {
      int next = (i + 1) % corners.length;
      margins[i] = margin(corners[i], filters[i], corners[next], filters[next]);
    }
    DirectSearch.Window window =
        table.window(
            new Cloak(
                cloak.minX() - margins[3],
                cloak.minY() - margins[0],
                cloak.maxX() + margins[1],
                cloak.maxY() + margins[2]));
    return new Answer(window.rows(), pages + window.pagesRead());
  }

  /** The farthest that a point of the edge a-b is from the nearer of its ends' filters. */
  private static double margin(Position a, Position filterA, Position b, Position filterB) {
    double atEnds = Math.max(distance(a, filterA), distance(b, filterB));
    // The difference of the squared distances to the two filters is linear along the edge.
    double leadAtA = square(distance(a, filterB)) - square(distance(a, filterA));
    double leadAtB = square(distance(b, filterA)) - square(distance(b, filterB));
    if (leadAtA + leadAtB <= 0) {
      return atEnds;
    }
    double share = leadAtA / (leadAtA + leadAtB);
    Position middle =
        new Position(a.x() + share * (b.x() - a.x()), a.y() + share * (b.y() - a.y()));
    return Math.max(atEnds, distance(middle, filterA));
  }

  private static double distance(Position from, Position to) {
    return Metric.PLANE.distance(from, to);
  }

  private static double square(double value) {
    return value * value;
  }
}

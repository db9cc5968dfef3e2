package org.clappinq.core.shared.shape;

import java.util.function.IntPredicate;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.BoxTree;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;

/**
 * The way to those edges of a shape that matter. A run is a stretch of one path. A small shape
 * offers all its paths whole; a large one is cut into short runs, under a tree of their boxes.
 */
sealed interface Runs {
  /** Takes the vertices of a path from the first to the last. */
  interface Visitor {
    /** Returns true to stop. */
    boolean visit(int path, int first, int last);
  }

  static Runs of(Space space, Paths paths) {
    return paths.vertices() <= 2 * Indexed.EDGES_PER_RUN
        ? new Whole(paths)
        : new Indexed(space, paths);
  }

  /** Visits at least the runs that meet a cell, and returns whether the visitor stopped. */
  boolean anyNear(Cloak cell, Visitor visitor);

  /** Has an approach consider at least the nearest run of the paths that count. */
  void approach(Position origin, Edges.Approach approach, IntPredicate counts);

  /** All paths, one after the other. */
  record Whole(Paths paths) implements Runs {
    @Override
    public boolean anyNear(Cloak cell, Visitor visitor) {
      for (int path = 0; path < paths.count(); path++) {
        if (visitor.visit(path, paths.first(path), paths.last(path))) {
          return true;
        }
      }
      return false;
    }

    @Override
    public void approach(Position origin, Edges.Approach approach, IntPredicate counts) {
      for (int path = 0; path < paths.count(); path++) {
        if (counts.test(path)) {
          approach.consider(paths.first(path), paths.last(path));
        }
      }
    }
  }

  /** Short runs under a tree, which takes about as long to build as the shape takes to read. */
  final class Indexed implements Runs {
    private static final int EDGES_PER_RUN = 16;

    private final Space space;
    private final Paths paths;
    private final int[] pathOf;
    private final int[] firstOf;
    private final BoxTree tree;

    private Indexed(Space space, Paths paths) {
      this.space = space;
      this.paths = paths;
      int count = 0;
      for (int path = 0; path < paths.count(); path++) {
        count += runsIn(path);
      }
      pathOf = new int[count];
      firstOf = new int[count];
      BoxTree.Items items = BoxTree.Items.boxes(count);
      int run = 0;
      for (int path = 0; path < paths.count(); path++) {
        for (int i = 0; i < runsIn(path); i++, run++) {
          pathOf[run] = path;
          firstOf[run] = paths.first(path) + i * EDGES_PER_RUN;
          Cloak box = paths.box(firstOf[run], lastOf(run));
          items.set(run, box.minX(), box.minY(), box.maxX(), box.maxY());
        }
      }
      tree = new BoxTree(items);
    }

    private int runsIn(int path) {
      int edges = paths.last(path) - paths.first(path);
      return Math.max(1, (edges + EDGES_PER_RUN - 1) / EDGES_PER_RUN);
    }

    private int lastOf(int run) {
      return Math.min(firstOf[run] + EDGES_PER_RUN, paths.last(pathOf[run]));
    }

    @Override
    public boolean anyNear(Cloak cell, Visitor visitor) {
      return tree.anyNear(
          space, cell, run -> visitor.visit(pathOf[run], firstOf[run], lastOf(run)));
    }

    @Override
    public void approach(Position origin, Edges.Approach approach, IntPredicate counts) {
      Ruler ruler = space.rulerAt(origin);
      tree.narrow(
          ruler,
          new BoxTree.Narrowing() {
            private double reach = Double.POSITIVE_INFINITY;

            @Override
            public double reach() {
              return reach;
            }

            @Override
            public void visit(int run) {
              if (tree.toItem(ruler, run) < reach && counts.test(pathOf[run])) {
                approach.consider(firstOf[run], lastOf(run));
                reach = approach.distance();
              }
            }
          });
    }
  }
}

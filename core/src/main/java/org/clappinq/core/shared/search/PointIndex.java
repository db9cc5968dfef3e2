package org.clappinq.core.shared.search;

import java.util.Arrays;
import java.util.List;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.KthSmallest;
import org.clappinq.core.shared.math.MinHeap;

/**
 * A fixed set of points in memory, searched nearest first under either metric: a k-d tree in flat
 * arrays. Immutable, so any number of threads may search it.
 */
public final class PointIndex {
  private static final int LEAF_SIZE = 8;

  private final Space space;
  private final double[] xs;
  private final double[] ys;

  /** The points' indexes, arranged so that each node covers one run of them. */
  private final int[] order;

  /** Per node, its run and its box. The root is node 1; node n has children 2n and 2n + 1. */
  private final int[] runs;

  private final double[] boxes;

  /** Indexes the points, which the cursors then name by their place in this list. */
  public PointIndex(Metric metric, List<Position> points) {
    space = Space.of(metric);
    xs = points.stream().mapToDouble(Position::x).toArray();
    ys = points.stream().mapToDouble(Position::y).toArray();
    order = new int[xs.length];
    Arrays.setAll(order, i -> i);
    int nodes = 4 * Integer.highestOneBit(xs.length / LEAF_SIZE + 1);
    runs = new int[2 * nodes];
    boxes = new double[4 * nodes];
    build(1, 0, xs.length);
  }

  /** Returns the number of points. */
  public int size() {
    return xs.length;
  }

  /** Returns a cursor over the points' indexes; ties come in no stated order. */
  public NearestFirst<Integer> nearestFirst(Position origin) {
    return new Cursor(space.rulerAt(origin));
  }

  /** Returns the distance to the k-th nearest point, or infinity if there are fewer than k. */
  public double kthDistance(Position origin, int k) {
    KthSmallest kth = new KthSmallest(k);
    offerNearer(1, space.rulerAt(origin), kth);
    return kth.value();
  }

  private void offerNearer(int node, Ruler ruler, KthSmallest kth) {
    if (isLeaf(node)) {
      for (int i = runs[2 * node]; i < runs[2 * node + 1]; i++) {
        kth.offer(ruler.to(xs[order[i]], ys[order[i]]));
      }
      return;
    }
    double left = toBox(ruler, 2 * node);
    double right = toBox(ruler, 2 * node + 1);
    int nearer = left <= right ? 2 * node : 2 * node + 1;
    if (Math.min(left, right) < kth.value()) {
      offerNearer(nearer, ruler, kth);
    }
    if (Math.max(left, right) < kth.value()) {
      offerNearer(nearer ^ 1, ruler, kth);
    }
  }

  private boolean isLeaf(int node) {
    return runs[2 * node + 1] - runs[2 * node] <= LEAF_SIZE;
  }

  private double toBox(Ruler ruler, int node) {
    int at = 4 * node;
    return ruler.toBox(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  private void build(int node, int from, int to) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      minX = Math.min(minX, xs[order[i]]);
      minY = Math.min(minY, ys[order[i]]);
      maxX = Math.max(maxX, xs[order[i]]);
      maxY = Math.max(maxY, ys[order[i]]);
    }
    runs[2 * node] = from;
    runs[2 * node + 1] = to;
    System.arraycopy(new double[] {minX, minY, maxX, maxY}, 0, boxes, 4 * node, 4);
    if (!isLeaf(node)) {
      int middle = (from + to) >>> 1;
      partition(maxX - minX > maxY - minY ? xs : ys, from, to - 1, middle);
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Hoare's selection: leaves no greater key before {@code middle} and no smaller one after. */
  private void partition(double[] keys, int first, int last, int middle) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = keys[order[middle]];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[order[i]] < pivot) {
          i++;
        }
        while (keys[order[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          int swapped = order[i];
          order[i++] = order[j];
          order[j--] = swapped;
        }
      }
      low = j < middle ? i : low;
      high = middle < i ? j : high;
    }
  }

  /** Queues a node as its negated number and a point as its index. */
  private final class Cursor implements NearestFirst<Integer> {
    private final Ruler ruler;
    private final MinHeap frontier = new MinHeap();
    private int point;
    private double distance;

    Cursor(Ruler ruler) {
      this.ruler = ruler;
      if (size() > 0) {
        frontier.add(0, -1);
      }
    }

    @Override
    public boolean nextWithin(double limit) {
      while (!frontier.isEmpty() && frontier.leastDistance() <= limit) {
        double least = frontier.leastDistance();
        int item = frontier.remove();
        if (item >= 0) {
          point = item;
          distance = least;
          return true;
        }
        open(-item);
      }
      return false;
    }

    private void open(int node) {
      if (isLeaf(node)) {
        for (int i = runs[2 * node]; i < runs[2 * node + 1]; i++) {
          frontier.add(ruler.to(xs[order[i]], ys[order[i]]), order[i]);
        }
      } else {
        frontier.add(toBox(ruler, 2 * node), -2 * node);
        frontier.add(toBox(ruler, 2 * node + 1), -2 * node - 1);
      }
    }

    @Override
    public boolean anyLeft() {
      return !frontier.isEmpty();
    }

    @Override
    public Integer row() {
      return point;
    }

    @Override
    public double x() {
      return xs[point];
    }

    @Override
    public double y() {
      return ys[point];
    }

    @Override
    public double distance() {
      return distance;
    }
  }
}

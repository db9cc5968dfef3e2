package org.clappinq.core.shared.geometry;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.clappinq.core.Cloak;

/**
 * A k-d tree in flat arrays over numbered items, each a point or the box of some vertices.
 * Immutable. The root is node 1, and node n has the children 2n and 2n + 1.
 */
public final class BoxTree {
  /** The node that covers all items. */
  public static final int ROOT = 1;

  private static final int LEAF_SIZE = 8;
  private static final int SPREAD_SAMPLES = 32;

  /** The items' boxes, a side to an array, which the tree keeps without a copy. */
  public static final class Items {
    private final double[] minXs;
    private final double[] minYs;
    private final double[] maxXs;
    private final double[] maxYs;

    private Items(int count, boolean points) {
      minXs = new double[count];
      minYs = new double[count];
      maxXs = points ? minXs : new double[count];
      maxYs = points ? minYs : new double[count];
    }

    /** Makes room for items that are all points. */
    public static Items points(int count) {
      return new Items(count, true);
    }

    /** Makes room for items of any size. */
    public static Items boxes(int count) {
      return new Items(count, false);
    }

    /** Sets one item. */
    public void set(int item, double minX, double minY, double maxX, double maxY) {
      minXs[item] = minX;
      minYs[item] = minY;
      maxXs[item] = maxX;
      maxYs[item] = maxY;
    }
  }

  /** A search for what is nearest, which narrows as it is shown items. */
  public interface Narrowing {
    /** Returns the distance from which items no longer matter. */
    double reach();

    /** Takes an item that may be nearer than that. */
    void visit(int item);
  }

  private final Items items;
  private final boolean points;

  /** The items, arranged so that each node covers one stretch of them. */
  private final int[] order;

  /** Per node, its stretch and its box. */
  private final int[] stretches;

  private final double[] boxes;

  /** Indexes items that have all been set. */
  public BoxTree(Items items) {
    this.items = items;
    points = items.maxXs == items.minXs;
    order = new int[items.minXs.length];
    Arrays.setAll(order, i -> i);
    int nodes = 4 * Integer.highestOneBit(order.length / LEAF_SIZE + 1);
    stretches = new int[2 * nodes];
    boxes = new double[4 * nodes];
    build(ROOT, 0, order.length);
  }

  /** Returns the number of items. */
  public int size() {
    return order.length;
  }

  /** Returns the x of an item that is a point. */
  public double x(int item) {
    return items.minXs[item];
  }

  /** Returns the y of an item that is a point. */
  public double y(int item) {
    return items.minYs[item];
  }

  /** Tests whether a node has items, and no children. */
  public boolean isLeaf(int node) {
    return itemsUnder(node) <= LEAF_SIZE;
  }

  /** Returns how many items a node covers. */
  public int itemsUnder(int node) {
    return stretches[2 * node + 1] - stretches[2 * node];
  }

  /** Returns one of the items that a node covers, counted from 0. */
  public int item(int node, int index) {
    return order[stretches[2 * node] + index];
  }

  /** Returns at most the distance to whatever a node's items stand for. */
  public double toNode(Ruler ruler, int node) {
    int at = 4 * node;
    return points
        ? ruler.toBox(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3])
        : ruler.toShapesIn(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  /** Returns at most the distance to whatever an item stands for. */
  public double toItem(Ruler ruler, int item) {
    return ruler.toShapesIn(
        items.minXs[item], items.minYs[item], items.maxXs[item], items.maxYs[item]);
  }

  /** Shows a search the items of every leaf within its reach, nearer branches first. */
  public void narrow(Ruler ruler, Narrowing search) {
    narrow(ROOT, ruler, search);
  }

  private void narrow(int node, Ruler ruler, Narrowing search) {
    if (isLeaf(node)) {
      for (int i = 0; i < itemsUnder(node); i++) {
        search.visit(item(node, i));
      }
      return;
    }
    double left = toNode(ruler, 2 * node);
    double right = toNode(ruler, 2 * node + 1);
    int nearer = left <= right ? 2 * node : 2 * node + 1;
    if (Math.min(left, right) < search.reach()) {
      narrow(nearer, ruler, search);
    }
    if (Math.max(left, right) < search.reach()) {
      narrow(nearer ^ 1, ruler, search);
    }
  }

  /** Tries the items that {@link Space#mayTouch} a cell, and stops at the first that passes. */
  public boolean anyNear(Space space, Cloak cell, IntPredicate test) {
    return anyNear(ROOT, space, cell, test);
  }

  private boolean anyNear(int node, Space space, Cloak cell, IntPredicate test) {
    int at = 4 * node;
    if (!space.mayTouch(cell, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3])) {
      return false;
    }
    if (!isLeaf(node)) {
      return anyNear(2 * node, space, cell, test) || anyNear(2 * node + 1, space, cell, test);
    }
    for (int i = 0; i < itemsUnder(node); i++) {
      int item = item(node, i);
      if (space.mayTouch(
              cell, items.minXs[item], items.minYs[item], items.maxXs[item], items.maxYs[item])
          && test.test(item)) {
        return true;
      }
    }
    return false;
  }

  private void build(int node, int from, int to) {
    stretches[2 * node] = from;
    stretches[2 * node + 1] = to;
    int at = 4 * node;
    Arrays.fill(boxes, at, at + 2, Double.POSITIVE_INFINITY);
    Arrays.fill(boxes, at + 2, at + 4, Double.NEGATIVE_INFINITY);
    if (isLeaf(node)) {
      for (int i = from; i < to; i++) {
        int item = order[i];
        widen(at, items.minXs[item], items.minYs[item], items.maxXs[item], items.maxYs[item]);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    // By the spread of the items' corners: one long item must not choose for all the rest.
    boolean byX = spread(items.minXs, from, to) > spread(items.minYs, from, to);
    select(byX ? items.minXs : items.minYs, from, to, middle);
    build(2 * node, from, middle);
    build(2 * node + 1, middle, to);
    for (int child = 2 * at; child <= 2 * at + 4; child += 4) {
      widen(at, boxes[child], boxes[child + 1], boxes[child + 2], boxes[child + 3]);
    }
  }

  private void widen(int at, double minX, double minY, double maxX, double maxY) {
    boxes[at] = Math.min(boxes[at], minX);
    boxes[at + 1] = Math.min(boxes[at + 1], minY);
    boxes[at + 2] = Math.max(boxes[at + 2], maxX);
    boxes[at + 3] = Math.max(boxes[at + 3], maxY);
  }

  private double spread(double[] keys, int from, int to) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    int step = 1 + (to - from) / SPREAD_SAMPLES;
    for (int i = from; i < to; i += step) {
      min = Math.min(min, keys[order[i]]);
      max = Math.max(max, keys[order[i]]);
    }
    return max - min;
  }

  /** Leaves no greater key before {@code middle} and no smaller one after. */
  private void select(double[] keys, int from, int to, int middle) {
    int low = from;
    int high = to;
    while (high - low > 1) {
      // A place that no regular order of the items makes a bad one, time after time.
      double pivot = keys[order[low + Math.floorMod(high * 0x9E3779B9 + low, high - low)]];
      int split = moveLess(keys, low, high, pivot);
      if (split == low) {
        split = moveLess(keys, low, high, Math.nextUp(pivot));
        if (split > middle || split == low) {
          return;
        }
      }
      low = split <= middle ? split : low;
      high = split <= middle ? high : split;
    }
  }

  /** Swaps every item, since a branch here would be guessed wrong half the time. */
  private int moveLess(double[] keys, int from, int to, double bound) {
    int split = from;
    for (int i = from; i < to; i++) {
      int item = order[i];
      order[i] = order[split];
      order[split] = item;
      split += keys[item] < bound ? 1 : 0;
    }
    return split;
  }
}

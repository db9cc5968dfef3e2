package org.clappinq.core.shared.search;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.BoxTree;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.KthSmallest;
import org.clappinq.core.shared.math.MinHeap;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A fixed set of places in memory, points or shapes, searched nearest first under either metric.
 * Immutable, so any number of threads may search it.
 */
public final class PointIndex {
  /** Who is shown places. */
  public interface Visitor {
    /** Takes a place, given by its index. */
    void visit(int place, double distance);
  }

  private final Space space;
  private final BoxTree tree;

  /** Per place, its shape or null for a point; no entries at all if all are points. */
  private final @Nullable Shape[] shapes;

  /** Indexes points, which the cursors then name by their place in this list. */
  public PointIndex(Metric metric, List<Position> points) {
    this(metric, points, new Shape[0]);
  }

  private PointIndex(Metric metric, List<Position> points, @Nullable Shape[] shapes) {
    this.space = Space.of(metric);
    this.shapes = shapes;
    BoxTree.Items items =
        shapes.length == 0
            ? BoxTree.Items.points(points.size())
            : BoxTree.Items.boxes(points.size());
    int place = 0;
    for (Position point : points) {
      Shape shape = shape(place);
      if (shape == null) {
        items.set(place++, point.x(), point.y(), point.x(), point.y());
      } else {
        Cloak box = shape.vertexBox();
        items.set(place++, box.minX(), box.minY(), box.maxX(), box.maxY());
      }
    }
    this.tree = new BoxTree(items);
  }

  /**
   * Indexes points and shapes together.
   *
   * @param shapes for each of the points, the shape that it stands for, or null if it is just that
   */
  public static PointIndex of(
      Metric metric, List<Position> points, List<? extends @Nullable Shape> shapes) {
    if (shapes.size() != points.size()) {
      throw new IllegalArgumentException(
          "There are " + points.size() + " points but " + shapes.size() + " shapes");
    }
    return shapes.stream().allMatch(shape -> shape == null)
        ? new PointIndex(metric, points)
        : new PointIndex(metric, points, shapes.toArray(new Shape[0]));
  }

  /** Returns the number of places. */
  public int size() {
    return tree.size();
  }

  /** Returns a cursor over the places' indexes; ties come in no stated order. */
  public NearestFirst<Integer> nearestFirst(Position origin) {
    return new Cursor(origin);
  }

  /** Returns the distance to the k-th nearest place, or infinity if there are fewer than k. */
  public double kthDistance(Position origin, int k) {
    KthSmallest kth = new KthSmallest(k);
    narrow(origin, () -> Math.nextDown(kth.value()), (place, distance) -> kth.offer(distance));
    return kth.value();
  }

  /**
   * Shows a visitor every place within a reach that it may narrow, the border included. Near places
   * tend to come first. For a few of them this is faster than {@link #nearestFirst}.
   */
  public void narrow(Position origin, DoubleSupplier reach, Visitor visitor) {
    Ruler ruler = space.rulerAt(origin);
    tree.narrow(
        ruler,
        new BoxTree.Narrowing() {
          @Override
          public double reach() {
            return Math.nextUp(reach.getAsDouble());
          }

          @Override
          public void visit(int place) {
            Shape shape = shape(place);
            double limit = reach.getAsDouble();
            double distance =
                shape == null
                    ? ruler.toWithin(tree.x(place), tree.y(place), limit)
                    : tree.toItem(ruler, place);
            if (shape != null && distance <= limit) {
              distance = shape.distance(origin);
            }
            if (distance <= limit) {
              visitor.visit(place, distance);
            }
          }
        });
  }

  /** Tests whether any place is a line or an area. */
  public boolean hasShapes() {
    return shapes.length > 0;
  }

  private @Nullable Shape shape(int place) {
    return shapes.length == 0 ? null : shapes[place];
  }

  /**
   * Queues three kinds of number: a node negated, a measured place as its index, and a shape that
   * is known only by its box as its index plus {@link #size}.
   */
  private final class Cursor implements NearestFirst<Integer> {
    private final Position origin;
    private final Ruler ruler;
    private final MinHeap frontier = new MinHeap();
    private int place;
    private double distance;

    /** The current shape's nearest point, once it has been asked for. */
    private @Nullable Position witness;

    Cursor(Position origin) {
      this.origin = origin;
      this.ruler = space.rulerAt(origin);
      if (size() > 0) {
        frontier.add(0, -BoxTree.ROOT);
      }
    }

    @Override
    public boolean nextWithin(double limit) {
      while (!frontier.isEmpty() && frontier.leastDistance() <= limit) {
        double least = frontier.leastDistance();
        int queued = frontier.remove();
        if (queued < 0) {
          open(-queued);
        } else if (queued >= size()) {
          measure(queued - size());
        } else {
          place = queued;
          distance = least;
          witness = null;
          return true;
        }
      }
      return false;
    }

    private void open(int node) {
      if (!tree.isLeaf(node)) {
        frontier.add(tree.toNode(ruler, 2 * node), -2 * node);
        frontier.add(tree.toNode(ruler, 2 * node + 1), -2 * node - 1);
        return;
      }
      for (int i = 0; i < tree.itemsUnder(node); i++) {
        int found = tree.item(node, i);
        if (shape(found) == null) {
          measure(found);
        } else {
          frontier.add(tree.toItem(ruler, found), found + size());
        }
      }
    }

    private void measure(int found) {
      Shape shape = shape(found);
      frontier.add(
          shape == null ? ruler.to(tree.x(found), tree.y(found)) : shape.distance(origin), found);
    }

    @Override
    public boolean anyLeft() {
      return !frontier.isEmpty();
    }

    @Override
    public Integer row() {
      return place;
    }

    @Override
    public double x() {
      Shape shape = shape(place);
      return shape == null ? tree.x(place) : witnessOf(shape).x();
    }

    @Override
    public double y() {
      Shape shape = shape(place);
      return shape == null ? tree.y(place) : witnessOf(shape).y();
    }

    private Position witnessOf(Shape shape) {
      if (witness == null) {
        witness = shape.nearest(origin);
      }
      return witness;
    }

    @Override
    public double distance() {
      return distance;
    }
  }
}

package org.clappinq.core.shared.grid;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import org.clappinq.core.Metric;

/**
 * Makes a {@link Summary} from any number of rows in 6 MB: past a quarter of a million, each kept
 * position stands for several rows. The same rows in the same order give the same bytes. It serves
 * one thread.
 */
public final class SummaryBuilder {
  private static final int MAX_KEPT = 1 << 18;

  /** So many vertices take about the bytes of a row's other columns. */
  private static final int VERTICES_PER_ROW = 16;

  /** A lighter cell is not worth the bytes of its children. */
  private static final int LEAST_SPLIT_WEIGHT = 8;

  /** A cell with a run of the kept positions. */
  private static final class Branch {
    final GridCell cell;
    final int from;
    final int to;
    final long weight;
    final List<Branch> children = new ArrayList<>();
    int occupied;

    Branch(GridCell cell, int from, int to, long weight) {
      this.cell = cell;
      this.from = from;
      this.to = to;
      this.weight = weight;
    }
  }

  private final Metric metric;
  private final SplittableRandom lots = new SplittableRandom(0);
  private double[] xs = new double[1024];
  private double[] ys = new double[1024];
  private long[] weights = new long[1024];
  private int kept;
  private long rowsPerKept = 1;
  private long rows;
  private long total;

  /** Starts with no rows. */
  public SummaryBuilder(Metric metric) {
    this.metric = metric;
  }

  /** Returns how many plain rows a row with so many vertices counts as. */
  public static int weight(int vertices) {
    return 1 + vertices / VERTICES_PER_ROW;
  }

  /**
   * Counts a line or an outline at the middle of its box. Counted in every cell that it touches, a
   * heavy one would make all those cells small, and then be fetched with each of them.
   */
  public void add(double minX, double minY, double maxX, double maxY, int weight) {
    add(minX / 2 + maxX / 2, minY / 2 + maxY / 2, weight);
  }

  /** Counts a row at a position, with a {@link #weight} of 1 or more. */
  public void add(double x, double y, int weight) {
    if (rows++ % rowsPerKept == 0) {
      makeRoom();
      weights[kept++] = 0;
    }
    merge(kept - 1, GridCell.longitude(metric, x), y, weight);
    total += weight;
  }

  /** Each of the rows that a position stands for is that position with a chance by its weight. */
  private void merge(int into, double x, double y, long weight) {
    weights[into] += weight;
    if (weights[into] == weight || lots.nextDouble() * (double) weights[into] < (double) weight) {
      xs[into] = x;
      ys[into] = y;
    }
  }

  private void makeRoom() {
    if (kept == MAX_KEPT) {
      for (int i = 0; i < kept / 2; i++) {
        swap(i, 2 * i);
        merge(i, xs[2 * i + 1], ys[2 * i + 1], weights[2 * i + 1]);
      }
      kept /= 2;
      rowsPerKept *= 2;
    } else if (kept == xs.length) {
      xs = Arrays.copyOf(xs, 2 * kept);
      ys = Arrays.copyOf(ys, 2 * kept);
      weights = Arrays.copyOf(weights, 2 * kept);
    }
  }

  /** Splits the heaviest cell again and again, until the bytes are spent. */
  public Summary build() {
    Branch world = new Branch(GridCell.world(metric), 0, kept, total);
    Queue<Branch> heaviestFirst =
        new PriorityQueue<>(
            Comparator.<Branch>comparingLong(branch -> -branch.weight)
                .thenComparing(branch -> branch.cell));
    heaviestFirst.add(world);
    int bytes = Summary.FRAME_BYTES + 1;
    int dearestSplit = 1 + Byte.SIZE;
    while (!heaviestFirst.isEmpty() && bytes + dearestSplit <= Summary.MAX_BYTES) {
      Branch branch = heaviestFirst.remove();
      if (branch.weight >= LEAST_SPLIT_WEIGHT && branch.cell.hasChildren()) {
        split(branch);
        bytes += 1 + branch.children.size();
        heaviestFirst.addAll(branch.children);
      }
    }
    ByteArrayOutputStream nodes = new ByteArrayOutputStream();
    write(world, (double) total, nodes);
    return Summary.of(metric, total, nodes.toByteArray());
  }

  private void split(Branch branch) {
    List<GridCell> cells = branch.cell.children();
    int from = branch.from;
    for (int i = 0; i < cells.size() && from < branch.to; i++) {
      // What the earlier children left lies neither south nor west of this one.
      GridCell cell = cells.get(i);
      double north = cell.maxY() == branch.cell.maxY() ? Double.POSITIVE_INFINITY : cell.maxY();
      double east = cell.maxX() == branch.cell.maxX() ? Double.POSITIVE_INFINITY : cell.maxX();
      int to = from;
      long weight = 0;
      for (int at = from; at < branch.to; at++) {
        if (xs[at] < east && ys[at] < north) {
          weight += weights[at];
          swap(at, to++);
        }
      }
      if (to > from) {
        branch.children.add(new Branch(cell, from, to, weight));
        branch.occupied |= 1 << i;
      }
      from = to;
    }
  }

  private void swap(int a, int b) {
    if (a == b) {
      return;
    }
    double x = xs[a];
    double y = ys[a];
    long weight = weights[a];
    xs[a] = xs[b];
    ys[a] = ys[b];
    weights[a] = weights[b];
    xs[b] = x;
    ys[b] = y;
    weights[b] = weight;
  }

  private static void write(Branch branch, double parentWeight, ByteArrayOutputStream out) {
    int share = 0;
    while (share < Summary.LEAST_SHARE
        && Summary.shareOf(parentWeight, share + 1) >= (double) branch.weight) {
      share++;
    }
    if (branch.children.isEmpty()) {
      out.write(share);
      return;
    }
    out.write(share | Summary.SPLIT);
    out.write(branch.occupied);
    for (Branch child : branch.children) {
      write(child, Summary.shareOf(parentWeight, share), out);
    }
  }
}

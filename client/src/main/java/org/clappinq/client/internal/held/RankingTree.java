package org.clappinq.client.internal.held;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;

/** Many rankings searched as one: a tree of their boxes, so that far ones cost nothing. */
final class RankingTree {
  private final Space space;

  /** Node 1 is the root, and node n has children 2n and 2n + 1, which halve its run of these. */
  private final Ranking[] rankings;

  private final double[][] boxes;

  RankingTree(Metric metric, Stream<Ranking> all) {
    space = Space.of(metric);
    rankings = all.filter(ranking -> ranking.size() > 0).toArray(Ranking[]::new);
    boxes = new double[4 * rankings.length][];
    if (rankings.length > 0) {
      build(1, 0, rankings.length);
    }
  }

  private void build(int node, int from, int to) {
    double[] box = Boxes.empty();
    for (int i = from; i < to; i++) {
      double[] part = rankings[i].box();
      Boxes.include(box, part[0], part[1]);
      Boxes.include(box, part[2], part[3]);
    }
    boxes[node] = box;
    if (to - from > 1) {
      int axis = box[2] - box[0] > box[3] - box[1] ? 0 : 1;
      Arrays.sort(
          rankings,
          from,
          to,
          Comparator.comparingDouble(part -> part.box()[axis] + part.box()[axis + 2]));
      int middle = (from + to) >>> 1;
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  void offerTo(Shortlist shortlist) {
    if (rankings.length > 0) {
      offer(1, 0, rankings.length, space.rulerAt(shortlist.origin()), shortlist);
    }
  }

  private void offer(int node, int from, int to, Ruler ruler, Shortlist shortlist) {
    if (to - from == 1) {
      rankings[from].index().offerTo(shortlist);
      return;
    }
    int middle = (from + to) >>> 1;
    double left = Boxes.gap(ruler, boxes[2 * node]);
    double right = Boxes.gap(ruler, boxes[2 * node + 1]);
    boolean leftFirst = left <= right;
    if (leftFirst && left <= shortlist.reach()) {
      offer(2 * node, from, middle, ruler, shortlist);
    }
    if (right <= shortlist.reach()) {
      offer(2 * node + 1, middle, to, ruler, shortlist);
    }
    if (!leftFirst && left <= shortlist.reach()) {
      offer(2 * node, from, middle, ruler, shortlist);
    }
  }
}

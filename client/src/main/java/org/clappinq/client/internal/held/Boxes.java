package org.clappinq.client.internal.held;

import org.clappinq.core.shared.geometry.Ruler;

/** Boxes as four numbers, west, south, east and north, which unlike a cloak can be empty. */
final class Boxes {
  private Boxes() {}

  static double[] empty() {
    double far = Double.POSITIVE_INFINITY;
    return new double[] {far, far, -far, -far};
  }

  static void include(double[] box, double x, double y) {
    if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) {
      box[0] = Math.min(box[0], x);
      box[1] = Math.min(box[1], y);
      box[2] = Math.max(box[2], x);
      box[3] = Math.max(box[3], y);
    }
  }

  /** Returns at most the distance to anything in a box that is not empty. */
  static double gap(Ruler from, double[] box) {
    return from.toBox(box[0], box[1], box[2], box[3]);
  }
}

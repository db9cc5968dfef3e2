package org.clappinq.audit.attack;

import java.util.Random;
import org.clappinq.audit.attack.Frame.Box;
import org.clappinq.client.shared.rule.CloakBounds;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;

/**
 * What a random cloak gives away where the bounds left it little room. It is as square as they
 * allow, so its shape tells how near their border the user stood; and the fewer places it could
 * have taken around her, the likelier it was to take this one.
 */
final class CloakChoice {
  private static final int TILES = 24;

  /** A little more than the step, in the logarithm of the sides' ratio, between two shapes. */
  private static final double SHAPE_STEP = 0.19;

  /** The weight of a tile whose centre would have sent another shape. Its edge might not have. */
  private static final double OTHER_SHAPE = 0.01;

  private final Rule rule;
  private final CloakBounds bounds;
  private final Cloak sent;
  private final Frame frame;
  private final Box box;
  private final Lattice tiles;

  /** Whether the cloak still fits when moved by so many tiles, each counted from -TILES. */
  private final boolean[][] fitsMoved = new boolean[2 * TILES + 1][2 * TILES + 1];

  CloakChoice(Rule rule, CloakBounds bounds, Cloak sent) {
    this.rule = rule;
    this.bounds = bounds;
    this.sent = sent;
    frame = new Frame(bounds.region().metric(), sent);
    box = frame.box(sent);
    int kept = boundsKept(sent);
    for (int i = -TILES; i <= TILES; i++) {
      for (int j = -TILES; j <= TILES; j++) {
        double dx = sent.width() * i / TILES;
        double dy = sent.height() * j / TILES;
        Cloak moved =
            new Cloak(sent.minX() + dx, sent.minY() + dy, sent.maxX() + dx, sent.maxY() + dy);
        fitsMoved[i + TILES][j + TILES] = (boundsKept(moved) & kept) == kept;
      }
    }
    tiles = new Lattice(box, TILES, (x, y) -> sameShape(x, y) / placements(x, y));
  }

  double likelihood(Position position) {
    return tiles.nearest(frame.x(position), frame.y(position));
  }

  /**
   * Has the policy draw a cloak for a user here. Only its place and its turn are left to chance.
   */
  private double sameShape(double x, double y) {
    Cloak drawn = rule.query(frame.position(x, y), 1, 0, bounds, new Random(0)).cloak();
    if (boundsKept(drawn) != boundsKept(sent)) {
      return OTHER_SHAPE;
    }
    double steps = (elongation(drawn) - elongation(sent)) / SHAPE_STEP;
    return OTHER_SHAPE + Math.exp(-2 * steps * steps);
  }

  /** Counts the moves after which the cloak still fits and still holds a user here. */
  private int placements(double x, double y) {
    int column = (int) (box.u(x) * TILES);
    int row = (int) (box.v(y) * TILES);
    int count = 0;
    for (int i = column + 1; i <= column + TILES; i++) {
      for (int j = row + 1; j <= row + TILES; j++) {
        count += fitsMoved[i][j] ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns one bit for each of the two bounds. */
  private int boundsKept(Cloak cloak) {
    return (bounds.isKnown(cloak) ? 1 : 0) | (bounds.isReachable(cloak) ? 2 : 0);
  }

  private double elongation(Cloak cloak) {
    Box shape = frame.box(cloak);
    return Math.abs(Math.log(shape.width() / shape.height()));
  }
}

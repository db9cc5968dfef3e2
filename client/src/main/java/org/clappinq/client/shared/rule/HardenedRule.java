package org.clappinq.client.shared.rule;

import java.util.Optional;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.search.Clappinq.Query;

/**
 * The policy for a provider that knows the code and its settings.
 *
 * <p>Such a provider can draw the line on which a request falls due, so each answer moves that line
 * inwards by a secret margin. It can also reckon from one request to the next, as people keep their
 * heading and speed, and that fails only when requests lie many cells apart. So each answer is as
 * wide as a budget of rows allows.
 *
 * @param side of the grid's cells
 */
public record HardenedRule(Metric metric, double side) implements Rule {
  /** In sides: leaves room to move even where rows are dense. */
  public static final double MIN_RADIUS = 5;

  /** In sides: past this, a provider who follows the trip loses little more. */
  public static final double WIDEST_RADIUS = 16;

  /** The radius is widened only as far as about so many rows are expected. */
  public static final int ROW_BUDGET = 5000;

  /** So many cells can meet at a corner; that many answers are held whatever their size. */
  public static final int MIN_HELD_CELLS = 4;

  /** Of the radius: two cells or more, so that the line can lie anywhere in a cell. */
  private static final double MARGIN_SHARE = 0.4;

  private static final int LEAST_ASKED_K = 64;
  private static final int ASKED_K_STEP = 4;

  @Override
  public Query query(Position position, int k, double density, CloakBounds bounds, Random random) {
    Cloak cell = Grid.cell(metric, side, position);
    // Only what the provider knows goes into the radius. Its last answer says nothing of far cells.
    double affordable = bounds.isKnown(cell) ? Math.sqrt(ROW_BUDGET / (Math.PI * density)) : 0;
    double sides = Cloaks.clamp(Math.floor(affordable / side), MIN_RADIUS, WIDEST_RADIUS);
    return new Query(metric, cell, askedK(k), 1, sides * side);
  }

  /**
   * At least four times k, so that where rows are sparse the k-th lies within half the radius and
   * leaves room for the margin. The steps are so coarse that 1 to 16 look alike.
   */
  static int askedK(int k) {
    int asked = LEAST_ASKED_K;
    while (asked < 4 * k) {
      asked *= ASKED_K_STEP;
    }
    return Math.min(asked, Limits.MAX_K);
  }

  @Override
  public double drawLot(Random random) {
    return random.nextDouble();
  }

  @Override
  public Trigger arm(Cloak cloak, KnownRegion region, double lot) {
    double margin = lot * maxMargin(region);
    double diagonal = diagonal(cloak);
    return (position, confidence, kthDistance) -> {
      double room = region.room(position) - margin;
      // A step takes at most its length from the room, and adds at most as much to kthDistance.
      return Math.min(room - diagonal, (room - confidence * kthDistance) / (1 + confidence));
    };
  }

  /** Returns the end of the range, from zero, in which an answer's margin is drawn uniformly. */
  public double maxMargin(KnownRegion region) {
    return MARGIN_SHARE * Math.min(region.radius(), WIDEST_RADIUS * side);
  }

  /**
   * Returns the least margin that makes a request due at a position.
   *
   * @param needed the required confidence times the distance to the k-th neighbour
   */
  public double headroom(Cloak cloak, KnownRegion region, Position position, double needed) {
    return region.room(position) - Math.max(diagonal(cloak), needed);
  }

  /** With a diagonal to spare, the next cell still lies inside this known region. */
  private double diagonal(Cloak cloak) {
    return 2 * Space.of(metric).reach(cloak);
  }

  /** A cell cannot be moved into the movement bound, but the bound grows with time. */
  @Override
  public boolean waits(Cloak cloak, CloakBounds bounds) {
    return !bounds.isReachable(cloak);
  }

  @Override
  public Optional<Cloak> cellOf(Position position) {
    return Optional.of(Grid.cell(metric, side, position));
  }
}

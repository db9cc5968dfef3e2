package org.clappinq.client.internal;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.internal.Clappinq.Query;
import org.clappinq.core.internal.Limits;
import org.clappinq.core.internal.Space;

/**
 * The policy for a provider that knows the code and its settings. Such a provider can draw the line
 * on which a request falls due, so each answer moves that line inwards by a secret margin.
 *
 * @param side of the grid's cells
 */
public record HardenedRule(Metric metric, double side) implements Rule {
  /** In sides: leaves room to move even where rows are dense. */
  public static final double MIN_RADIUS = 5;

  /** In sides: wider than a cell, so that the line can lie anywhere in it. */
  public static final double MAX_MARGIN = 2;

  private static final int LEAST_ASKED_K = 32;
  private static final int ASKED_K_STEP = 4;

  @Override
  public Query query(Position position, int k, CloakBounds bounds, RandomGenerator random) {
    return new Query(metric, Grid.cell(metric, side, position), askedK(k), 1, MIN_RADIUS * side);
  }

  /** At least twice k, in steps so coarse that k cannot be read from it: 1 to 16 look alike. */
  private static int askedK(int k) {
    int asked = LEAST_ASKED_K;
    while (asked < 2 * k) {
      asked *= ASKED_K_STEP;
    }
    return Math.min(asked, Limits.MAX_K);
  }

  @Override
  public Trigger arm(Cloak cloak, KnownRegion region, RandomGenerator random) {
    double margin = random.nextDouble() * MAX_MARGIN * side;
    // With a diagonal to spare, the next cell still lies inside this known region.
    double diagonal = 2 * Space.of(metric).reach(cloak);
    return (position, confidence, kthDistance) -> {
      double room = region.room(position) - margin;
      // A step takes at most its length from the room, and adds at most as much to kthDistance.
      return Math.min(room - diagonal, (room - confidence * kthDistance) / (1 + confidence));
    };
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

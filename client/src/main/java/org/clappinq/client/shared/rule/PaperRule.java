package org.clappinq.client.shared.rule;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.search.Clappinq.Query;

/**
 * Algorithm 1 of the paper.
 *
 * @param side of a square with the cloaks' area
 */
public record PaperRule(Metric metric, double side, Options options) implements Rule {
  private static final double DEFAULT_SAFE_SIDES = 0.15;

  /** The asked k and confidence, and the safe distance. An absent one takes its default. */
  public record Options(OptionalInt k, double confidence, OptionalDouble safeDistance) {
    /** Twice the required k, confidence 1, and a safe distance in proportion to the side. */
    public static final Options DEFAULT =
        new Options(OptionalInt.empty(), 1, OptionalDouble.empty());

    /** Returns these options with another asked k. */
    public Options withK(int asked) {
      return new Options(OptionalInt.of(asked), confidence, safeDistance);
    }

    /** Returns these options with another asked confidence. */
    public Options withConfidence(double asked) {
      return new Options(k, asked, safeDistance);
    }

    /** Returns these options with another safe distance. */
    public Options withSafeDistance(double distance) {
      return new Options(k, confidence, OptionalDouble.of(distance));
    }

    /** Returns these options, unless they ask for less than is required. */
    public Options covering(int requiredK, double requiredConfidence) {
      if (k.orElse(requiredK) < requiredK) {
        throw new IllegalArgumentException("The asked k is less than the required k; raise it");
      }
      if (confidence < requiredConfidence) {
        throw new IllegalArgumentException(
            "The asked confidence is less than the required confidence; raise it");
      }
      return this;
    }
  }

  @Override
  public Query query(Position position, int k, double density, CloakBounds bounds, Random random) {
    Cloak cloak = new RandomCloak(metric, side, position).draw(bounds, random);
    int askedK = options.k().orElse(Math.min(2 * k, Limits.MAX_K));
    return new Query(metric, cloak, askedK, options.confidence(), 0);
  }

  @Override
  public double drawLot(Random random) {
    return Double.NaN;
  }

  @Override
  public Trigger arm(Cloak cloak, KnownRegion region, double lot) {
    double safeDistance = options.safeDistance().orElse(DEFAULT_SAFE_SIDES * side);
    return (position, confidence, kthDistance) -> {
      double room = region.room(position);
      // A step takes at most its length from the room, and adds at most as much to kthDistance.
      return Math.min(room - safeDistance, (room - confidence * kthDistance) / (1 + confidence));
    };
  }

  @Override
  public boolean waits(Cloak cloak, CloakBounds bounds) {
    return false;
  }

  @Override
  public Optional<Cloak> cellOf(Position position) {
    return Optional.empty();
  }
}

package org.clappinq.bench.privacy;

import java.util.random.RandomGenerator;
import org.clappinq.audit.attack.Clue;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * Geo-indistinguishability: each fix is sent with noise whose density falls as exp(-epsilon d).
 *
 * @param meanShift in metres; it is 2 / epsilon
 */
record PlanarLaplace(double meanShift) {
  /** In mean shifts. The square of this half side holds the user at over 99.5% of fixes. */
  private static final double REACH = 3.5;

  /** Returns what is sent for a position. The shift's length is a sum of two exponentials. */
  Position blur(Position truth, RandomGenerator random) {
    double shift = meanShift / 2 * (random.nextExponential() + random.nextExponential());
    return Space.of(Metric.SPHERE).move(truth, random.nextDouble(2 * Math.PI), shift);
  }

  /** Returns what a sent position tells a provider who knows epsilon. */
  Clue clue(double time, Position sent) {
    double up = REACH * meanShift / GreatCircle.METRES_PER_DEGREE;
    double across = up / Math.cos(Math.toRadians(sent.y()));
    Cloak around = new Cloak(sent.x() - across, sent.y() - up, sent.x() + across, sent.y() + up);
    return new Clue(
        time, around, at -> Math.exp(-2 * Metric.SPHERE.distance(sent, at) / meanShift), null);
  }
}

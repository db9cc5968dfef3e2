package org.clappinq.audit.attack;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.Frame.Box;

/**
 * The informed provider who looks at one request at a time, beside the answer it gave before. It
 * knows the rule that made the request due, so it knows which line the user has just crossed.
 */
public final class OneRequestAttacker {
  private static final int STEPS = 64;

  /** How far, in radians, the last step may point from the line between the two cloaks. */
  private static final double HEADING_DEVIATION = 0.7;

  private static final double LOG_LENGTH_DEVIATION = 0.6;

  private OneRequestAttacker() {}

  /** Returns a belief for each request. */
  public static List<Belief> attack(Evidence evidence) {
    return IntStream.range(0, evidence.requests())
        .mapToObj(request -> evidence.belief(request, weights(evidence, request)))
        .toList();
  }

  static Raster weights(Evidence evidence, int request) {
    if (request == 0) {
      return evidence.likelihood(request);
    }
    Leg leg = evidence.legAfter(request - 1);
    Box end = leg.end();
    double startX = leg.start().x(0.5);
    double startY = leg.start().y(0.5);
    double heading = Math.atan2(-startY, -startX);
    double length = evidence.pace(request - 1, request) * leg.fixInterval();
    SplittableRandom random = new SplittableRandom(request);
    double[] steps = new double[2 * STEPS];
    for (int i = 0; i < steps.length; i += 2) {
      double angle = random.nextGaussian(heading, HEADING_DEVIATION);
      double step = length * Math.exp(random.nextGaussian(0, LOG_LENGTH_DEVIATION));
      steps[i] = step * Math.cos(angle);
      steps[i + 1] = step * Math.sin(angle);
    }
    // Paths fan out from the last cloak, so they lie thinner on a wider circle.
    Raster fan =
        Raster.of(
            (u, v) -> 1 / Math.max(end.height(), Math.hypot(end.x(u) - startX, end.y(v) - startY)));
    return evidence.likelihood(request).times(leg.chanceOfAsking(steps)).times(fan);
  }
}

package org.clappinq.audit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import org.clappinq.client.Fix;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/** How far guessed paths lie from the true ones. Each trip counts the same. */
public final class Misses {
  private final DoubleSummaryStatistics starts = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics moments = new DoubleSummaryStatistics();

  /**
   * Scores one trip.
   *
   * @param guessAt the guess for a time, in seconds since the first fix
   * @param until later fixes do not count
   */
  public void add(Metric metric, List<Fix> fixes, DoubleFunction<Position> guessAt, double until) {
    FixClock clock = FixClock.of(fixes);
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int i = 0; i < fixes.size() && clock.at(i) <= until; i++) {
      errors.accept(metric.distance(guessAt.apply(clock.at(i)), fixes.get(i).position()));
    }
    starts.accept(metric.distance(guessAt.apply(0), fixes.get(0).position()));
    moments.accept(errors.getAverage());
  }

  /** Returns the mean error at a trip's first fix. */
  public double atStart() {
    return starts.getAverage();
  }

  /** Returns the mean error over all fixes. */
  public double atAnyMoment() {
    return moments.getAverage();
  }
}

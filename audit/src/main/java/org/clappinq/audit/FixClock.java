package org.clappinq.audit;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.client.Fix;

/** When a track's fixes were taken. One whose clock mostly stands still gets a fix a second. */
public final class FixClock {
  private final double[] seconds;
  private final double usualInterval;

  private FixClock(double[] seconds, double usualInterval) {
    this.seconds = seconds;
    this.usualInterval = usualInterval;
  }

  /** Reads the times of one or more fixes. A clock that is set back counts as standing still. */
  public static FixClock of(List<Fix> fixes) {
    double[] seconds = new double[fixes.size()];
    double[] intervals = new double[fixes.size() - 1];
    for (int i = 0; i < intervals.length; i++) {
      Duration gap = Duration.between(fixes.get(i).time(), fixes.get(i + 1).time());
      intervals[i] = Math.max(0, gap.toSeconds() + gap.toNanosPart() / 1e9);
      seconds[i + 1] = seconds[i] + intervals[i];
    }
    Arrays.sort(intervals);
    double median = intervals.length == 0 ? 0 : intervals[intervals.length / 2];
    return median > 0
        ? new FixClock(seconds, median)
        : new FixClock(IntStream.range(0, seconds.length).asDoubleStream().toArray(), 1);
  }

  /** Returns the seconds from the first fix to the one with this index. */
  public double at(int fix) {
    return seconds[fix];
  }

  /** Returns the median time between fixes, which stands for the app's setting. */
  public double usualInterval() {
    return usualInterval;
  }
}

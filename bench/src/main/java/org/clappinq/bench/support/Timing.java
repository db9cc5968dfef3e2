package org.clappinq.bench.support;

import java.util.Arrays;

/**
 * The time of one operation over several rounds, in microseconds.
 *
 * @param spread half the range between the rounds' quartiles, as a share of the median
 */
public record Timing(double median, double spread) {
  /** Summarises the rounds. */
  public static Timing of(double... rounds) {
    double[] sorted = rounds.clone();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    double median = sorted[last / 2];
    return new Timing(median, (sorted[last - last / 4] - sorted[last / 4]) / 2 / median);
  }

  /** Returns how many times as long as another this takes. */
  public double over(Timing other) {
    return median / other.median;
  }

  @Override
  public String toString() {
    String time =
        median < 1e3
            ? Markdown.number(median) + " µs"
            : median < 1e6
                ? Markdown.number(median / 1e3) + " ms"
                : Markdown.number(median / 1e6) + " s";
    return time + " ±" + Math.round(100 * spread) + "%";
  }
}

package org.clappinq.audit;

/**
 * A figure measured on a sample of requests, with its 90% confidence interval.
 *
 * @param value the best estimate
 * @param low the interval's lower end
 * @param high the interval's upper end
 */
public record Estimate(double value, double low, double high) {
  /** Refuses an interval that does not hold its value. */
  public Estimate {
    if (!(low <= value && value <= high)) {
      throw new IllegalArgumentException(value + " lies outside " + low + " to " + high);
    }
  }
}

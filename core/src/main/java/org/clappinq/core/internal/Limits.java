package org.clappinq.core.internal;

/** The ranges that a query's arguments must lie in. Each check returns the value it accepted. */
public final class Limits {
  /** The largest k. */
  public static final int MAX_K = 10_000;

  /** The most rows in one answer. */
  public static final int MAX_ROWS = 1_000_000;

  private Limits() {}

  /** Accepts 1 to {@link #MAX_K}. */
  public static int checkK(long k) {
    if (k < 1 || k > MAX_K) {
      throw new IllegalArgumentException("k must be from 1 to " + MAX_K + ", but is " + k);
    }
    return (int) k;
  }

  /** Accepts (0, 1]. */
  public static double checkConfidence(double confidence) {
    if (!(confidence > 0 && confidence <= 1)) {
      throw new IllegalArgumentException(
          "confidence must be above 0 and at most 1, but is " + confidence);
    }
    return confidence;
  }

  /** Accepts zero or more, infinity included. */
  public static double checkDistance(String name, double distance) {
    if (!(distance >= 0)) {
      throw new IllegalArgumentException(name + " must be 0 or more, but is " + distance);
    }
    return distance;
  }
}

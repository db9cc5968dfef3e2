package org.clappinq.core.shared.math;

/** The ranges that a query's arguments must lie in. Each check returns the value it accepted. */
public final class Limits {
  /** The largest k. */
  public static final int MAX_K = 10_000;

  /** The most rows in one answer. */
  public static final int MAX_ROWS = 1_000_000;

  /** The most bytes in one packed answer. */
  public static final int MAX_PACKED_BYTES = 64 << 20;

  /** Refuses a request that makes sense but is too large. */
  public static final class ExceededException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the limit. */
    public ExceededException(String message) {
      super(message);
    }
  }

  private Limits() {}

  /** Accepts up to {@link #MAX_ROWS}. A cut answer would not be complete, so there is none. */
  public static int checkRows(int rows) {
    return checkRows(rows, MAX_ROWS);
  }

  /** Accepts up to a caller's own, lower limit. */
  public static int checkRows(int rows, int most) {
    if (rows > most) {
      throw new ExceededException(
          "The answer would hold more than "
              + most
              + " rows; use a smaller cloak, k or min_radius, or a filter");
    }
    return rows;
  }

  /** Accepts up to {@link #MAX_PACKED_BYTES}. */
  public static int checkPackedBytes(long bytes) {
    return checkPackedBytes(bytes, MAX_PACKED_BYTES);
  }

  /** Accepts up to a caller's own, lower limit. */
  public static int checkPackedBytes(long bytes, int most) {
    if (bytes > most) {
      throw new ExceededException(
          "The packed answer would take more than "
              + most
              + " bytes; ask for fewer rows or columns");
    }
    return (int) bytes;
  }

  /** Accepts 1 to {@link #MAX_K}. */
  public static int checkK(long k) {
    if (k < 1 || k > MAX_K) {
      String message = "k must be from 1 to " + MAX_K + ", but is " + k;
      throw k < 1 ? new IllegalArgumentException(message) : new ExceededException(message);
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

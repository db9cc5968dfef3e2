package org.clappinq.core.shared.packed;

import org.clappinq.core.shared.math.Limits;

/**
 * How large a packed answer may grow before it is refused. A server with a small heap sets less
 * than {@link #LARGEST}.
 *
 * @param rows from 1 to {@link Limits#MAX_ROWS}
 * @param bytes from 1 to {@link Limits#MAX_PACKED_BYTES}
 */
public record AnswerCap(int rows, int bytes) {
  /** The limits that hold for every answer. */
  public static final AnswerCap LARGEST = new AnswerCap(Limits.MAX_ROWS, Limits.MAX_PACKED_BYTES);

  /** Refuses a cap outside those ranges. */
  public AnswerCap {
    checkRange("max_rows", rows, Limits.MAX_ROWS);
    checkRange("max_bytes", bytes, Limits.MAX_PACKED_BYTES);
  }

  private static void checkRange(String name, int value, int most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(name + " must be from 1 to " + most + ", but is " + value);
    }
  }
}

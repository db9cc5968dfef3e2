package org.clappinq.core.shared.math;

import java.util.Arrays;

/** The {@link RadixSort} of wide ranges: in place, from the leading bits, until few are left. */
final class LeadingDigitSort {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Fewer are not worth a pass over all the digits. */
  private static final int FEWEST = 64;

  private LeadingDigitSort() {}

  /** Sorts from one index up to another, as {@link Arrays#sort(long[], int, int)} does. */
  static void sort(long[] values, int from, int to) {
    if (to - from < FEWEST) {
      insertEach(values, from, to);
      return;
    }
    long differing = differingBits(values, from, to);
    if (differing != 0) {
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - DIGIT_BITS);
      int start = from;
      for (int end : distribute(values, from, ends(values, from, to, shift), shift)) {
        sort(values, start, end);
        start = end;
      }
    }
  }

  private static long differingBits(long[] values, int from, int to) {
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= values[i] ^ values[from];
    }
    return differing;
  }

  /** Returns where the values of each digit are to end. */
  private static int[] ends(long[] values, int from, int to, int shift) {
    int[] ends = new int[DIGITS];
    for (int i = from; i < to; i++) {
      ends[digit(values[i], shift)]++;
    }
    for (int digit = 0; digit < DIGITS; digit++) {
      ends[digit] += digit == 0 ? from : ends[digit - 1];
    }
    return ends;
  }

  /** Swaps each value to the next free place of its digit, and returns the same ends. */
  private static int[] distribute(long[] values, int from, int[] ends, int shift) {
    int[] free = new int[DIGITS];
    free[0] = from;
    System.arraycopy(ends, 0, free, 1, DIGITS - 1);
    for (int digit = 0; digit < DIGITS; digit++) {
      while (free[digit] < ends[digit]) {
        int at = free[digit];
        long value = values[at];
        int place = free[digit(value, shift)]++;
        values[at] = values[place];
        values[place] = value;
      }
    }
    return ends;
  }

  /** With the sign bit flipped, negative values come first. */
  private static int digit(long value, int shift) {
    return (int) ((value ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }

  private static void insertEach(long[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long value = values[i];
      int at = i;
      for (; at > from && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }
}

package org.clappinq.core.shared.math;

import java.util.Arrays;

/** Sorts longs, such as a table's row keys or places on a curve, without comparing them. */
public final class RadixSort {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Fewer numbers do not pay for the counters, nor wider ranges for the passes. */
  private static final int FEWEST = DIGITS;

  private static final long WIDEST = 1L << 32;

  private RadixSort() {}

  /** Sorts the first so many, of any values, into ascending order. */
  public static void sort(long[] numbers, int count) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, numbers[i]);
      most = Math.max(most, numbers[i]);
    }
    long range = most - least;
    if (count < FEWEST) {
      Arrays.sort(numbers, 0, count);
      return;
    }
    if (range < 0 || range >= WIDEST) {
      LeadingDigitSort.sort(numbers, 0, count);
      return;
    }
    long[] from = numbers;
    long[] to = new long[count];
    for (int shift = 0; range >>> shift != 0; shift += DIGIT_BITS) {
      sortByDigit(from, to, count, least, shift);
      long[] sorted = to;
      to = from;
      from = sorted;
    }
    System.arraycopy(from, 0, numbers, 0, count);
  }

  /** Keeps the order of numbers with the same digit. */
  private static void sortByDigit(long[] from, long[] to, int count, long least, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (int i = 0; i < count; i++) {
      starts[digit(from[i] - least, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = 0; i < count; i++) {
      to[starts[digit(from[i] - least, shift)]++] = from[i];
    }
  }

  private static int digit(long number, int shift) {
    return (int) (number >>> shift) & (DIGITS - 1);
  }
}

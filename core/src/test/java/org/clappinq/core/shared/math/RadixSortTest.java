package org.clappinq.core.shared.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RadixSortTest {
  @Test
  void itSortsAsTheLibraryDoesWhateverTheRange() {
    Random random = new Random(2);
    for (int bits = 1; bits <= Long.SIZE; bits++) {
      long base = bits % 2 == 0 ? random.nextLong() : -5;
      int shift = Long.SIZE - bits;
      long[] numbers = random.longs(700).map(n -> base + (n >>> shift)).toArray();
      int count = random.nextInt(numbers.length);
      long[] expected = numbers.clone();
      Arrays.sort(expected, 0, count);

      RadixSort.sort(numbers, count);

      assertThat(numbers).isEqualTo(expected);
    }
  }
}

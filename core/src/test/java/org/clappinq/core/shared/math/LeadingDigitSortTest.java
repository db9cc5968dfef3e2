package org.clappinq.core.shared.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeadingDigitSortTest {
  @ParameterizedTest
  @ValueSource(longs = {-1, 0, 5, 0xFFFFF, Long.MIN_VALUE, 0x8000_0100_0000_00FFL})
  void aRangeEndsUpAsTheJdkSortsItWhicheverBitsDiffer(long mask) {
    for (int size : new int[] {2, 3, 66, 1000, 50_000}) {
      long[] values = new Random(size).longs(size).map(value -> value & mask).toArray();
      long[] expected = values.clone();
      Arrays.sort(expected, 1, size - 1);

      LeadingDigitSort.sort(values, 1, size - 1);

      assertThat(values).isEqualTo(expected);
    }
  }
}

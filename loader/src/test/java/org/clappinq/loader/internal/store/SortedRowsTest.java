package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedRowsTest {
  private static final int SIDE = 32;

  @ParameterizedTest
  @CsvSource({"1, 1", "3000, 3000", "150000, 150000", "1000000, 1000", "1000000, 1000000"})
  void aGridComesOutWholeInStepsOfOneWhateverTheMemory(int runBytes, int keptBytes)
      throws IOException {
    List<int[]> cells = new ArrayList<>();
    for (int i = 0; i < SIDE * SIDE; i++) {
      cells.add(new int[] {i % SIDE, i / SIDE});
    }
    Collections.shuffle(cells, new Random(1));

    try (SortedRows rows = new SortedRows(runBytes)) {
      for (int[] cell : cells) {
        rows.add(cell[0], cell[1], null, Arrays.asList(null, textOf(cell), ""));
      }
      rows.sort(keptBytes);

      SortedRows.Merge merge = rows.read();
      int[] last = null;
      for (int i = 0; i < cells.size(); i++) {
        SpooledRow row = merge.next(4);
        int[] cell = cells.get(row.number() - 1);
        assertThat(new double[] {row.x(), row.y()}).containsExactly(cell[0], cell[1]);
        assertThat(row.cells()).containsExactly(null, textOf(cell), "", null);
        if (last != null) {
          assertThat(Math.abs(cell[0] - last[0]) + Math.abs(cell[1] - last[1])).isOne();
        }
        last = cell;
      }
      assertThat(last).containsExactly(SIDE - 1, 0);
    }
  }

  /** One cell is longer than a reader's buffer. */
  private static String textOf(int[] cell) {
    return "東🚋".repeat(cell[0] == 7 && cell[1] == 7 ? 20_000 : cell[0]);
  }
}

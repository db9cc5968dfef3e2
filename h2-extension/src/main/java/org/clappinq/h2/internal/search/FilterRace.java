package org.clappinq.h2.internal.search;

import org.clappinq.h2.internal.snapshot.TableSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * For a rare value, an index on the filter's column lists all its rows sooner than a walk finds the
 * nearest. Which is cheaper depends on where they lie, so both run: the index gets a step for each
 * row that the filter turns down, and takes over if it finishes first.
 */
final class FilterRace {
  /**
   * Rows turned down before the index starts. Measured with k = 3 on 200,000 rows: at 1, a filter
   * that one row in ten passes is 15% slower; at 128, one that 20 rows pass takes twice as long.
   */
  private static final int HEAD_START = 32;

  private final RowFilter filter;
  private final TableSnapshot snapshot;
  private @Nullable IndexedMatches index;
  private long turnedDown;

  FilterRace(RowFilter filter, TableSnapshot snapshot) {
    this.filter = filter;
    this.snapshot = snapshot;
  }

  /** Gives the index its steps, and returns the keys of all matching rows once it has won. */
  long @Nullable [] step(int rowsTurnedDown) {
    for (int i = 0; i < rowsTurnedDown; i++) {
      if (++turnedDown == HEAD_START) {
        index = filter.indexedMatches(snapshot);
      }
      if (index != null && index.stepToEnd()) {
        return index.keys();
      }
    }
    return null;
  }
}

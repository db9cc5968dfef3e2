package org.clappinq.client.internal.held;

import java.util.Objects;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of some answers lie, by their keys. Every held row is looked up in it whenever an
 * answer arrives, so it turns most away by one bit, and makes no object for a row.
 */
final class KeyTable {
  /** There are 2 to this power bits for each slot, so one other key in 100 passes at worst. */
  private static final int MARKS_PER_SLOT = 5;

  private final int shift;
  private final long[] marks;
  private final @Nullable RowKeys[] answers;
  private final int[] rows;

  /** Makes room for so many rows. */
  KeyTable(int most) {
    int slots = 4 * Integer.highestOneBit(most + 1);
    shift = Integer.numberOfLeadingZeros(slots - 1);
    marks = new long[(slots << MARKS_PER_SLOT) / Long.SIZE];
    answers = new RowKeys[slots];
    rows = new int[slots];
  }

  /** Adds an answer's rows, and returns false if one of their keys was there already. */
  boolean addAll(RowKeys answer) {
    boolean distinct = true;
    for (int row = 0; row < answer.rows().size(); row++) {
      if (answer.hash(row) != RowKeys.NONE) {
        int mark = answer.hash(row) >>> (shift - MARKS_PER_SLOT);
        marks[mark / Long.SIZE] |= 1L << mark;
        int slot = slotOf(answer, row);
        distinct &= answers[slot] == null;
        if (answers[slot] == null) {
          answers[slot] = answer;
          rows[slot] = row;
        }
      }
    }
    return distinct;
  }

  /** Returns where the row lies that has the same key as another answer's, if there is one. */
  @Nullable Position namesakeOf(RowKeys other, int row) {
    int mark = other.hash(row) >>> (shift - MARKS_PER_SLOT);
    if ((marks[mark / Long.SIZE] & 1L << mark) == 0) {
      return null;
    }
    int slot = slotOf(other, row);
    RowKeys answer = answers[slot];
    return answer == null ? null : answer.rows().position(rows[slot]);
  }

  private int slotOf(RowKeys other, int row) {
    int hash = other.hash(row);
    for (int slot = hash >>> shift; ; slot = (slot + 1) & (rows.length - 1)) {
      RowKeys answer = answers[slot];
      if (answer == null
          || (answer.hash(rows[slot]) == hash
              && Objects.equals(answer.key(rows[slot]), other.key(row)))) {
        return slot;
      }
    }
  }
}

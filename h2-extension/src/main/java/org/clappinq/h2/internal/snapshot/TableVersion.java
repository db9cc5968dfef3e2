package org.clappinq.h2.internal.snapshot;

import org.clappinq.h2.internal.series.FrozenMap;
import org.clappinq.h2.internal.series.RTrees;

/**
 * Where a snapshot stands in its table's history. It holds on to none of the rows.
 *
 * @param updates rises at least once with each change of a row, and once more as that commits
 * @param entries about the number of rows: uncommitted ones count too
 * @param amidCommit whether it may show a commit that another snapshot of as many updates does not
 */
public record TableVersion(long updates, long entries, boolean amidCommit) {
  static TableVersion of(FrozenMap<?, ?> rows) {
    return new TableVersion(
        RTrees.age(rows.version()), rows.root().getTotalCount(), rows.moment().isAmidCommit());
  }

  /** Tests whether another version of the table shows every commit that this one does. */
  public boolean isPastOf(TableVersion other) {
    return updates < other.updates || (updates == other.updates && !amidCommit);
  }

  /** Returns roughly how many rows differ from another version. A truncation is one update. */
  public long changesFrom(TableVersion other) {
    return Math.max((Math.abs(updates - other.updates) + 1) / 2, Math.abs(entries - other.entries));
  }
}

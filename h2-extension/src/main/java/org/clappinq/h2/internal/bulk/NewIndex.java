package org.clappinq.h2.internal.bulk;

import org.h2.mvstore.db.MVIndex;
import org.h2.result.Row;

/** An index of a {@link NewTable} that is being built: {@link #add} every row, then write. */
sealed interface NewIndex permits NewSortedIndex, NewSpatialIndex {
  MVIndex<?, ?> index();

  void add(Row row);

  /** Writes the tree, after the table's rows. */
  void write();
}

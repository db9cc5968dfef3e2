package org.clappinq.h2.internal.snapshot;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.h2.internal.series.FrozenMap;
import org.h2.index.Index;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.table.Table;

/**
 * Freezes a table for the rest of the statement, or of the transaction if its reads are repeatable.
 * H2 does the same when a statement starts, but only for tables that it names outside of quotes.
 */
public final class Pins {
  private Pins() {}

  /** Freezes a table and its indexes at one moment. What is frozen already is left as it is. */
  public static void pin(Transaction transaction, Table table) {
    List<TransactionMap<?, ?>> maps = mapsOf(transaction, table);
    maps.removeIf(FrozenMap::isPinned);
    List<FrozenMap<?, ?>> frozen = new ArrayList<>(maps.size());
    do {
      frozen.clear();
      maps.forEach(map -> frozen.add(FrozenMap.now(map)));
    } while (hasCommitBetween(frozen));
    for (int i = 0; i < maps.size(); i++) {
      frozen.get(i).pinTo(maps.get(i));
    }
  }

  private static boolean hasCommitBetween(List<FrozenMap<?, ?>> frozen) {
    return !frozen.isEmpty()
        && !frozen.get(0).moment().isSameAs(frozen.get(frozen.size() - 1).moment());
  }

  /** Lets {@link #pin} start afresh, which only a transaction without repeatable reads may do. */
  public static void unpin(Transaction transaction, Table table) {
    mapsOf(transaction, table).forEach(FrozenMap::unpin);
  }

  private static List<TransactionMap<?, ?>> mapsOf(Transaction transaction, Table table) {
    List<TransactionMap<?, ?>> maps = new ArrayList<>();
    for (Index index : table.getIndexes()) {
      if (index instanceof MVIndex<?, ?> stored) {
        maps.add(transaction.openMapX(stored.getMVMap()));
      }
    }
    return maps;
  }
}

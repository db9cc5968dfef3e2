package org.clappinq.h2.internal.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.clappinq.h2.internal.series.Hidden;
import org.h2.index.Index;
import org.h2.mvstore.Page;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.table.Table;
import org.h2.value.VersionedValue;

/**
 * One of H2's maps, frozen.
 *
 * @param version the map's state at that moment
 * @param committing the transactions whose changes count as committed although they are not yet
 *     marked so. H2 replaces this set at every commit, so two snapshots that share the very same
 *     set have no commit between them.
 */
public record MapSnapshot<K, V>(RootReference<K, VersionedValue<V>> version, BitSet committing) {
  /**
   * Freezes a table for the rest of the statement, or of the transaction if its reads are
   * repeatable. H2 does the same when a statement starts, but only for tables that it names outside
   * of quotes; what it has frozen already is left as it is.
   */
  public static void pin(Transaction transaction, Table table) {
    List<TransactionMap<?, ?>> maps = mapsOf(transaction, table);
    maps.removeIf(map -> Hidden.STATEMENT_SNAPSHOT.orNull(map) != null);
    Object[] snapshots = new Object[maps.size()];
    do {
      Arrays.setAll(snapshots, i -> Hidden.createSnapshot(maps.get(i)));
    } while (hasCommitBetween(snapshots));
    for (int i = 0; i < snapshots.length; i++) {
      Hidden.STATEMENT_SNAPSHOT.set(maps.get(i), snapshots[i]);
      if (Hidden.TRANSACTION_SNAPSHOT.orNull(maps.get(i)) == null) {
        Hidden.TRANSACTION_SNAPSHOT.set(maps.get(i), snapshots[i]);
      }
    }
  }

  private static boolean hasCommitBetween(Object[] snapshots) {
    return snapshots.length > 1
        && Hidden.SNAPSHOT_COMMITTING.of(snapshots[0])
            != Hidden.SNAPSHOT_COMMITTING.of(snapshots[snapshots.length - 1]);
  }

  /** Lets {@link #pin} start afresh, which only a transaction without repeatable reads may do. */
  public static void unpin(Transaction transaction, Table table) {
    for (TransactionMap<?, ?> map : mapsOf(transaction, table)) {
      Hidden.STATEMENT_SNAPSHOT.set(map, null);
      Hidden.TRANSACTION_SNAPSHOT.set(map, null);
    }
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

  /** Returns a pinned index as the transaction's isolation level shows other people's changes. */
  static <K, V> MapSnapshot<K, V> ofTransaction(Transaction transaction, MVIndex<K, V> index) {
    return read(Hidden.TRANSACTION_SNAPSHOT, transaction.openMapX(index.getMVMap()));
  }

  /** Returns a pinned index as of this statement, with all the transaction's own changes. */
  static <K, V> MapSnapshot<K, V> ofStatement(Transaction transaction, MVIndex<K, V> index) {
    return read(Hidden.STATEMENT_SNAPSHOT, transaction.openMapX(index.getMVMap()));
  }

  @SuppressWarnings("unchecked") // A map's snapshot has the map's own type arguments.
  private static <K, V> MapSnapshot<K, V> read(Hidden field, TransactionMap<K, V> map) {
    Object pinned = field.orNull(map);
    // An index made since the table was pinned has no snapshot; sameMomentAs tells the caller.
    Object snapshot = pinned != null ? pinned : Hidden.createSnapshot(map);
    return new MapSnapshot<>(
        (RootReference<K, VersionedValue<V>>) Hidden.SNAPSHOT_ROOT.of(snapshot),
        (BitSet) Hidden.SNAPSHOT_COMMITTING.of(snapshot));
  }

  Page<K, VersionedValue<V>> root() {
    return version.root;
  }

  /** Tests whether both show the same committed state, and neither map has been dropped since. */
  @SuppressWarnings("ReferenceEquality") // See the comment on the component.
  boolean sameMomentAs(MapSnapshot<?, ?> other) {
    return committing == other.committing && !root().map.isClosed() && !other.root().map.isClosed();
  }
}

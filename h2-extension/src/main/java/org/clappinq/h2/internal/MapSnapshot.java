package org.clappinq.h2.internal;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.h2.engine.Constants;
import org.h2.index.Index;
import org.h2.message.DbException;
import org.h2.mvstore.Page;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.table.Table;
import org.h2.value.VersionedValue;

/**
 * One of H2's maps, frozen. H2 keeps its snapshots package-private, so this class, and no other,
 * reaches them by reflection.
 *
 * @param root the map's root page at that moment
 * @param committing the transactions whose changes count as committed although they are not yet
 *     marked so. H2 replaces this set at every commit, so two snapshots that share the very same
 *     set have no commit between them.
 */
record MapSnapshot<K, V>(Page<K, VersionedValue<V>> root, BitSet committing) {
  /** Looked up at first use. */
  private record Access(
      Field ofTransaction, Field ofStatement, Method create, Field root, Field committing) {
    static final Access H2 = find();

    private static Access find() {
      try {
        Method create = TransactionMap.class.getDeclaredMethod("createSnapshot");
        return new Access(
            open(TransactionMap.class.getDeclaredField("snapshot")),
            open(TransactionMap.class.getDeclaredField("statementSnapshot")),
            open(create),
            open(create.getReturnType().getDeclaredField("root")),
            open(create.getReturnType().getDeclaredField("committingTransactions")));
      } catch (ReflectiveOperationException e) {
        throw unsupported(e);
      }
    }

    private static <T extends AccessibleObject> T open(T member) {
      member.setAccessible(true);
      return member;
    }
  }

  /**
   * Freezes a table for the rest of the statement, or of the transaction if its reads are
   * repeatable. H2 does the same when a statement starts, but only for tables that it names outside
   * of quotes; what it has frozen already is left as it is.
   */
  static void pin(Transaction transaction, Table table) {
    try {
      List<TransactionMap<?, ?>> maps = new ArrayList<>();
      for (TransactionMap<?, ?> map : mapsOf(transaction, table)) {
        if (Access.H2.ofStatement.get(map) == null) {
          maps.add(map);
        }
      }
      Object[] snapshots = snapshotsWithNoCommitBetween(maps);
      for (int i = 0; i < snapshots.length; i++) {
        Access.H2.ofStatement.set(maps.get(i), snapshots[i]);
        if (Access.H2.ofTransaction.get(maps.get(i)) == null) {
          Access.H2.ofTransaction.set(maps.get(i), snapshots[i]);
        }
      }
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** Lets {@link #pin} start afresh, which only a transaction without repeatable reads may do. */
  static void unpin(Transaction transaction, Table table) {
    try {
      for (TransactionMap<?, ?> map : mapsOf(transaction, table)) {
        Access.H2.ofStatement.set(map, null);
        Access.H2.ofTransaction.set(map, null);
      }
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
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

  private static Object[] snapshotsWithNoCommitBetween(List<TransactionMap<?, ?>> maps)
      throws ReflectiveOperationException {
    Object[] snapshots = new Object[maps.size()];
    Field committing = Access.H2.committing;
    do {
      for (int i = 0; i < snapshots.length; i++) {
        snapshots[i] = Access.H2.create.invoke(maps.get(i));
      }
    } while (snapshots.length > 1
        && committing.get(snapshots[0]) != committing.get(snapshots[snapshots.length - 1]));
    return snapshots;
  }

  /** Returns a pinned index as the transaction's isolation level shows other people's changes. */
  static <K, V> MapSnapshot<K, V> ofTransaction(Transaction transaction, MVIndex<K, V> index) {
    return read(Access.H2.ofTransaction, transaction.openMapX(index.getMVMap()));
  }

  /** Returns a pinned index as of this statement, with all the transaction's own changes. */
  static <K, V> MapSnapshot<K, V> ofStatement(Transaction transaction, MVIndex<K, V> index) {
    return read(Access.H2.ofStatement, transaction.openMapX(index.getMVMap()));
  }

  @SuppressWarnings("unchecked") // A map's snapshot has the map's own type arguments.
  private static <K, V> MapSnapshot<K, V> read(Field field, TransactionMap<K, V> map) {
    try {
      Object pinned = field.get(map);
      // An index made since the table was pinned has no snapshot; sameMomentAs tells the caller.
      Object snapshot = pinned != null ? pinned : Access.H2.create.invoke(map);
      return new MapSnapshot<>(
          ((RootReference<K, VersionedValue<V>>) Access.H2.root.get(snapshot)).root,
          (BitSet) Access.H2.committing.get(snapshot));
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** Tests whether both show the same committed state, and neither map has been dropped since. */
  @SuppressWarnings("ReferenceEquality") // See the comment on the component.
  boolean sameMomentAs(MapSnapshot<?, ?> other) {
    return committing == other.committing && !root.map.isClosed() && !other.root.map.isClosed();
  }

  private static DbException unsupported(ReflectiveOperationException cause) {
    return DbException.fromUser(
        "0A000",
        "Clappinq cannot read the snapshots of H2 %s (%s); use H2 2.4.240"
            .formatted(Constants.VERSION, cause));
  }
}

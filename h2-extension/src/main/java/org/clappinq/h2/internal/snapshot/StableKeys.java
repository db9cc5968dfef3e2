package org.clappinq.h2.internal.snapshot;

import java.util.List;
import java.util.stream.LongStream;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.series.RTrees;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.rtree.Spatial;
import org.h2.mvstore.rtree.SpatialDataType;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.value.Value;
import org.h2.value.VersionedValue;

/**
 * Makes an R-tree tell a row's old position from its new one.
 *
 * <p>H2 compares the tree's keys by row id alone. An update that moves a row within its page thus
 * overwrites the entry's box, and until it commits nothing leads other transactions to where they
 * still see the row. If the page splits and the update rolls back, the entry also stays behind,
 * locked, and makes H2 drop a later entry of that row without a word. Comparing boxes too cures
 * both and changes nothing that is stored; it is switched on as the database opens, and for a newer
 * tree as that is made.
 */
public final class StableKeys extends SpatialDataType {
  private static final long[] NONE = {};

  /**
   * What is known of the overwrites from before the switch.
   *
   * @param since the first version of the tree that this speaks for
   * @param rows all the rows that may be overwritten in that version or a later one
   * @param writers the transactions that may have overwritten them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and private.
  private record Overwrites(long since, long[] rows, List<Transaction> writers) {}

  private volatile Overwrites overwrites = new Overwrites(Long.MAX_VALUE, NONE, List.of());

  private StableKeys() {
    super(2);
  }

  /** Switches the comparison on for every spatial index of the database. */
  public static void ofAllIndexes(SqlCall call) {
    call.session().getDatabase().getAllTablesAndViews().stream()
        .filter(MVTable.class::isInstance)
        .flatMap(table -> table.getIndexes().stream())
        .filter(MVSpatialIndex.class::isInstance)
        .forEach(index -> of((MVSpatialIndex) index));
  }

  /** Switches the comparison on for a tree that nothing has written to. */
  public static void startWith(MVMap<?, ?> tree) {
    StableKeys keys = new StableKeys();
    keys.overwrites = new Overwrites(0, NONE, List.of());
    RTrees.compareWith(tree, keys);
  }

  /** Switches the comparison on if it is not yet. Call it before pinning the table. */
  public static StableKeys of(MVSpatialIndex index) {
    MVMap<Spatial, VersionedValue<Value>> tree = index.getMVMap();
    if (RTrees.comparison(tree) instanceof StableKeys keys) {
      keys.forgetEndedWriters(tree);
      return keys;
    }
    StableKeys keys = new StableKeys();
    RTrees.compareWith(tree, keys);
    TransactionStore store = index.getDatabase().getStore().getTransactionStore();
    List<Transaction> writers =
        store.getOpenTransactions().stream().filter(Transaction::hasChanges).toList();
    RootReference<Spatial, VersionedValue<Value>> now = tree.getRoot();
    keys.overwrites =
        new Overwrites(RTrees.age(now), writers.isEmpty() ? NONE : changing(now.root), writers);
    return keys;
  }

  private void forgetEndedWriters(MVMap<Spatial, ?> tree) {
    List<Transaction> writers = overwrites.writers();
    if (!writers.isEmpty()
        && writers.stream().allMatch(writer -> writer.getStatus() == Transaction.STATUS_CLOSED)) {
      overwrites = new Overwrites(RTrees.age(tree.getRoot()), NONE, List.of());
    }
  }

  /**
   * Returns the keys of the rows that this version of the tree may list in the wrong place. It
   * reads the whole tree only for a snapshot from before the switch.
   */
  long[] misplacedRows(RootReference<Spatial, VersionedValue<Value>> version) {
    Overwrites known = overwrites;
    return RTrees.age(version) >= known.since() ? known.rows() : changing(version.root);
  }

  private static long[] changing(Page<Spatial, VersionedValue<Value>> root) {
    LongStream.Builder rows = LongStream.builder();
    collectChanging(root, rows);
    return rows.build().toArray();
  }

  private static void collectChanging(
      Page<Spatial, VersionedValue<Value>> page, LongStream.Builder rows) {
    for (int i = 0; i < page.getKeyCount(); i++) {
      if (!page.isLeaf()) {
        collectChanging(page.getChildPage(i), rows);
      } else if (!page.getValue(i).isCommitted() && page.getValue(i).getCommittedValue() != null) {
        rows.add(page.getKey(i).getId());
      }
    }
  }

  @Override
  public boolean equals(Spatial a, Spatial b) {
    return super.equals(a, b)
        && a.min(0) == b.min(0)
        && a.min(1) == b.min(1)
        && a.max(0) == b.max(0)
        && a.max(1) == b.max(1);
  }
}

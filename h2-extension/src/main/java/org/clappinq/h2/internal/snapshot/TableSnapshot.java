package org.clappinq.h2.internal.snapshot;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.h2.internal.series.FrozenMap;
import org.clappinq.h2.internal.series.UndoLog;
import org.h2.engine.IsolationLevel;
import org.h2.index.Index;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.rtree.Spatial;
import org.h2.mvstore.tx.Transaction;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a plain SELECT in the same place would see, by the rules of H2's {@code
 * TransactionMap.getFromSnapshot}, and the R-trees that lead to them.
 *
 * <p>The trees are only signposts. Every visible row but the {@link #misplacedRows} has an entry in
 * one of them, but so have rows that are deleted, uncommitted or elsewhere by now; {@link #row} has
 * the last word.
 */
public final class TableSnapshot {
  private final Transaction transaction;
  private final MVPrimaryIndex primary;
  private final boolean readsUncommitted;
  private final FrozenMap<Long, SearchRow> table;
  private final RowsByKey rows;

  /** Under repeatable reads, the transaction's own changes are newer than its snapshot. */
  private final @Nullable RowsByKey ownChanges;

  private final List<Page<Spatial, ?>> trees;
  private final long[] misplacedRows;
  private final List<@Nullable VersionedValue<SearchRow>> versions = new ArrayList<>();

  /** Takes the snapshots of a table that {@link Pins} has pinned. */
  public TableSnapshot(
      Transaction transaction, MVPrimaryIndex primary, MVSpatialIndex spatial, StableKeys keys) {
    this.transaction = transaction;
    this.primary = primary;
    readsUncommitted = transaction.getIsolationLevel() == IsolationLevel.READ_UNCOMMITTED;
    table = frozen(primary);
    rows = new RowsByKey(table.root());
    FrozenMap<Spatial, Value> index = frozen(spatial);
    misplacedRows = keys.misplacedRows(index.version());
    Page<Spatial, ?> tree = index.root();
    if (!transaction.allowNonRepeatableRead() && transaction.hasChanges()) {
      ownChanges = new RowsByKey(withOwnChanges(primary).root());
      trees = List.of(tree, withOwnChanges(spatial).root());
    } else {
      ownChanges = null;
      trees = List.of(tree);
    }
  }

  private <K, V> FrozenMap<K, V> frozen(MVIndex<K, V> index) {
    return FrozenMap.ofTransaction(transaction.openMapX(index.getMVMap()));
  }

  private <K, V> FrozenMap<K, V> withOwnChanges(MVIndex<K, V> index) {
    return FrozenMap.ofStatement(transaction.openMapX(index.getMVMap()));
  }

  /** Tests whether an index has an entry for each visible row; a newer one may lack some. */
  public boolean isCoveredBy(Index index) {
    return index instanceof MVIndex<?, ?> stored
        && frozen(stored).moment().isSameAs(table.moment())
        && !isDropped(stored)
        && !isDropped(primary);
  }

  private static boolean isDropped(MVIndex<?, ?> index) {
    return index.getMVMap().isClosed();
  }

  /** Returns how far the table had come, the transaction's own changes aside. */
  public TableVersion version() {
    return TableVersion.of(table);
  }

  public StatementView view() {
    return new StatementView(transaction, withOwnChanges(primary));
  }

  /** Returns the map whose history the {@link #version} is part of. */
  public MVMap<?, ?> storage() {
    return table.root().map;
  }

  /** Returns the roots of one R-tree, or of two that overlap. */
  public List<Page<Spatial, ?>> trees() {
    return trees;
  }

  /** Returns the keys of rows that the trees may list in the wrong place: nearly always none. */
  public long[] misplacedRows() {
    return misplacedRows;
  }

  /** Returns the visible version of a row, or null if there is none. */
  public @Nullable Row row(long key) {
    return visible(key, rows.get(key));
  }

  /** Does the same for several keys, whose rows the processor then waits for at once. */
  public void fetch(long[] keys, int count, @Nullable Row[] found) {
    versions.clear();
    for (int i = 0; i < count; i++) {
      versions.add(rows.get(keys[i]));
    }
    for (int i = 0; i < count; i++) {
      found[i] = visible(keys[i], versions.get(i));
    }
  }

  private @Nullable Row visible(long key, @Nullable VersionedValue<SearchRow> stored) {
    VersionedValue<SearchRow> own = ownChanges == null ? null : ownChanges.get(key);
    if (own != null && !own.isCommitted() && UndoLog.writerOf(own) == transaction.getId()) {
      return (Row) own.getCurrentValue();
    }
    if (stored == null) {
      return null;
    }
    boolean latestIsVisible =
        stored.isCommitted()
            || readsUncommitted
            || UndoLog.writerOf(stored) == transaction.getId()
            || table.moment().hasCommitted(UndoLog.writerOf(stored));
    return (Row) (latestIsVisible ? stored.getCurrentValue() : stored.getCommittedValue());
  }
}

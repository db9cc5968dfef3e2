package org.clappinq.h2.internal.series;

import org.h2.mvstore.Page;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/** One of H2's maps as it was at some {@link CommitGap}: H2's own, private kind of snapshot. */
public final class FrozenMap<K, V> {
  private static final Class<?> SNAPSHOT = Member.classBeside(TransactionMap.class, "Snapshot");
  private static final Member.Variable ROOT = Member.field(SNAPSHOT, "root");
  private static final Member.Variable MOMENT = Member.field(SNAPSHOT, "committingTransactions");
  private static final Member.Routine CREATE =
      Member.method(TransactionMap.class, "createSnapshot");
  private static final Member.Variable FOR_STATEMENT =
      Member.field(TransactionMap.class, "statementSnapshot");
  private static final Member.Variable FOR_TRANSACTION =
      Member.field(TransactionMap.class, "snapshot");

  private final Object snapshot;
  private final RootReference<K, VersionedValue<V>> version;
  private final CommitGap moment;

  @SuppressWarnings("unchecked") // A map's snapshot has the map's own type arguments.
  private FrozenMap(Object snapshot) {
    this.snapshot = snapshot;
    version = (RootReference<K, VersionedValue<V>>) ROOT.of(snapshot);
    moment = new CommitGap(MOMENT.of(snapshot));
  }

  /** Freezes a map as it is now. */
  public static <K, V> FrozenMap<K, V> now(TransactionMap<K, V> map) {
    return new FrozenMap<>(CREATE.call(map));
  }

  /** Returns the map as its transaction's isolation level shows other people's changes. */
  public static <K, V> FrozenMap<K, V> ofTransaction(TransactionMap<K, V> map) {
    return orNow(FOR_TRANSACTION.orNull(map), map);
  }

  /** Returns the map as of this statement, with all the transaction's own changes. */
  public static <K, V> FrozenMap<K, V> ofStatement(TransactionMap<K, V> map) {
    return orNow(FOR_STATEMENT.orNull(map), map);
  }

  /** An index made since its table was pinned has no snapshot; its later moment gives it away. */
  private static <K, V> FrozenMap<K, V> orNow(@Nullable Object pinned, TransactionMap<K, V> map) {
    return pinned != null ? new FrozenMap<>(pinned) : now(map);
  }

  /** Tests whether this statement has a snapshot of the map. */
  public static boolean isPinned(TransactionMap<?, ?> map) {
    return FOR_STATEMENT.orNull(map) != null;
  }

  /** Makes this the statement's snapshot, and the transaction's unless that has one. */
  public void pinTo(TransactionMap<?, ?> map) {
    FOR_STATEMENT.set(map, snapshot);
    if (FOR_TRANSACTION.orNull(map) == null) {
      FOR_TRANSACTION.set(map, snapshot);
    }
  }

  /** Makes the statement and its transaction forget their snapshots of the map. */
  public static void unpin(TransactionMap<?, ?> map) {
    FOR_STATEMENT.set(map, null);
    FOR_TRANSACTION.set(map, null);
  }

  /** Makes a transaction see in one map what it has frozen of another, if anything. */
  public static void carry(TransactionMap<?, ?> from, TransactionMap<?, ?> to) {
    FOR_STATEMENT.set(to, FOR_STATEMENT.orNull(from));
    FOR_TRANSACTION.set(to, FOR_TRANSACTION.orNull(from));
  }

  /** Tests whether the two were taken as one; H2's own equality also holds across statements. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isSameSnapshotAs(FrozenMap<?, ?> other) {
    return snapshot == other.snapshot;
  }

  public RootReference<K, VersionedValue<V>> version() {
    return version;
  }

  public Page<K, VersionedValue<V>> root() {
    return version.root;
  }

  public CommitGap moment() {
    return moment;
  }
}

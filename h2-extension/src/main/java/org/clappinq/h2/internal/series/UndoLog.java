package org.clappinq.h2.internal.series;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/** What one transaction has changed. H2 logs a change first, and makes it afterwards. */
public final class UndoLog {
  /** An operation's id holds its transaction's id above this many bits. */
  private static final int LOG_ID_BITS = 40;

  private static final Class<?> RECORD = Member.classBeside(TransactionStore.class, "Record");
  private static final Class<?> RECORD_TYPE =
      Member.classBeside(TransactionStore.class, "Record$Type");
  private static final Member.Variable MAP_ID = Member.field(RECORD, "mapId");
  private static final Member.Variable KEY = Member.field(RECORD, "key");
  private static final Member.Routine TRANSACTION =
      Member.method(TransactionStore.class, "getTransaction", int.class);
  private static final Member.Routine OPEN_MAP =
      Member.method(TransactionStore.class, "openMap", int.class);
  private static final Member.Routine END =
      Member.method(TransactionStore.class, "endTransaction", Transaction.class, boolean.class);

  /** The entry of a map that a transaction has changed, or was about to. */
  public record Change(MVMap<Object, VersionedValue<Object>> map, Object key) {}

  private final TransactionStore transactions;
  private final MVMap<?, ?> records;
  private final Transaction transaction;

  private UndoLog(TransactionStore transactions, MVMap<?, ?> records, Transaction transaction) {
    this.transactions = transactions;
    this.records = records;
    this.transaction = transaction;
  }

  /** Tests whether a map is an undo log. */
  public static boolean is(MVMap<?, ?> map) {
    return RECORD_TYPE.isInstance(map.getValueType());
  }

  /** Returns the logs of all transactions that have changes, however far they are with ending. */
  public static List<UndoLog> all(MVStore store, TransactionStore transactions) {
    return OpenMaps.of(store).values().stream()
        .filter(map -> is(map) && !map.isClosed() && !map.isEmpty())
        .<UndoLog>mapMulti(
            (map, logs) -> {
              if (map.firstKey() instanceof Long operation
                  && TRANSACTION.call(transactions, writerOf(operation))
                      instanceof Transaction transaction) {
                logs.accept(new UndoLog(transactions, map, transaction));
              }
            })
        .toList();
  }

  /** Returns the id of the transaction that an uncommitted value belongs to. */
  public static int writerOf(VersionedValue<?> uncommitted) {
    return writerOf(uncommitted.getOperationId());
  }

  private static int writerOf(long operationId) {
    return (int) (operationId >>> LOG_ID_BITS);
  }

  /** Opens a map with the types that the file records for it. */
  public static void openMap(TransactionStore transactions, int mapId) {
    OPEN_MAP.call(transactions, mapId);
  }

  public Transaction transaction() {
    return transaction;
  }

  public long size() {
    return records.sizeAsLong();
  }

  /** Passes on each change to a map that still exists, oldest first. */
  public void forEach(Consumer<Change> action) {
    for (Cursor<?, ?> cursor = records.cursor(null); cursor.hasNext(); ) {
      cursor.next();
      Change change = changeIn(cursor.getValue());
      if (change != null) {
        action.accept(change);
      }
    }
  }

  /** Returns the newest change, unless its map is gone. */
  public @Nullable Change last() {
    return changeIn(Objects.requireNonNull(records.get(records.lastKey())));
  }

  public void removeLast() {
    records.remove(records.lastKey());
  }

  /** Ends a committed transaction whose changes have all been marked so. */
  public void endCommit() {
    records.clear();
    END.call(transactions, transaction, false);
  }

  /** The record that marks a commit has a negative id, which no map has. */
  private @Nullable Change changeIn(Object record) {
    MVMap<Object, VersionedValue<Object>> map =
        records.getStore().getMap((Integer) MAP_ID.of(record));
    return map == null || map.isClosed() ? null : new Change(map, KEY.of(record));
  }
}

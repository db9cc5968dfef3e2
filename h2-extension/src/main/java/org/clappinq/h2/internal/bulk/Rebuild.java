package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.FrozenMap;
import org.clappinq.h2.internal.series.TableParts;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.tx.Transaction;
import org.h2.table.Column;

/**
 * New trees for a table that stays the same object. They grow in a {@link NewTable}, and then each
 * of the table's indexes trades trees with its stand-in. Closing removes those that are left over:
 * the old ones, or after a failure the new.
 */
final class Rebuild implements AutoCloseable {
  private final SqlCall call;
  private final SessionLocal session;
  private final MVTable table;
  private final Definition definition;
  private final long version;
  private final NewTable fresh;
  private final Map<MVIndex<?, ?>, MVIndex<?, ?>> standIns = new LinkedHashMap<>();

  /** Starts on trees for the table as it is defined now. */
  Rebuild(SqlCall call, MVTable table) {
    this(call, new Definition(table), List.of(table.getColumns()));
  }

  /** Starts on trees that were planned for a definition, with the columns they are to have. */
  Rebuild(SqlCall call, Definition definition, List<Column> columns) {
    this.call = call;
    this.definition = definition;
    table = definition.table();
    session = call.session();
    version = table.getMaxDataModificationId();
    fresh = NewTable.like(call, table, columns);
  }

  NewTable fresh() {
    return fresh;
  }

  /** Returns an id after which no row has had one, so that a stale id can find no other row. */
  long lastRowId() {
    return TableParts.lastRowId(StoredRows.indexOf(table)).get();
  }

  /** Before the first row: asks for new rows, and for every index whose columns stay. */
  void renewAll(NewTable.Extent extent) {
    standIns.put(StoredRows.indexOf(table), StoredRows.indexOf(fresh.table()));
    for (Index index : List.copyOf(table.getIndexes())) {
      if (Arrays.stream(index.getColumns())
          .allMatch(column -> fresh.table().doesColumnExist(column.getName()))) {
        renew(index, extent);
      }
    }
  }

  /** Before the first row: asks for a new tree for an index, if it has one of its own. */
  void renew(Index index, NewTable.Extent extent) {
    if (index instanceof MVSpatialIndex spatial) {
      standIns.put(
          spatial, fresh.spatialIndex(index.getName(), index.getColumns()[0], extent).index());
    } else if (index instanceof MVSecondaryIndex sorted) {
      standIns.put(sorted, sortedLike(index, extent));
    }
  }

  /** Before the first row: asks for an ordinary index that is declared as this one is. */
  MVSecondaryIndex sortedLike(Index model, NewTable.Extent extent) {
    return fresh
        .sortedIndex(
            model.getName(),
            model.getIndexColumns(),
            model.getUniqueColumnCount(),
            model.getIndexType(),
            extent)
        .index();
  }

  /** While publishing: makes an index that the table has just got trade trees too. */
  void include(MVIndex<?, ?> index, MVIndex<?, ?> standIn) {
    standIns.put(index, standIn);
  }

  /** Refuses to publish trees that were copied from rows which have changed since. */
  void requireSameRows() {
    if (table.getMaxDataModificationId() != version) {
      throw SqlErrors.retry(Names.sql(table) + " was written to meanwhile; try again");
    }
  }

  /** Publishes new rows, behind a {@link WriterBar}. */
  void publishNew() {
    publish(Pause.Scope.TREES, () -> {}, () -> {}, this::moveSnapshots);
  }

  /**
   * Publishes trees that were copied from the table, behind the same {@link WriterBar}.
   *
   * @param extend may give the table a new index, and cannot fail
   */
  void publishCopy(Runnable extend) {
    publish(Pause.Scope.TREES, this::requireSameRows, extend, this::moveSnapshots);
  }

  /**
   * Publishes trees of another layout. No snapshot of the old ones can go on.
   *
   * @param lastCheck may refuse, in the pause and before anything has changed
   * @param redefine changes the table to suit the trees, and cannot fail
   */
  void publishRedefined(Dependents dependents, Runnable lastCheck, Runnable redefine) {
    Runnable checks =
        () -> {
          lastCheck.run();
          dependents.requireFitFor(fresh);
        };
    publish(Pause.Scope.DEFINITION, checks, redefine, still -> dependents.recompile());
  }

  private void publish(
      Pause.Scope scope, Runnable check, Runnable change, Consumer<List<SessionLocal>> follow) {
    Database database = session.getDatabase();
    // With all else saved, the checkpoint that holds the change is a small one.
    database.getStore().flush();
    call.checkCancelled();
    new Pause(call, table, scope)
        .run(
            still -> {
              definition.requireUnchanged();
              WriterBar.refusePrepared(table);
              check.run();
              SchemaChanges.commitTogether(
                  session,
                  () -> {
                    change.run();
                    standIns.forEach(Rebuild::exchange);
                  });
              table.setModificationDataId(database.getNextModificationDataId());
              follow.accept(still);
            });
  }

  private static void exchange(MVIndex<?, ?> index, MVIndex<?, ?> standIn) {
    MVMap<?, ?> old = index.getMVMap();
    MVStore store = old.getStore();
    String name = old.getName();
    String spareName = standIn.getMVMap().getName();
    store.renameMap(old, spareName + ".old");
    store.renameMap(standIn.getMVMap(), name);
    store.renameMap(old, spareName);
    TableParts.exchangeTrees(index, standIn);
    if (index instanceof MVPrimaryIndex rows) {
      long last = TableParts.lastRowId((MVPrimaryIndex) standIn).get();
      TableParts.lastRowId(rows).accumulateAndGet(last, Math::max);
    }
  }

  /**
   * H2 files a snapshot under its map, so the new trees have none. A writer that has waited thus
   * starts from the new rows, as it must; but repeatable reads are to keep seeing the old ones.
   */
  private void moveSnapshots(List<SessionLocal> still) {
    for (SessionLocal other : still) {
      if (!other.isClosed() && !other.getIsolationLevel().allowNonRepeatableRead()) {
        moveSnapshots(other.getTransaction());
      }
    }
  }

  private void moveSnapshots(Transaction transaction) {
    if (transaction.hasStatementDependencies()) {
      standIns.forEach(
          (index, standIn) ->
              FrozenMap.carry(
                  transaction.openMapX(standIn.getMVMap()),
                  transaction.openMapX(index.getMVMap())));
    }
  }

  @Override
  public void close() {
    fresh.close();
  }
}

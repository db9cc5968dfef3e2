package org.clappinq.h2.internal.bulk;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.api.ErrorCode;
import org.h2.command.ddl.Analyze;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.Schema;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.HasSQL;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code CLAPPINQ_LOAD}. In every mode it builds a whole {@link NewTable} out of sight
 * and then gives it the name, in one transaction on the catalogue.
 *
 * <p>An append copies the old rows rather than insert into the old table, because H2 2.4.240 cannot
 * open a database that died with uncommitted changes to a spatial index.
 */
public final class TableLoad {
  private final SqlCall call;
  private final SessionLocal session;
  private final Database database;
  private final Schema schema;
  private final String name;
  private final Table source;
  private final SourceRows rows;
  private final @Nullable Table old;
  private final boolean appends;

  private TableLoad(SqlCall call, Schema schema, String name, Table source, String mode) {
    this.call = call;
    this.schema = schema;
    this.name = name;
    this.source = source;
    session = call.session();
    database = session.getDatabase();
    rows = new SourceRows(session, source);
    old = schema.resolveTableOrView(session, name);
    appends = old != null && mode.equals("APPEND");
    if (!List.of("CREATE", "APPEND", "REPLACE").contains(mode)) {
      throw new IllegalArgumentException("mode must be CREATE, APPEND or REPLACE, not " + mode);
    }
    if (!(source instanceof MVTable)
        || source.getColumns().length < 2
        || source.getColumn(1).getType().getValueType() != Value.GEOMETRY) {
      throw new IllegalArgumentException(
          "The source must be a table that starts with a row number and a geometry");
    }
    if (old != null && mode.equals("CREATE")) {
      throw DbException.get(ErrorCode.TABLE_OR_VIEW_ALREADY_EXISTS_1, name);
    }
    if (old != null && (!(old instanceof MVTable) || old.isTemporary() || !hasTheName(old))) {
      throw SqlErrors.unfitTable(
          name + " is a view, link, synonym or temporary table; name an ordinary table");
    }
  }

  /** Loads the rows of a source table, and returns their number. */
  public static long run(SqlCall call, Value schemaName, Value name, Value source, Value mode) {
    SessionLocal session = call.session();
    Database database = session.getDatabase();
    Schema schema = database.getSchema(Arguments.text("schema", schemaName));
    session.getUser().checkSchemaOwner(schema);
    database.checkWritingAllowed();
    TableLoad load =
        new TableLoad(
            call,
            schema,
            Arguments.text("table", name),
            call.readableTable(source),
            Arguments.text("mode", mode));
    session.commit(true);
    MVStore store = database.getStore().getMvStore();
    MVStore.TxCounter pagesInUse = store.registerVersionUsage();
    try {
      Succession.dropAbandoned(session, schema);
      NewSpatialIndex.removeAbandoned(store);
      // An append leaves the table open to all, and locks it only if somebody does write to it.
      if (!load.attempt(false)) {
        load.attempt(true);
      }
      return load.rows.count();
    } finally {
      store.deregisterVersionUsage(pagesInUse);
    }
  }

  private boolean hasTheName(Table table) {
    return table.equals(schema.findTableOrView(session, name));
  }

  /** Returns false, with nothing changed, if the rows that it copied are out of date. */
  private boolean attempt(boolean lockFirst) {
    NewTable fresh = old != null && appends ? emptyCopyOf(old) : tableLikeTheSource();
    Succession succession =
        old == null ? null : new Succession(session, old, fresh.table(), appends);
    try {
      if (old != null && lockFirst) {
        old.lock(session, Table.EXCLUSIVE_LOCK);
      }
      long version = old == null ? 0 : old.getMaxDataModificationId();
      fill(fresh);
      enter(fresh, succession);
      if (old != null && appends && old.getMaxDataModificationId() != version && !lockFirst) {
        fresh.discard();
        return false;
      }
    } catch (RuntimeException failure) {
      try {
        fresh.discard();
      } catch (RuntimeException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    publish(fresh, succession);
    return true;
  }

  private NewTable tableLikeTheSource() {
    String columns =
        Arrays.stream(source.getColumns())
            .map(Column::getCreateSQL)
            .collect(Collectors.joining(", ", "(", ")"));
    return new NewTable(call, schema, "CREATE CACHED TABLE", columns);
  }

  private NewTable emptyCopyOf(Table table) {
    String definition = table.getCreateSQLForMeta();
    String quoted = table.getSQL(HasSQL.DEFAULT_SQL_FLAGS);
    int at = definition.indexOf(quoted);
    return new NewTable(
        call, schema, definition.substring(0, at), definition.substring(at + quoted.length()));
  }

  private void fill(NewTable fresh) {
    if (old != null && appends) {
      AppendedRows appended = new AppendedRows(session, source, old);
      appended.copyOldRows(fresh, rows.count());
      rows.forEach(row -> fresh.insert(appended.fit(row)));
    } else {
      fresh.indexKey(fresh.table().getColumn(0), rows.count());
      fresh.indexGeometry(fresh.table().getColumn(1), rows.count());
      rows.forEach(fresh::insert);
    }
    fresh.write();
  }

  /** Takes the last steps that can fail, and the locks under which the rest cannot. */
  private void enter(NewTable fresh, @Nullable Succession succession) {
    Table table = fresh.table();
    fresh.register();
    if (!Objects.equals(schema.resolveTableOrView(session, name), old)) {
      throw SqlErrors.retry(name + " was created, altered or dropped meanwhile; load it again");
    }
    if (!appends) {
      SchemaChanges.execute(
          session,
          "ALTER TABLE %s ADD PRIMARY KEY(%s)"
              .formatted(
                  table.getSQL(HasSQL.DEFAULT_SQL_FLAGS),
                  table.getColumn(0).getSQL(HasSQL.DEFAULT_SQL_FLAGS)));
    }
    Analyze.analyzeTable(session, table, database.getSettings().analyzeSample, false);
    if (old != null && succession != null) {
      succession.prepare();
      old.lock(session, Table.EXCLUSIVE_LOCK);
    }
    // With all else on disk, the few changes that follow go into one checkpoint together.
    database.getStore().getMvStore().commit();
    call.checkCancelled();
  }

  private void publish(NewTable fresh, @Nullable Succession succession) {
    if (old == null || succession == null) {
      database.renameSchemaObject(session, fresh.table(), name);
      fresh.commit();
    } else {
      // Dropping cannot be undone, so it follows the commit; no writer may slip in between.
      WriteAccess.keepLock(session, old);
      try {
        succession.complete();
        fresh.commit();
        Succession.drop(session, old);
      } finally {
        old.unlock(session);
      }
    }
    SchemaChanges.commitDurably(session);
  }
}

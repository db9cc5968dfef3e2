package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintReferential;
import org.h2.engine.Database;
import org.h2.engine.DbObject;
import org.h2.engine.Right;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.jdbc.JdbcException;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.schema.Schema;
import org.h2.schema.SchemaObject;
import org.h2.schema.TriggerObject;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.table.TableSynonym;
import org.h2.table.TableView;
import org.h2.util.HasSQL;
import org.h2.util.StringUtils;

/**
 * Hands an old table's name, and all that hangs on it, to its heir: grants, indexes, constraints,
 * foreign keys to it, triggers, views, synonyms and comments. Whatever can fail happens in {@link
 * #prepare}, which touches only the heir.
 */
final class Succession {
  /** A table so named has been replaced, and only waits to be dropped. */
  private static final String REPLACED = "CLAPPINQ_REPLACED_";

  private final SessionLocal session;
  private final Database database;
  private final Table old;
  private final Table heir;
  private final boolean keepsKeys;

  /** What belongs to the old table, and the copy that is to take its name. */
  private final Map<SchemaObject, SchemaObject> copies = new LinkedHashMap<>();

  /**
   * Plans a succession.
   *
   * @param keepsKeys whether the heir has the old rows and takes over their primary key
   */
  Succession(SessionLocal session, Table old, Table heir, boolean keepsKeys) {
    this.session = session;
    this.old = old;
    this.heir = heir;
    this.keepsKeys = keepsKeys;
    database = session.getDatabase();
  }

  /** Drops the tables that were replaced just before an earlier process died. */
  static void dropAbandoned(SessionLocal session, Schema schema) {
    session.getDatabase().lockMeta(session);
    for (Table table : List.copyOf(schema.getAllTablesAndViews(null))) {
      if (table.getName().startsWith(REPLACED) && !table.isLockedExclusively()) {
        drop(session, table);
      }
    }
    session.commit(true);
  }

  /** Drops a replaced table, rows first: else a crash could leave H2 an index to rebuild. */
  static void drop(SessionLocal session, Table table) {
    table.getScanIndex(session).truncate(session);
    session.getDatabase().removeSchemaObject(session, table);
  }

  /** Gives the heir its copies, or says what stands in the way. */
  void prepare() {
    Table dependent = database.getDependentTable(old, old);
    if (dependent != null || !old.getDependentMaterializedViews().isEmpty()) {
      throw refusal(
          dependent != null ? dependent : old.getDependentMaterializedViews().get(0),
          "it is defined by a query of the table");
    }
    // Foreign keys last, since each needs the key that it refers to.
    List<DbObject> children = old.getChildren();
    children.sort(Comparator.comparing(child -> child instanceof ConstraintReferential));
    for (DbObject child : children) {
      try {
        inherit(child);
      } catch (DbException e) {
        throw e.getSQLException().getSQLState().equals("55000") ? e : refusal(child, reason(e));
      }
    }
    heir.setComment(old.getComment());
    for (Column column : heir.getColumns()) {
      Column before = old.findColumn(column.getName());
      column.setComment(before == null ? null : before.getComment());
    }
  }

  private void inherit(DbObject child) {
    if (child instanceof Right right) {
      SchemaChanges.execute(session, right.getCreateSQLForCopy(heir, null));
    } else if (child instanceof TableView view) {
      session.prepare(view.getQuerySQL().replace(sql(old), sql(heir)));
    } else if (child instanceof MVSpatialIndex index) {
      SpatialIndexing.spatialIndexes(heir).stream()
          .filter(candidate -> !copies.containsValue(candidate))
          .findFirst()
          .ifPresent(copy -> copies.put(index, copy));
    } else if (child instanceof Index index && isWanted(index)) {
      copies.put(index, index.getSchema().getIndex(copy(index)));
    } else if (child instanceof Constraint constraint && isWanted(constraint)) {
      copies.put(constraint, constraint.getSchema().getConstraint(copy(constraint)));
    } else if (child instanceof TriggerObject trigger) {
      copies.put(trigger, trigger.getSchema().findTrigger(copy(trigger)));
    }
  }

  /** An index on a column that is gone goes with it. */
  private boolean isWanted(Index index) {
    return !index.getIndexType().isScan()
        && !index.getIndexType().isPrimaryKey()
        && !index.getIndexType().getBelongsToConstraint()
        && Arrays.stream(index.getColumns()).allMatch(c -> heir.doesColumnExist(c.getName()));
  }

  private boolean isWanted(Constraint constraint) {
    if (!keepsKeys
        && constraint instanceof ConstraintReferential foreignKey
        && foreignKey.getRefTable().equals(old)
        && foreignKey.getReferencedConstraint().getConstraintType()
            == Constraint.Type.PRIMARY_KEY) {
      throw refusal(constraint, "it refers to the primary key, and the rows are numbered anew");
    }
    return keepsKeys || constraint.getConstraintType() != Constraint.Type.PRIMARY_KEY;
  }

  /** Makes the heir's copy of something, and returns its name for the time being. */
  private String copy(SchemaObject original) {
    String name = SchemaChanges.freshName("CLAPPINQ_NEW_");
    String quoted = sql(original.getSchema()) + "." + StringUtils.quoteIdentifier(name);
    String statement =
        original instanceof ConstraintReferential key && !key.getTable().equals(old)
            ? key.getCreateSQLForCopy(key.getTable(), heir, quoted, false)
            : original.getCreateSQLForCopy(heir, quoted);
    try {
      // H2 writes constraints for rows that are known to keep them.
      SchemaChanges.execute(session, statement.replaceFirst(" NOCHECK$", ""));
    } catch (DbException e) {
      throw refusal(original, reason(e).replace(name, original.getName()));
    }
    return name;
  }

  /** Swaps the names and turns everything to the heir. The caller commits, then drops the old. */
  void complete() {
    List<TableView> views = new ArrayList<>(old.getDependentViews());
    List<DbObject> children = old.getChildren();
    Schema schema = old.getSchema();
    String name = old.getName();
    String replaced = SchemaChanges.freshName(REPLACED);
    // Between these two lines the name is nobody's, so the slower work on disk comes after both.
    schema.rename(old, replaced);
    schema.rename(heir, name);
    copies.forEach(
        (original, copy) -> {
          String originalName = original.getName();
          original.getSchema().rename(original, SchemaChanges.freshName(REPLACED));
          copy.getSchema().rename(copy, originalName);
        });
    for (DbObject child : children) {
      if (child instanceof Right right) {
        database.removeDatabaseObject(session, right);
      } else if (child instanceof TableSynonym synonym) {
        synonym.updateSynonymFor();
      }
    }
    views.forEach(view -> view.recompile(session, true, true));
    record(old);
    record(heir);
  }

  private void record(Table table) {
    table.getConstraints().forEach(Constraint::rebuild);
    database.updateMeta(session, table);
    for (DbObject child : table.getChildren()) {
      if (child.getCreateSQL() != null) {
        database.updateMeta(session, child);
      }
    }
    table.setModified();
  }

  private String reason(DbException e) {
    return ((JdbcException) e.getSQLException())
        .getOriginalMessage()
        .replace(heir.getName(), old.getName());
  }

  private DbException refusal(DbObject obstacle, String reason) {
    return SqlErrors.unfitTable(
        "%s stays as it was, because %s would not survive the load (%s); change or drop that first"
            .formatted(Names.sql(old), Names.sql(obstacle), reason));
  }

  private static String sql(HasSQL named) {
    return named.getSQL(HasSQL.DEFAULT_SQL_FLAGS);
  }
}

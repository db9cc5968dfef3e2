package org.clappinq.h2.internal.bulk;

import static org.clappinq.h2.internal.bulk.SourceRows.GEOMETRY;
import static org.clappinq.h2.internal.bulk.SourceRows.NUMBER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.series.TableParts;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintCheck;
import org.h2.engine.Constants;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Column;
import org.h2.value.DataType;
import org.h2.value.ExtTypeInfoGeometry;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a plain table gets when it is replaced by a file that does not fit it: the
 * file's, in its order, each with the table's type for as long as that holds the values.
 *
 * <p>A table is plain if a load could have made its columns, and no trigger or foreign key counts
 * on them.
 */
final class ColumnChange {
  private static final Set<Integer> LOADED_TYPES =
      Set.of(
          Value.INTEGER,
          Value.BIGINT,
          Value.DOUBLE,
          Value.BOOLEAN,
          Value.DATE,
          Value.TIMESTAMP,
          Value.TIMESTAMP_TZ);

  private final SessionLocal session;
  private final MVTable table;
  private final List<Column> columns;

  private ColumnChange(SessionLocal session, MVTable table, List<Column> columns) {
    this.session = session;
    this.table = table;
    this.columns = columns;
  }

  /** Returns null if the table keeps its columns, and refuses what a constraint would not bear. */
  static @Nullable ColumnChange plan(SessionLocal session, SourceRows source, MVTable table) {
    if (!isPlain(table, source.columns())) {
      return null;
    }
    List<Column> columns = keptOrNew(session, source, table);
    if (columns.size() == table.getColumns().length
        && columns.stream().allMatch(column -> column.getTable().equals(table))) {
      return null;
    }
    ColumnChange change = new ColumnChange(session, table, columns);
    Definition.constraints(table).forEach(change::requireColumnsOf);
    return change;
  }

  private static boolean isPlain(MVTable table, Column[] source) {
    Column[] own = table.getColumns();
    Index key = table.findPrimaryKey();
    return own.length > GEOMETRY
        && key != null
        && Arrays.asList(key.getColumns()).equals(List.of(own[NUMBER]))
        && own[NUMBER].equals(table.findColumn(source[NUMBER].getName()))
        && own[GEOMETRY].equals(table.findColumn(source[GEOMETRY].getName()))
        && Arrays.stream(own).allMatch(ColumnChange::isPlain)
        && Definition.triggers(table).isEmpty()
        && !RowByRow.isNeededFor(table, 0);
  }

  private static boolean isPlain(Column column) {
    int type = column.getType().getValueType();
    boolean loadedType =
        column.getColumnId() == GEOMETRY
            ? type == Value.GEOMETRY
            : LOADED_TYPES.contains(type)
                || ((type == Value.VARCHAR || type == Value.VARCHAR_IGNORECASE)
                    && column.getType().getPrecision() == Constants.MAX_STRING_LENGTH);
    return loadedType
        && (column.isNullable() || column.getColumnId() == NUMBER)
        && column.getVisible()
        && !column.isIdentity()
        && column.getDomain() == null
        && column.getDefaultExpression() == null
        && column.getOnUpdateExpression() == null;
  }

  /** Returns for each of the source's columns the table's if that holds it, or else itself. */
  private static List<Column> keptOrNew(SessionLocal session, SourceRows source, MVTable table) {
    Column[] given = source.columns();
    List<Column> columns = new ArrayList<>();
    List<Integer> doubtful = new ArrayList<>();
    for (int i = 0; i < given.length; i++) {
      Column own = table.findColumn(given[i].getName());
      columns.add(own == null || (i == GEOMETRY && !holdsShapesOf(own, given[i])) ? given[i] : own);
      if (own != null && i > GEOMETRY && !own.getType().equals(given[i].getType())) {
        doubtful.add(i);
      }
    }
    if (!doubtful.isEmpty()) {
      source.forEach(
          values -> {
            for (int i : doubtful) {
              if (!isOfKind(values[i], columns.get(i).getType().getValueType())
                  || Fit.of(values[i], columns.get(i), session) == null) {
                columns.set(i, given[i]);
              }
            }
          });
    }
    return columns;
  }

  /** INSERT would also take 1 for TRUE, and give or take a time zone by the session's. */
  private static boolean isOfKind(Value value, int type) {
    int own = value.getValueType();
    return own == Value.NULL
        || own == type
        || DataType.isCharacterStringType(type)
        || (DataType.isNumericType(own) && DataType.isNumericType(type))
        || (own == Value.DATE && type == Value.TIMESTAMP);
  }

  private static boolean holdsShapesOf(Column own, Column given) {
    return !(own.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry declared)
        || (given.getType().getExtTypeInfo() instanceof ExtTypeInfoGeometry offered
            && (declared.getType() == 0 || declared.getType() == offered.getType())
            && (declared.getSrid() == null || declared.getSrid().equals(offered.getSrid())));
  }

  private void requireColumnsOf(Constraint constraint) {
    for (Column used : constraint.getReferencedColumns(table)) {
      if (isGone(used)) {
        throw Definition.refusal(table, constraint, "the file has no column " + Names.sql(used));
      }
      if (constraint instanceof ConstraintCheck && !columns.contains(used)) {
        throw Definition.refusal(
            table, constraint, "the file needs another type for " + Names.sql(used));
      }
    }
  }

  private boolean isGone(Column own) {
    return columns.stream().noneMatch(column -> own.equals(table.findColumn(column.getName())));
  }

  List<Column> columns() {
    return columns;
  }

  /**
   * Changes the table, and drops the indexes on columns that are gone. Those that stay remain the
   * same objects, since constraints and indexes hold them.
   */
  void apply() {
    for (Index index : List.copyOf(table.getIndexes())) {
      if (!index.getIndexType().isScan()
          && Arrays.stream(index.getColumns()).anyMatch(this::isGone)) {
        session.getDatabase().removeSchemaObject(session, index);
      }
    }
    Column[] changed = new Column[columns.size()];
    for (int i = 0; i < changed.length; i++) {
      Column wanted = columns.get(i);
      Column own = table.findColumn(wanted.getName());
      changed[i] = own != null ? own : new Column(wanted.getName(), wanted.getType());
      changed[i].setType(wanted.getType());
    }
    TableParts.setColumns(StoredRows.indexOf(table), changed);
    session.getDatabase().updateMeta(session, table);
    table.setModified();
  }
}

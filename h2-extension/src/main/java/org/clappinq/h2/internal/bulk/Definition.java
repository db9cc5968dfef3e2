package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintReferential;
import org.h2.engine.DbObject;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.TriggerObject;
import org.h2.table.Column;
import org.h2.table.Table;

/** What a table is declared to be, noted before long work to see afterwards that it still is. */
final class Definition {
  private final MVTable table;
  private final List<Object> parts;

  Definition(MVTable table) {
    this.table = table;
    parts = partsOf(table);
  }

  private static List<Object> partsOf(Table table) {
    List<Object> parts = new ArrayList<>(table.getIndexes());
    parts.addAll(constraints(table));
    parts.addAll(triggers(table));
    for (Column column : table.getColumns()) {
      // H2 measures the selectivity anew whenever it likes.
      parts.add(column.getCreateSQL(true).replaceFirst(" SELECTIVITY \\d+", ""));
    }
    return parts;
  }

  MVTable table() {
    return table;
  }

  void requireUnchanged() {
    requireValid(table);
    if (!parts.equals(partsOf(table))) {
      throw SqlErrors.retry(Names.sql(table) + " was altered meanwhile; try again");
    }
  }

  /** Refuses a table that is no more. ALTER TABLE, too, may put another in its place. */
  static void requireValid(Table table) {
    if (!table.isValid()) {
      throw SqlErrors.retry("The table was altered or dropped meanwhile; try again");
    }
  }

  /** Returns the table's own constraints, and the foreign keys of other tables to it. */
  static List<Constraint> constraints(Table table) {
    List<Constraint> constraints = new ArrayList<>();
    table.getConstraints().forEach(constraints::add);
    return constraints;
  }

  /** Returns the foreign keys from and to a table. */
  static Stream<ConstraintReferential> foreignKeys(Table table) {
    return constraints(table).stream()
        .filter(ConstraintReferential.class::isInstance)
        .map(ConstraintReferential.class::cast);
  }

  static List<TriggerObject> triggers(Table table) {
    return table.getTriggers() == null ? List.of() : List.copyOf(table.getTriggers());
  }

  /** Returns the error for a change that something which hangs on the table would not survive. */
  static DbException refusal(Table table, DbObject obstacle, String reason) {
    return SqlErrors.unfitTable(
        "%s stays as it was, because %s would not survive (%s); change or drop that first"
            .formatted(Names.sql(table), Names.sql(obstacle), reason));
  }
}

package org.clappinq.h2.internal.call;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.h2.command.Command;
import org.h2.engine.DbObject;
import org.h2.engine.SessionLocal;
import org.h2.expression.ExpressionVisitor;
import org.h2.schema.Schema;
import org.h2.table.QueryExpressionTable;
import org.h2.table.Table;
import org.h2.table.TableView;
import org.h2.util.StringUtils;

/**
 * Keeps a view's search on the view's own table. H2 stores a view with each table's schema spelt
 * out, but a name in quotes is mere text to it, which would follow the reader's {@code SET SCHEMA}.
 * Nor does it tell a function who is calling, so the statement's views are searched for that text.
 */
final class NamesInViews {
  private NamesInViews() {}

  /** Returns the table that a name means, given the one that the session's schema makes of it. */
  static Table meant(SessionLocal session, String name, Table found) {
    Command statement = session.getCurrentCommand();
    if (statement == null || !hasNamesake(session, found)) {
      return found;
    }
    String literal = StringUtils.quoteStringSQL(name);
    List<TableView> callers =
        reachable(statement.getDependencies()).stream()
            .filter(TableView.class::isInstance)
            .map(TableView.class::cast)
            .filter(view -> hasArgument(view.getQuerySQL(), literal))
            .toList();
    List<TableView> misled =
        callers.stream().filter(view -> !ownTable(session, view, found).equals(found)).toList();
    if (misled.isEmpty() || Names.hasSchema(session, name)) {
      return found;
    }
    Table own = ownTable(session, misled.get(0), found);
    // As a database opens, H2 itself compiles every view in the main schema.
    if (own.getSchema().equals(session.getDatabase().getMainSchema())
        && callers.stream().allMatch(view -> ownTable(session, view, found).equals(own))
        && !statement.toString().contains(literal)
        && layout(own).equals(layout(found))) {
      return own;
    }
    throw SqlErrors.unfitTable(
        "The view %s names %s, which could mean %s or %s; define it with the table's schema"
            .formatted(Names.sql(misled.get(0)), literal, Names.sql(own), Names.sql(found)));
  }

  private static boolean hasNamesake(SessionLocal session, Table table) {
    for (Schema schema : session.getDatabase().getAllSchemasNoMeta()) {
      if (!schema.equals(table.getSchema())
          && schema.findTableOrView(session, table.getName()) != null) {
        return true;
      }
    }
    return false;
  }

  /** H2's own list leaves out the views that another view or a derived table reads. */
  private static Set<DbObject> reachable(Set<DbObject> dependencies) {
    Set<DbObject> seen = new HashSet<>();
    Deque<DbObject> waiting = new ArrayDeque<>(dependencies);
    while (!waiting.isEmpty()) {
      DbObject next = waiting.pop();
      if (seen.add(next)
          && next instanceof QueryExpressionTable table
          && table.getQuery() != null) {
        HashSet<DbObject> inner = new HashSet<>();
        table.getQuery().isEverything(ExpressionVisitor.getDependenciesVisitor(inner));
        waiting.addAll(inner);
      }
    }
    return seen;
  }

  private static boolean hasArgument(String sql, String literal) {
    return sql.contains("(" + literal) || sql.contains(", " + literal);
  }

  private static Table ownTable(SessionLocal session, TableView view, Table found) {
    Table own = view.getSchema().findTableOrView(session, found.getName());
    if (own == null) {
      own = session.getDatabase().getMainSchema().findTableOrView(session, found.getName());
    }
    return own == null ? found : own;
  }

  /** The statement was prepared for the columns of the table that the session found. */
  private static List<String> layout(Table table) {
    return Arrays.stream(table.getVisibleColumns())
        .map(column -> column.getName() + " " + column.getType().getTraceSQL())
        .toList();
  }
}

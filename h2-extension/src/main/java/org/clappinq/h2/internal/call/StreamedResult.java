package org.clappinq.h2.internal.call;

import java.util.Iterator;
import java.util.List;
import org.h2.engine.SessionLocal;
import org.h2.expression.Expression;
import org.h2.expression.ExpressionColumn;
import org.h2.result.LazyResult;
import org.h2.table.Column;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** A table function's rows, made as H2 asks for them, so that no second copy is ever held. */
public final class StreamedResult extends LazyResult {
  private final Iterable<Value[]> rows;
  private final int columnCount;
  private @Nullable Iterator<Value[]> rest;

  public StreamedResult(SessionLocal session, List<Column> columns, Iterable<Value[]> rows) {
    super(session, expressions(session, columns));
    this.rows = rows;
    columnCount = columns.size();
  }

  private static Expression[] expressions(SessionLocal session, List<Column> columns) {
    Expression[] expressions = new Expression[columns.size()];
    for (int i = 0; i < expressions.length; i++) {
      expressions[i] = new ExpressionColumn(session.getDatabase(), columns.get(i));
    }
    return expressions;
  }

  @Override
  protected Value @Nullable [] fetchNextRow() {
    try {
      if (rest == null) {
        rest = rows.iterator();
      }
      return rest.hasNext() ? rest.next() : null;
    } catch (RuntimeException failure) {
      throw SqlErrors.translate(failure);
    }
  }

  @Override
  public int getVisibleColumnCount() {
    return columnCount;
  }

  @Override
  public void reset() {
    super.reset();
    rest = null;
  }
}

package org.clappinq.h2.internal.search;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.value.Value;
import org.h2.value.ValueNull;

/** The answers to one query after another, each row led by its query's key. */
final class JoinedRows implements Iterator<Value[]> {
  private final SqlCall call;
  private final OrderedQueries queries;
  private final Function<Value, Iterator<Value[]>> search;
  private Value queryId = ValueNull.INSTANCE;
  private Iterator<Value[]> answer = Collections.emptyIterator();

  JoinedRows(SqlCall call, QueryTable queries, Function<Value, Iterator<Value[]>> search) {
    this.call = call;
    this.queries = new OrderedQueries(call, queries);
    this.search = search;
  }

  @Override
  public boolean hasNext() {
    while (!answer.hasNext()) {
      call.checkCancelled();
      OrderedQueries.Query query = queries.next();
      if (query == null) {
        return false;
      }
      queryId = query.id();
      answer = answer(query.geometry());
    }
    return true;
  }

  private Iterator<Value[]> answer(Value geometry) {
    try {
      return search.apply(geometry);
    } catch (IllegalArgumentException e) {
      throw SqlErrors.translate(e, "Query " + queryId.getString() + ": ");
    }
  }

  @Override
  public Value[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Value[] found = answer.next();
    Value[] joined = new Value[found.length + 1];
    joined[0] = queryId;
    System.arraycopy(found, 0, joined, 1, found.length);
    return joined;
  }
}

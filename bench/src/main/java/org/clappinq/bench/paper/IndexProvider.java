package org.clappinq.bench.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.Candidates;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.h2.shared.DirectSearch;

/** Answers straight from a planar table's R-tree, and adds up what that costs. */
final class IndexProvider implements Provider {
  private final DirectSearch table;
  private long pages;
  private long nanos;

  IndexProvider(DirectSearch table) {
    this.table = table;
  }

  @Override
  public ReferenceSystem describe() {
    return new ReferenceSystem(0, table.metric());
  }

  @Override
  public Answer answer(Request request) {
    long start = System.nanoTime();
    DirectSearch.Walk walk = table.walkFrom(request.cloak().centre());
    Clappinq.Query query =
        new Clappinq.Query(
            table.metric(),
            request.cloak(),
            request.k(),
            request.confidence(),
            request.minRadius());
    Clappinq.Result<?> result = Clappinq.answer(query, walk.rows());
    nanos += System.nanoTime() - start;
    pages += walk.pagesRead().getAsInt();
    Candidates<?> found = result.rows();
    return new Answer(
        result.region().radius(),
        IntStream.range(0, found.size())
            .mapToObj(i -> new Row(new Position(found.x(i), found.y(i)), List.of(), List.of()))
            .toList());
  }

  long pages() {
    return pages;
  }

  double micros() {
    return nanos / 1e3;
  }
}

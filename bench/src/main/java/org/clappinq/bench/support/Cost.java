package org.clappinq.bench.support;

import org.clappinq.core.Cloak;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.h2.shared.DirectSearch;

/** What one search without JDBC read and returned. */
public record Cost(int pages, int rows) {
  /** Answers a cloak by Clappinq. */
  public static Cost ofClappinq(DirectSearch table, Cloak cloak, int k, double confidence) {
    DirectSearch.Walk walk = table.walkFrom(cloak.centre());
    Clappinq.Query query = new Clappinq.Query(table.metric(), cloak, k, confidence, 0);
    int rows = Clappinq.answer(query, walk.rows()).rows().size();
    return new Cost(walk.pagesRead().getAsInt(), rows);
  }

  /** Answers a cloak by Casper, which knows only k = 1 on the plane. */
  public static Cost ofCasper(DirectSearch table, Cloak cloak) {
    Casper.Answer answer = Casper.answer(table, cloak);
    return new Cost(answer.pages(), answer.rows().size());
  }
}

package org.clappinq.h2.shared;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntSupplier;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.Searcher;
import org.clappinq.h2.internal.search.TreeWalk;
import org.clappinq.h2.internal.search.WindowWalk;

/**
 * A table of an embedded database, searched without SQL so that benchmarks can time a search alone
 * and count its pages. Nobody may change the table meanwhile.
 */
public final class DirectSearch {
  /** The rows nearest first, and how many pages of the index have been read for them so far. */
  public record Walk(NearestFirst<?> rows, IntSupplier pagesRead) {}

  /** Where the rows in a rectangle are, and how many pages of the index were read for them. */
  public record Window(List<Position> rows, int pagesRead) {}

  private final Searcher table;

  /** Opens a table, named as in SQL. */
  public DirectSearch(Connection connection, String table) throws SQLException {
    this.table = SqlCall.run(connection, call -> Searcher.open(call, table));
  }

  /** Returns the table's metric. */
  public Metric metric() {
    return table.metric();
  }

  /** Starts a walk. */
  public Walk walkFrom(Position origin) {
    TreeWalk walk = table.walkFrom(origin);
    return new Walk(walk, walk::pagesRead);
  }

  /** Reads a rectangle. */
  public Window window(Cloak rectangle) {
    WindowWalk walk = new WindowWalk(table, rectangle);
    return new Window(walk.rows(), walk.pagesRead());
  }
}

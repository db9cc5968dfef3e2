package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.Candidates;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.SearchCall;
import org.clappinq.h2.internal.search.SearchCall.Answer;
import org.clappinq.h2.internal.search.SearchCall.Figure;
import org.clappinq.h2.internal.search.SearchCall.Kind;
import org.clappinq.h2.internal.search.SearchCall.Search;
import org.clappinq.h2.internal.search.TreeWalk;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueInteger;

/**
 * {@code KNN(table, point, k [, filter_column, filter_value])}: the k rows nearest to a point, with
 * {@code KNN_RANK} and {@code KNN_DISTANCE}. It takes a true position, so it is for one's own
 * database.
 */
public final class KnnFunction {
  static final Kind KIND =
      new Kind(
          "The position",
          "k [, filter_column, filter_value]",
          3,
          List.of(
              new Figure("KNN_RANK", TypeInfo.TYPE_INTEGER),
              new Figure("KNN_DISTANCE", TypeInfo.TYPE_DOUBLE)),
          KnnFunction::read);

  private KnnFunction() {}

  /** Called by H2. */
  public static FunctionResult call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(
        connection, call -> new SearchCall(call, KIND, "KNN(table, point", arguments).single());
  }

  private static Search read(Value[] arguments) {
    int k = Arguments.k(arguments[2]);
    return (table, point) -> {
      Position position = point.point();
      Space.of(table.metric()).check(position.x(), position.y());
      Candidates<TreeWalk.Found> rows = new Candidates<>();
      TreeWalk walk = table.walkFrom(position);
      while (rows.size() < k && walk.nextWithin(Double.POSITIVE_INFINITY)) {
        rows.add(walk);
      }
      return new Answer(
          rows, i -> new Value[] {ValueInteger.get(i + 1), SearchCall.distance(rows.distance(i))});
    };
  }
}

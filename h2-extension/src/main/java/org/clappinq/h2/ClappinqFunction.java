package org.clappinq.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.h2.internal.call.FunctionResult;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.CloakArguments;
import org.clappinq.h2.internal.search.SearchCall;
import org.clappinq.h2.internal.search.SearchCall.Answer;
import org.clappinq.h2.internal.search.SearchCall.Figure;
import org.clappinq.h2.internal.search.SearchCall.Kind;
import org.clappinq.h2.internal.search.SearchCall.Search;
import org.h2.value.TypeInfo;
import org.h2.value.Value;

/**
 * {@code CLAPPINQ(table, cloak, k [, confidence [, min_radius [, filter_column, filter_value]]])}:
 * the rows among which every point of the cloak finds its k nearest, with {@code KNN_DISTANCE} from
 * the cloak's centre and the {@code KNOWN_RADIUS} up to which no row is missing.
 */
public final class ClappinqFunction {
  static final Kind KIND =
      new Kind(
          "The cloak",
          "k [, confidence [, min_radius [, filter_column, filter_value]]]",
          CloakArguments.FILTER_AT,
          List.of(
              new Figure("KNN_DISTANCE", TypeInfo.TYPE_DOUBLE),
              new Figure("KNOWN_RADIUS", TypeInfo.TYPE_DOUBLE)),
          ClappinqFunction::read);

  private ClappinqFunction() {}

  /** Called by H2. */
  public static FunctionResult call(Connection connection, Value... arguments) throws SQLException {
    return SqlCall.run(
        connection,
        call -> new SearchCall(call, KIND, "CLAPPINQ(table, cloak", arguments).single());
  }

  private static Search read(Value[] arguments) {
    CloakArguments asked = CloakArguments.read(arguments);
    return (table, cloak) -> {
      var result = asked.answer(table, cloak, Limits.MAX_ROWS);
      Value radius = SearchCall.distance(result.region().radius());
      return new Answer(
          result.rows(), i -> new Value[] {SearchCall.distance(result.rows().distance(i)), radius});
    };
  }
}

package org.clappinq.h2.internal.search;

import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.GeometryArgument;
import org.h2.value.Value;

/** What {@code CLAPPINQ} and its other forms ask of each cloak. */
public record CloakArguments(int k, double confidence, double minRadius) {
  /** The index of filter_column, which follows these. */
  public static final int FILTER_AT = 5;

  /** Reads and checks them, given all of a call's arguments. */
  public static CloakArguments read(Value[] arguments) {
    int k = Arguments.k(arguments[2]);
    double confidence = arguments.length > 3 ? Arguments.number("confidence", arguments[3]) : 1;
    double minRadius = arguments.length > 4 ? Arguments.number("min_radius", arguments[4]) : 0;
    return new CloakArguments(
        k, Limits.checkConfidence(confidence), Limits.checkDistance("min_radius", minRadius));
  }

  /** Answers a cloak that is in the table's SRID, with so many rows at most. */
  public Clappinq.Result<TreeWalk.Found> answer(
      Searcher table, GeometryArgument cloak, int maxRows) {
    var query = new Clappinq.Query(table.metric(), cloak.box(), k, confidence, minRadius);
    return Clappinq.answer(query, table.walkFrom(query.cloak().centre(), maxRows));
  }
}

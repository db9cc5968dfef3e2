package org.clappinq.h2.internal.search;

import java.util.Objects;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.GeometryArgument;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.result.Row;
import org.h2.table.Table;
import org.h2.value.Value;

/** Answers a cloak with packed rows, nearest first. */
public final class PackedSearch {
  private static final String USAGE =
      "CLAPPINQ_PACKED(table, cloak, k [, confidence [, min_radius [, filter_column, filter_value "
          + PackOptions.SIGNATURE
          + "]]])";

  private static final int FEWEST_ARGUMENTS = 3;

  private PackedSearch() {}

  /** Answers the arguments of {@code CLAPPINQ_PACKED}. */
  public static byte[] answer(SqlCall call, Value[] arguments) {
    int filterAt = CloakArguments.FILTER_AT;
    Arguments.checkCount(USAGE, arguments, FEWEST_ARGUMENTS, filterAt, PackOptions.COUNT);
    Table readable = call.readableTable(arguments[0]);
    CloakArguments asked = CloakArguments.read(arguments);
    PackOptions options = PackOptions.read(call, readable, arguments, filterAt + 2);
    Searcher searcher = Searcher.open(call, readable, arguments, filterAt);
    PlaceTable table = searcher.table();
    GeometryArgument cloak = table.inOwnSrid(new GeometryArgument("The cloak", arguments[1]));
    var answer = asked.answer(searcher, cloak, options.cap().rows());
    AnswerPacker packer = new AnswerPacker(table, options);
    for (int i = 0; i < answer.rows().size(); i++) {
      call.checkCancelledAtTimes();
      TreeWalk.Found found = answer.rows().row(i);
      Row row = searcher.rowOf(found);
      Footprint at =
          found.isShape()
              ? table.footprint(found.key(), row, table.geometryOf(row))
              : new Footprint(answer.rows().x(i), answer.rows().y(i), null);
      packer.add(row, Objects.requireNonNull(at));
    }
    return packer.finish(answer.region().radius());
  }
}

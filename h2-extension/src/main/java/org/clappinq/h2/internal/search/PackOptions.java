package org.clappinq.h2.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueNull;

/**
 * The last arguments of a function that packs its answer. Each may be NULL, or left out.
 *
 * @param columns those to pack besides the geometry and the key
 */
public record PackOptions(List<Column> columns, AnswerCap cap) {
  /** Their part of a signature. */
  public static final String SIGNATURE = "[, columns [, max_rows [, max_bytes]]]";

  /** How many there can be. */
  public static final int COUNT = 3;

  static PackOptions read(SqlCall call, Table table, Value[] arguments, int at) {
    return new PackOptions(
        columns(call, table, Arguments.optional(arguments, at)),
        new AnswerCap(
            cap("max_rows", Arguments.optional(arguments, at + 1), AnswerCap.LARGEST.rows()),
            cap("max_bytes", Arguments.optional(arguments, at + 2), AnswerCap.LARGEST.bytes())));
  }

  private static List<Column> columns(SqlCall call, Table table, Value names) {
    if (names instanceof ValueNull) {
      return List.of(table.getVisibleColumns());
    }
    if (!(names instanceof ValueArray array)) {
      throw new IllegalArgumentException(
          "columns must be an array of names, such as ARRAY['name', 'category']");
    }
    List<Column> columns = new ArrayList<>();
    for (Value name : array.getList()) {
      columns.add(Names.column(call.session(), table, Arguments.text("A column's name", name)));
    }
    return columns;
  }

  private static int cap(String name, Value value, int otherwise) {
    return value instanceof ValueNull ? otherwise : (int) Arguments.number(name, value);
  }
}

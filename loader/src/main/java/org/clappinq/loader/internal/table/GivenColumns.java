package org.clappinq.loader.internal.table;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.loader.internal.notation.ColumnChoice;
import org.clappinq.loader.internal.position.Claim;
import org.clappinq.loader.internal.position.Claims;
import org.clappinq.loader.internal.position.TableSample;
import org.clappinq.loader.shared.Hints;

/** The position's columns as the caller names them: x and y, one for both, or none. */
final class GivenColumns {
  private final List<ColumnChoice> columns;

  GivenColumns(Hints hints) {
    columns =
        Stream.of(hints.x(), hints.y(), hints.geometry())
            .filter(Objects::nonNull)
            .map(ColumnChoice::new)
            .toList();
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  /** Returns whether they need a header. */
  boolean areNames() {
    return columns.stream().anyMatch(ColumnChoice::isName);
  }

  /** Returns their claim, or none if the table lacks one of them. */
  List<Claim> claims(TableSample table) {
    List<String> names = table.names();
    List<Integer> found = columns.stream().map(column -> column.indexIn(names)).toList();
    return found.contains(-1)
        ? List.of()
        : List.of(Claims.given(table, found.get(0), found.get(found.size() - 1)));
  }

  String whyNotFound(TableSample table, String among) {
    List<String> absent =
        columns.stream()
            .filter(column -> column.indexIn(table.names()) < 0)
            .map(ColumnChoice::text)
            .toList();
    return absent.isEmpty()
        ? columns.stream()
            .map(ColumnChoice::text)
            .collect(Collectors.joining(" and ", "there are no coordinates in column ", among))
        : "there is no column "
            + String.join(" or ", absent)
            + among
            + ". Give a column's name, or its position from 1";
  }
}

package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The columns of a table, spelt as a {@link Row} spells them.
 *
 * @param columns all that a row has, in order
 * @param keyColumns those that together tell one row from another; empty if the table has no key
 * @param geometryColumn the one that is searched
 */
public record TableLayout(List<String> columns, List<String> keyColumns, String geometryColumn) {
  /** Keeps unmodifiable copies of the lists. */
  public TableLayout {
    columns = Collections.unmodifiableList(new ArrayList<>(columns));
    keyColumns = Collections.unmodifiableList(new ArrayList<>(keyColumns));
    requireNonNull(geometryColumn, "geometryColumn");
  }
}

package org.clappinq.http;

import java.util.List;
import org.clappinq.client.Provider;

/** A table as an endpoint shows it. Immutable. Columns are named as they would be in SQL. */
public final class Publication {
  final String id;
  final Provider provider;
  final List<String> columns;
  final List<String> filterColumns;

  private Publication(
      String id, Provider provider, List<String> columns, List<String> filterColumns) {
    this.id = id;
    this.provider = provider;
    this.columns = List.copyOf(columns);
    this.filterColumns = List.copyOf(filterColumns);
  }

  /**
   * Shows all of a table's columns, and allows no filter.
   *
   * @param id the table's name in URLs, as in {@code /collections/poi}
   * @param provider is called from many threads
   */
  public static Publication of(String id, Provider provider) {
    if (id.isEmpty() || id.contains("/")) {
      throw new IllegalArgumentException(
          "A table's name in URLs cannot be empty or hold a slash, but is '" + id + "'");
    }
    return new Publication(id, provider, List.of(), List.of());
  }

  /** Shows only these columns, besides the key and the geometry, which clients need. */
  public Publication columns(String... names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("Name at least one column to publish; the key will do");
    }
    return new Publication(id, provider, List.of(names), filterColumns);
  }

  /** Lets requests filter by these columns, whose values can then be found out by trying. */
  public Publication filterColumns(String... names) {
    return new Publication(id, provider, columns, List.of(names));
  }
}

package org.clappinq.http.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.clappinq.client.Filter;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.PackedProvider;
import org.clappinq.client.shared.TableFacts;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.http.shared.SqlNames;
import org.jspecify.annotations.Nullable;

/**
 * A provider, narrowed to what its operator has published. A name from a request only chooses among
 * the operator's and the table's own names, and is never passed on. Thread-safe.
 */
public final class PublishedTable {
  /** A load may give the table other columns, or its first rows an SRID. */
  private static final long FACTS_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final String NO_FILTERS =
      "the server publishes none (--filter-column), so choose among the rows on the device"
          + " (matching, --having)";

  private record Known(TableFacts facts, long sinceNanos) {}

  private final String id;
  private final Provider provider;
  private final List<String> columns;
  private final List<String> filterColumns;
  private volatile @Nullable Known known;

  /**
   * Asks the provider for its columns, and refuses a name that it does not have.
   *
   * @param columns none stands for all
   */
  public PublishedTable(
      String id, Provider provider, List<String> columns, List<String> filterColumns)
      throws IOException {
    this.id = id;
    this.provider = provider;
    this.columns = columns;
    this.filterColumns = filterColumns;
    Optional<List<String>> all = provider.layout().map(TableLayout::columns);
    for (List<String> names : List.of(columns, filterColumns)) {
      for (String name : names) {
        if (all.isPresent() && SqlNames.find(name, all.get()).isEmpty()) {
          throw new IllegalArgumentException(
              "The table %s has no column %s; use one of %s".formatted(id, name, all.get()));
        }
      }
    }
  }

  public String id() {
    return id;
  }

  /** Returns the table as callers may know it. */
  TableFacts facts() throws IOException {
    Known last = known;
    if (last == null || System.nanoTime() - last.sinceNanos() > FACTS_NANOS) {
      TableFacts facts = new TableFacts(provider.describe(), provider.layout().map(this::narrow));
      last = new Known(facts, System.nanoTime());
      known = last;
    }
    return last.facts();
  }

  ReferenceSystem system() throws IOException {
    return facts().system();
  }

  private TableLayout narrow(TableLayout table) {
    Predicate<String> shown =
        named(columns, table.columns())
            .or(table.keyColumns()::contains)
            .or(table.geometryColumn()::equals);
    return columns.isEmpty()
        ? table
        : new TableLayout(
            table.columns().stream().filter(shown).toList(),
            table.keyColumns(),
            table.geometryColumn());
  }

  private static Predicate<String> named(List<String> written, List<String> among) {
    return written.stream().flatMap(name -> SqlNames.find(name, among).stream()).toList()::contains;
  }

  List<String> filterColumns() {
    return filterColumns.stream().map(SqlNames::unquoted).toList();
  }

  /** Reads a filter from the parameters that no route knows. */
  Optional<Filter> filter(Map<String, List<String>> parameters) {
    List<Filter> filters =
        parameters.entrySet().stream()
            .map(given -> new Filter(filterColumn(given.getKey()), given.getValue()))
            .toList();
    if (filters.size() > 1) {
      throw Problem.badRequest("A request can filter by one column, with any number of values");
    }
    return filters.stream().findFirst();
  }

  private String filterColumn(String asked) {
    List<String> allowed = filterColumns();
    return SqlNames.find(asked, allowed)
        .or(() -> SqlNames.find(SqlNames.unquoted(asked), allowed))
        .map(name -> filterColumns.get(allowed.indexOf(name)))
        .orElseThrow(
            () ->
                Problem.badRequest(
                    "%s is no parameter of this route, and no filter column; %s"
                        .formatted(
                            asked, allowed.isEmpty() ? NO_FILTERS : "those are " + allowed)));
  }

  Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    return provider.summary(filter);
  }

  /** Returns rows with the key, the geometry, and those published columns that are asked for. */
  PackedRows rows(Request request, Optional<List<String>> asked, AnswerCap cap) throws IOException {
    if (asked.isEmpty() && columns.isEmpty()) {
      return PackedProvider.from(provider, request, cap);
    }
    Optional<List<String>> published = facts().layout().map(TableLayout::columns);
    Provider narrowed =
        published
            .map(names -> asked.map(some -> chosen(some, names)).orElse(names))
            .map(names -> provider.select(names.stream().map(SqlNames::quoted).toList()))
            .orElse(provider);
    // A provider is free to send more than it is asked for.
    PackedRows rows = PackedProvider.from(narrowed, request, cap);
    List<String> sent = rows.layout().columns();
    Predicate<String> wanted = named(asked.orElse(columns), sent);
    return Projection.of(rows, columns.isEmpty() ? wanted : wanted.and(named(columns, sent)));
  }

  private static List<String> chosen(List<String> asked, List<String> published) {
    return asked.stream()
        .map(
            name ->
                SqlNames.find(name, published)
                    .orElseThrow(
                        () ->
                            Problem.badRequest(
                                "No column %s is published; use some of %s"
                                    .formatted(name, published))))
        .distinct()
        .toList();
  }
}

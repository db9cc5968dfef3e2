package org.clappinq.client.internal.held;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.jspecify.annotations.Nullable;

/** Tells whether two rows are one row of the table, so that one that moved counts once. */
final class RowKeys {
  private static final List<String> USUAL_NAMES = List.of("PK", "ID");

  private final List<String> names;
  private final boolean guessed;
  private final Set<Object> keys = new HashSet<>();

  /**
   * The columns of the row seen last, which the rows of an answer share, and their key's places.
   */
  private List<String> columns = List.of();

  private int[] places = {};

  /**
   * Starts with no rows.
   *
   * @param layout without one, a leading column named PK or ID is taken for the key
   */
  RowKeys(Optional<TableLayout> layout) {
    names = layout.map(TableLayout::keyColumns).orElse(USUAL_NAMES);
    guessed = !layout.isPresent();
  }

  /** Tests whether no two of an answer's rows have the same key, which a guess may get wrong. */
  static boolean areDistinct(Optional<TableLayout> layout, List<Row> rows) {
    RowKeys seen = new RowKeys(layout);
    return rows.stream().map(seen::keyOf).allMatch(key -> key == null || seen.keys.add(key));
  }

  void addAll(List<Row> rows) {
    rows.stream().map(this::keyOf).filter(Objects::nonNull).forEach(keys::add);
  }

  boolean isEmpty() {
    return keys.isEmpty();
  }

  boolean contains(Row row) {
    return keys.contains(keyOf(row));
  }

  private @Nullable Object keyOf(Row row) {
    if (!row.columns().equals(columns)) {
      columns = row.columns();
      places = findPlaces();
    }
    if (places.length <= 1) {
      return places.length == 0 ? null : comparable(row.values().get(places[0]));
    }
    return Arrays.asList(
        Arrays.stream(places).mapToObj(i -> comparable(row.values().get(i))).toArray());
  }

  private int[] findPlaces() {
    if (guessed) {
      boolean usual = !columns.isEmpty() && names.contains(columns.get(0).toUpperCase(Locale.ROOT));
      return usual ? new int[] {0} : new int[0];
    }
    return columns.containsAll(names)
        ? names.stream().mapToInt(columns::indexOf).toArray()
        : new int[0];
  }

  private static @Nullable Object comparable(@Nullable Object value) {
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }
}

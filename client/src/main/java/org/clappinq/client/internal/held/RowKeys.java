package org.clappinq.client.internal.held;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.jspecify.annotations.Nullable;

/** Rows by their keys, so that one that moved counts once. */
final class RowKeys {
  private static final List<String> USUAL_NAMES = List.of("PK", "ID");

  /** With a cell's 5,000 rows among them, one other key in 100 passes {@link #mayHave}. */
  private static final int MARK_BITS = 19;

  private final List<String> names;
  private final boolean guessed;
  private final Map<Object, Row> rows = new HashMap<>();
  private final BitSet marks = new BitSet();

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
    return rows.stream().allMatch(seen::add);
  }

  /** Adds a row, and returns false if one with its key is there already. */
  boolean add(Row row) {
    Object key = keyOf(row);
    if (key == null) {
      return true;
    }
    marks.set(mark(key));
    return rows.putIfAbsent(key, row) == null;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Returns the row here that has the same key as another, if there is one. */
  @Nullable Row namesakeOf(Row row) {
    return rows.get(keyOf(row));
  }

  /** Returns a number for each row's key. Held rows are many, and reading each is a cache miss. */
  int[] marksOf(List<Row> others) {
    int[] theirs = new int[others.size()];
    Arrays.setAll(theirs, i -> mark(keyOf(others.get(i))));
    return theirs;
  }

  /** Returns false if no row here has the key for which {@link #marksOf} gave a number. */
  boolean mayHave(int mark) {
    return marks.get(mark);
  }

  private static int mark(@Nullable Object key) {
    return (Objects.hashCode(key) * 0x9E3779B9) >>> (Integer.SIZE - MARK_BITS);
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

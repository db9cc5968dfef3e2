package org.clappinq.client.internal.held;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clappinq.client.TableLayout;
import org.jspecify.annotations.Nullable;

/** The keys of one answer's rows, so that a row that moved counts once. */
final class RowKeys {
  /** The {@link #hash} of a row without a key. */
  static final int NONE = 0;

  private static final List<String> USUAL_NAMES = List.of("PK", "ID");

  private final HeldRows rows;
  private final Optional<TableLayout> layout;
  private final int[] hashes;

  /** The columns of the row seen last, which an answer's rows share, and their key's places. */
  private List<String> columns = List.of();

  private int[] places = {};

  /** Without a layout, a leading column named PK or ID is taken for the key. */
  RowKeys(Optional<TableLayout> layout, HeldRows rows) {
    this.rows = rows;
    this.layout = layout;
    hashes = new int[rows.size()];
    for (int row = 0; row < hashes.length; row++) {
      Object key = key(row);
      hashes[row] = key == null ? NONE : key.hashCode() * 0x9E3779B9 | 1;
    }
  }

  HeldRows rows() {
    return rows;
  }

  /** Returns a number whose high bits differ between most keys. */
  int hash(int row) {
    return hashes[row];
  }

  @Nullable Object key(int row) {
    if (!rows.columns(row).equals(columns)) {
      columns = rows.columns(row);
      places = findPlaces();
    }
    if (places.length <= 1) {
      return places.length == 0 ? null : comparable(rows.value(row, places[0]));
    }
    return Arrays.asList(
        Arrays.stream(places).mapToObj(i -> comparable(rows.value(row, i))).toArray());
  }

  private int[] findPlaces() {
    if (!layout.isPresent()) {
      boolean usual =
          !columns.isEmpty() && USUAL_NAMES.contains(columns.get(0).toUpperCase(Locale.ROOT));
      return usual ? new int[] {0} : new int[0];
    }
    List<String> names = layout.get().keyColumns();
    return columns.containsAll(names)
        ? names.stream().mapToInt(columns::indexOf).toArray()
        : new int[0];
  }

  private static @Nullable Object comparable(@Nullable Object value) {
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }
}

package org.clappinq.loader.shared;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.loader.InputException;
import org.jspecify.annotations.Nullable;

/** The columns of a format whose rows name their own values, in the order of first appearance. */
public final class KeyedColumns {
  private final Reading reading;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final BitSet text = new BitSet();

  /** Starts with no columns. */
  public KeyedColumns(Reading reading) {
    this.reading = reading;
  }

  /** Sets one of a row's cells; {@code isText} says that the format marks the value as text. */
  public void put(List<@Nullable String> cells, String key, @Nullable String value, boolean isText)
      throws InputException {
    int index = indexes.computeIfAbsent(key, added -> indexes.size());
    if (index >= InputLimits.COLUMNS) {
      throw reading.pastLimit("the table", InputLimits.COLUMNS, "column");
    }
    if (value == null || value.isEmpty()) {
      return;
    }
    if (value.length() > InputLimits.FIELD_CHARS) {
      throw reading.pastLimit("a value", InputLimits.FIELD_CHARS, "character");
    }
    while (cells.size() <= index) {
      cells.add(null);
    }
    cells.set(index, value);
    if (isText) {
      text.set(index);
    }
  }

  /** Returns the names met so far. */
  public List<String> names() {
    return new ArrayList<>(indexes.keySet());
  }

  /** Returns whether any of a column's values was marked as text. */
  public boolean isText(int column) {
    return text.get(column);
  }
}

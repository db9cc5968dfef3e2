package org.clappinq.audit.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.clappinq.client.Row;

/** Finds what to call a row, in a table whose columns could be anything. */
final class PlaceNames {
  /** Parts of a column's name, in common languages, that mark it as holding names. */
  private static final List<String> HINTS =
      List.of("name", "nom", "nimi", "naam", "navn", "名", "title", "label");

  private PlaceNames() {}

  /** Returns the likeliest text in the row, or else its key. */
  static String of(Row row) {
    return IntStream.range(0, row.columns().size())
        .filter(i -> row.values().get(i) instanceof String text && !text.isBlank())
        .boxed()
        .min(Comparator.comparingInt(i -> rank(row.columns().get(i))))
        .map(i -> String.valueOf(row.values().get(i)).strip())
        .orElseGet(() -> byKey(row));
  }

  /** Shortens a name to so many characters. */
  static String cut(String name, int maxLength) {
    return name.codePointCount(0, name.length()) <= maxLength
        ? name
        : name.substring(0, name.offsetByCodePoints(0, maxLength - 1)) + "…";
  }

  private static int rank(String column) {
    String lower = column.toLowerCase(Locale.ROOT);
    return HINTS.contains(lower) ? 0 : HINTS.stream().anyMatch(lower::contains) ? 1 : 2;
  }

  private static String byKey(Row row) {
    return !row.columns().isEmpty() && row.values().get(0) instanceof Number key
        ? "Place " + key
        : "Unnamed place";
  }
}

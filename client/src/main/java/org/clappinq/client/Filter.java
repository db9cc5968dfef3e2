package org.clappinq.client;

import java.util.List;

/**
 * Which rows count: those whose column equals one of the values. The provider sees it.
 *
 * @param column a column's name, as it would be written in SQL
 * @param values at least one, and no null
 */
public record Filter(String column, List<?> values) {
  /** Refuses a blank name and an empty list. */
  public Filter {
    if (column.chars().allMatch(Character::isWhitespace)
        || values.isEmpty()
        || values.stream().anyMatch(v -> v == null)) {
      throw new IllegalArgumentException(
          "A filter needs a column's name and at least one value, none of them null");
    }
    values = List.copyOf(values);
  }
}

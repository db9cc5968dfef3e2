package org.clappinq.http.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Column names as SQL writes them: in any case, or exactly and in double quotes. */
public final class SqlNames {
  private SqlNames() {}

  /** Returns the column that a name means. */
  public static Optional<String> find(String written, List<String> columns) {
    String name = unquoted(written);
    if (columns.contains(name)) {
      return Optional.of(name);
    }
    return columns.stream().filter(written::equalsIgnoreCase).findFirst();
  }

  public static String unquoted(String written) {
    return written.length() > 1 && written.startsWith("\"") && written.endsWith("\"")
        ? written.substring(1, written.length() - 1).replace("\"\"", "\"")
        : written;
  }

  public static String quoted(String column) {
    return '"' + column.replace("\"", "\"\"") + '"';
  }

  /** Splits a list at the commas outside of quotes. */
  public static List<String> split(String list) {
    List<String> names = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= list.length(); i++) {
      if (i == list.length() || (list.charAt(i) == ',' && !quoted)) {
        names.add(list.substring(start, i).strip());
        start = i + 1;
      } else {
        quoted ^= list.charAt(i) == '"';
      }
    }
    names.removeIf(String::isEmpty);
    return names;
  }
}

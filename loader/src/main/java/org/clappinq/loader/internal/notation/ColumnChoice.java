package org.clappinq.loader.internal.notation;

import java.util.List;
import java.util.regex.Pattern;

/** A column as a flag names it: by its position from 1, or by its name. */
public record ColumnChoice(String text) {
  private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,3}");

  /** Returns whether it is a name rather than a position. */
  public boolean isName() {
    return !POSITION.matcher(text).matches();
  }

  /** Returns its index, or -1. A name matches as it is written, or else as a table spells it. */
  public int indexIn(List<String> names) {
    if (!isName()) {
      int index = Integer.parseInt(text) - 1;
      return index < names.size() ? index : -1;
    }
    int exact = names.indexOf(text);
    String loose = loose(text);
    return exact >= 0 || loose.isEmpty()
        ? exact
        : names.stream().map(ColumnChoice::loose).toList().indexOf(loose);
  }

  private static String loose(String name) {
    return name.length() > Numbers.LONGEST ? "" : String.join("", NameWords.of(name));
  }
}

package org.clappinq.loader.internal.notation;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The months' English names, which programs write in any locale. */
public final class MonthNames {
  private static final List<String> NAMES =
      List.of(
          "january february march april may june july august september october november december"
              .split(" ", -1));

  private MonthNames() {}

  /** Returns the number that digits or three letters and more of a name give, or else 0. */
  public static int number(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String start = text.toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, NAMES.size())
            .filter(i -> NAMES.get(i).startsWith(start))
            .findFirst()
            .orElse(-1);
  }
}

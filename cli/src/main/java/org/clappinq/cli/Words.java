package org.clappinq.cli;

import java.util.Locale;

/** Numbers in sentences. */
final class Words {
  private Words() {}

  /** Returns "1 fix" or "1,200 fixes". */
  static String count(long count, String noun) {
    String ending = count == 1 ? "" : noun.endsWith("x") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, ending);
  }
}

package org.clappinq.loader.shared;

import com.fasterxml.jackson.core.io.NumberInput;

/** The quick way to read a number as programs write it. */
public final class PlainNumber {
  private PlainNumber() {}

  /** Reads ASCII digits with an optional sign, point and exponent. Other text gives NaN. */
  public static double parse(String text) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      end = skipDigits(text, end + 1);
      digits = end - start - 1;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = skipSign(text, end + 1);
      int after = skipDigits(text, exponent);
      end = after > exponent ? after : end;
    }
    return digits > 0 && end == text.length() ? NumberInput.parseDouble(text, true) : Double.NaN;
  }

  /** Returns the index after the run of ASCII digits that starts at {@code from}. */
  public static int skipDigits(String text, int from) {
    int i = from;
    while (i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
      i++;
    }
    return i;
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }
}

package org.clappinq.cli.terminal;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;

/**
 * Spells out the characters that would steer a terminal rather than show on it. The notation is
 * JSON's, so JSON keeps its meaning.
 */
public final class ControlCharacters {
  private ControlCharacters() {}

  /** Returns the text as one harmless line. */
  public static String escape(String text) {
    return escapeWithinLines(text).replace("\n", "\\n");
  }

  /** Returns the text as harmless lines. */
  public static String escapeWithinLines(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\t') {
        shown.append("\\t");
      } else if (c == '\r') {
        shown.append("\\r");
      } else if (c != '\n' && (Character.isISOControl(c) || reordersText(c))) {
        shown.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Returns a writer that passes on harmless lines only. */
  static Writer escaping(Writer target) {
    return new Writer() {
      @Override
      public void write(char[] text, int offset, int length) throws IOException {
        target.write(escapeWithinLines(new String(text, offset, length)));
      }

      @Override
      public void flush() throws IOException {
        target.flush();
      }

      @Override
      public void close() throws IOException {
        target.close();
      }
    };
  }

  // Unicode's line separators, and its bidirectional overrides, embeddings and isolates.
  private static boolean reordersText(char c) {
    return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  }
}

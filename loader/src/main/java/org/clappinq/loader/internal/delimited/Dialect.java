package org.clappinq.loader.internal.delimited;

import org.clappinq.loader.shared.Hints;
import org.clappinq.loader.shared.Printable;

/**
 * How delimited text marks its cells.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param backslashes whether a quote inside a cell is written \" rather than doubled
 */
record Dialect(char separator, char quote, boolean backslashes) {
  boolean isWhitespace() {
    return separator == ' ';
  }

  String description() {
    String name =
        switch (separator) {
          case ',' -> "comma";
          case ';' -> "semicolon";
          case '\t' -> "tab";
          case ' ' -> "whitespace";
          default -> '"' + Printable.line(String.valueOf(separator)) + '"';
        };
    String quoting =
        switch (quote) {
          case '\'' -> ", single quotes";
          case Hints.NO_QUOTE -> ", quotes as plain text";
          default -> backslashes ? ", backslash escapes" : "";
        };
    return name + " separator" + quoting;
  }
}

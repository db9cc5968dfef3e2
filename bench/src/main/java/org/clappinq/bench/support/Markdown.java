package org.clappinq.bench.support;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints tables on standard output, a row at a time, so that a long run shows its progress. */
public final class Markdown {
  private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

  private Markdown() {}

  /** Starts a table. */
  public static void table(String title, String... columns) {
    OUT.println("\n### " + title + "\n");
    row((Object[]) columns);
    OUT.println("|" + "---|".repeat(columns.length));
  }

  /** Prints a row; doubles are rounded. */
  public static void row(Object... cells) {
    OUT.println(
        Stream.of(cells)
            .map(cell -> cell instanceof Double number ? number(number) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Returns a number to three digits, which is all that a timing has. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}

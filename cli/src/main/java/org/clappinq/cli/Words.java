package org.clappinq.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.clappinq.core.Metric;

/** Numbers in sentences. */
final class Words {
  private Words() {}

  /** Returns "1 fix" or "1,200 fixes". */
  static String count(long count, String noun) {
    String ending = count == 1 ? "" : noun.endsWith("x") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, ending);
  }

  /** Returns "1,230 m" or, for a planar table, "0.45 units": three digits at most. */
  static String length(double length, Metric metric) {
    BigDecimal rounded = new BigDecimal(length, new MathContext(3)).stripTrailingZeros();
    String digits = String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    return digits + (metric == Metric.SPHERE ? " m" : " units");
  }
}

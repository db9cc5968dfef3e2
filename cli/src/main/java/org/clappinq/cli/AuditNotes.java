package org.clappinq.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.AuditFigures.Caught;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.NaiveClient;
import org.clappinq.core.Metric;

/**
 * What {@code audit} says beside its table: the upshot, how sure it is, and the paper's attacks.
 */
final class AuditNotes {
  /** With fewer requests, a search share's interval has no upper end but 1. */
  private static final int FEW_REQUESTS = 30;

  private AuditNotes() {}

  /** Returns what goes before the table: the provider's error beside the rows that it cost. */
  static List<String> lead(List<AuditFigures> policies, Metric metric) {
    List<String> lines = new ArrayList<>(List.of("How far the provider's best guess is off:"));
    for (AuditFigures figures : policies) {
      lines.add(
          "  %s: %s at requests, %s at any moment, %s at the start, for %s"
              .formatted(
                  figures.policy(),
                  Words.length(figures.attackError().value(), metric),
                  Words.length(figures.momentError(), metric),
                  Words.length(figures.startError(), metric),
                  Words.count(figures.rowsFetched(), "row")));
    }
    return lines;
  }

  /** Returns how sure the figures are. */
  static List<String> intervals(List<AuditFigures> policies) {
    List<String> lines = new ArrayList<>(List.of("How sure the figures are (90% intervals):"));
    for (AuditFigures figures : policies) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  %s: search share %s, trip search share %s, attack error %s",
              figures.policy(),
              interval(figures.searchShare()),
              interval(figures.tripSearchShare()),
              interval(figures.attackError())));
    }
    if (policies.stream().anyMatch(figures -> figures.requests() < FEW_REQUESTS)) {
      lines.add("  Under " + FEW_REQUESTS + " requests they are rough; try a longer track.");
    }
    if (policies.stream().anyMatch(figures -> figures.requests() > Audit.MAX_ATTACKED_REQUESTS)) {
      lines.add(
          "  Shares and errors are of the first " + Audit.MAX_ATTACKED_REQUESTS + " requests.");
    }
    return lines;
  }

  /** Returns what the paper's attacks made of cloaks that held the user. */
  static List<String> paperAttacks(
      List<AuditFigures> policies, NaiveClient control, boolean topSpeed) {
    List<String> lines = new ArrayList<>(List.of("Cloaks that the paper's attacks narrowed:"));
    for (AuditFigures figures : policies) {
      lines.add(caught(figures.policy(), figures.caught(), figures.requests(), topSpeed));
    }
    lines.add(caught("a naive client, as control", control.caught(), control.requests(), topSpeed));
    if (!topSpeed) {
      lines.add("  The movement bound and combined attacks need --max-speed.");
    }
    return lines;
  }

  private static String interval(Estimate estimate) {
    String number = estimate.high() >= 10 ? "%.0f" : estimate.high() >= 0.1 ? "%.2f" : "%.2g";
    return String.format(Locale.ROOT, number + " to " + number, estimate.low(), estimate.high());
  }

  private static String caught(String client, Caught caught, int requests, boolean topSpeed) {
    String line = "  " + client + ": " + caught.overlap() + " of " + requests + " by overlap";
    return topSpeed
        ? line
            + ", "
            + caught.movementBound()
            + " by movement bound, "
            + caught.combined()
            + " combined"
        : line;
  }
}

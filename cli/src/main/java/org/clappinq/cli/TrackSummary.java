package org.clappinq.cli;

import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Exchange;
import org.clappinq.client.Update;

/** Counts a track as it goes, and tells the user on standard error how it went. */
final class TrackSummary {
  private final Terminal terminal;
  private long fixes;
  private long unproven;
  private long capped;
  private long neighbors;
  private long requests;
  private long rows;
  private long degraded;
  private boolean unreachable;

  TrackSummary(Terminal terminal) {
    this.terminal = terminal;
  }

  long fixes() {
    return fixes;
  }

  void add(Exchange exchange) {
    requests++;
    rows += exchange.answer().rows().size();
    degraded += exchange.degradation().isPresent() ? 1 : 0;
  }

  void add(Update update) {
    fixes++;
    neighbors += update.neighbors().size();
    unproven += update.proven() || update.failure().isEmpty() ? 0 : 1;
    capped += update.proven() || update.failure().isPresent() ? 0 : 1;
    if (update.failure().isPresent() != unreachable) {
      unreachable = !unreachable;
      String news =
          update
              .failure()
              .map(e -> "carrying on with the rows at hand. " + e.getMessage())
              .orElse("the database answers again.");
      terminal.note("At fix " + fixes + ", " + news);
    }
  }

  /** Prints the totals, and fails if any fix went without a proven answer. */
  void finish() {
    terminal.note(
        Words.count(fixes, "fix")
            + "; the provider saw "
            + Words.count(requests, "cloak")
            + (degraded > 0 ? " (" + degraded + " degraded)" : "")
            + " and sent "
            + Words.count(rows, "row")
            + ".");
    if (requests > 0 && rows == 0) {
      terminal.note("No row matches; check the table, and the case and spelling of any --where.");
    } else if (fixes > 0 && neighbors == 0 && unproven == 0) {
      terminal.note(
          "No row counts; check any --within, and the case and spelling of any --having.");
    }
    if (capped > 0) {
      throw Failure.fault(
          "So few rows meet --having that the search stopped at its cap, and "
              + Words.count(capped, "fix")
              + " went unproven; see KNN_CONFIDENCE, or bound the search with --within or --where");
    }
    if (unproven > 0) {
      throw Failure.fault(
          "The database was out of reach, so "
              + Words.count(unproven, "fix")
              + " fell short of the confidence asked; see KNN_CONFIDENCE, or run the track again");
    }
  }
}

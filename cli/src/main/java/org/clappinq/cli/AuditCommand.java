package org.clappinq.cli;

import java.util.concurrent.Callable;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** The {@code audit} command. */
@Command(
    name = "audit",
    description = "Shows what the provider can work out about a trip.",
    footer = "  clappinq audit trip.gpx --db city --table poi -k 3")
final class AuditCommand implements Callable<Integer> {
  private final Terminal terminal;

  AuditCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.note("clappinq: audit is not built yet");
    return Failure.FAULT;
  }
}

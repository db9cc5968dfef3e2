package org.clappinq.cli;

import java.util.concurrent.Callable;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** The {@code load} command. */
@Command(
    name = "load",
    description = "Loads a file of places into an indexed table.",
    footer = "  clappinq load places.csv --db city --table poi")
final class LoadCommand implements Callable<Integer> {
  private final Terminal terminal;

  LoadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.note("clappinq: load is not built yet");
    return Failure.FAULT;
  }
}

package org.clappinq.cli.serve;

import java.util.concurrent.Callable;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** The {@code serve} command. */
@Command(
    name = "serve",
    description = "Serves a database to read-only clients.",
    footer = "  clappinq serve --db city")
public final class ServeCommand implements Callable<Integer> {
  private final Terminal terminal;

  public ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.note("clappinq: serve is not built yet");
    return Failure.FAULT;
  }
}

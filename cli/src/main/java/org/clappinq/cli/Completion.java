package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.clappinq.cli.terminal.Terminal;
import picocli.AutoComplete;

/** Writes the distribution's completion script for bash and zsh. The build runs it. */
public final class Completion {
  private Completion() {}

  /** Takes the file to write. */
  public static void main(String[] args) throws IOException {
    String script = AutoComplete.bash("clappinq", Main.commandLine(Terminal.system()));
    Files.writeString(Path.of(args[0]), script);
  }
}

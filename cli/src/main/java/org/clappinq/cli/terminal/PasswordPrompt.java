package org.clappinq.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.ProcessBuilder.Redirect;
import java.util.Optional;

/** Reads a password from the terminal on standard input. */
final class PasswordPrompt {
  private PasswordPrompt() {}

  static Optional<String> ask(String question) {
    Optional<Console> console = SystemConsole.find();
    if (console.isPresent()) {
      return Optional.ofNullable(console.get().readPassword("%s", question)).map(String::new);
    }
    // Java has no console once standard output is redirected, but the keyboard is still there.
    Thread restoreEcho = new Thread(() -> stty("echo"));
    Runtime.getRuntime().addShutdownHook(restoreEcho);
    try {
      if (!stty("-echo")) {
        return Optional.empty();
      }
      System.err.print(question);
      String line = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
      System.err.println();
      return Optional.ofNullable(line);
    } catch (IOException e) {
      return Optional.empty();
    } finally {
      stty("echo");
      Runtime.getRuntime().removeShutdownHook(restoreEcho);
    }
  }

  private static boolean stty(String mode) {
    try {
      Process stty = new ProcessBuilder("stty", mode).redirectInput(Redirect.INHERIT).start();
      return stty.onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}

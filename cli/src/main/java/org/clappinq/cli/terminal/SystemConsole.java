package org.clappinq.cli.terminal;

import java.io.Console;
import java.util.Optional;

/** Java's console, with the same meaning in every version of Java. */
final class SystemConsole {
  private SystemConsole() {}

  /** Returns the console if standard input and standard output are both a terminal. */
  static Optional<Console> find() {
    return Optional.ofNullable(System.console()).filter(SystemConsole::isTerminal);
  }

  // Java 22 to 24 give a console for pipes too, and have a new method to tell them apart.
  private static boolean isTerminal(Console console) {
    try {
      return (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}

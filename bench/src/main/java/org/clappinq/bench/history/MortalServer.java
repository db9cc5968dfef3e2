package org.clappinq.bench.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code clappinq serve} with its defaults, in a process of its own on a free port of loopback. */
final class MortalServer implements AutoCloseable {
  static final String PASSWORD = "history";

  private final Process process;
  private final Path notes;

  MortalServer(String classPath, Path database) throws IOException {
    notes = database.resolveSibling("notes.txt");
    ProcessBuilder command = java(classPath, database);
    command.command().addAll(List.of("org.clappinq.cli.Main", "serve", "--port", "0"));
    command.command().addAll(List.of("--db", database.toString()));
    command.environment().put("CLAPPINQ_PASSWORD", PASSWORD);
    command.environment().put("CLAPPINQ_READER_PASSWORD", PASSWORD);
    process = command.redirectError(notes.toFile()).start();
  }

  /** Opens and closes the file with H2's own shell, as an app would that knows nothing of us. */
  static void openPlainly(String classPath, Path database) throws IOException {
    ProcessBuilder command = java(classPath, database);
    command.command().addAll(List.of("org.h2.tools.Shell", "-url", "jdbc:h2:" + database));
    command.command().addAll(List.of("-user", "sa", "-password", PASSWORD, "-sql", "SELECT 1"));
    Process shell = command.redirectErrorStream(true).start();
    String said = new String(shell.getInputStream().readAllBytes(), UTF_8);
    if (shell.onExit().join().exitValue() != 0) {
      throw new IOException("H2's shell did not open the file: " + said);
    }
  }

  private static ProcessBuilder java(String classPath, Path database) {
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx512m",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        // A killed process tidies nothing away.
        "-XX:-UsePerfData",
        "-Djava.io.tmpdir=" + database.getParent(),
        "-cp",
        classPath);
  }

  /** Waits until it listens, and returns its URL. */
  String awaitUrl() throws IOException {
    String url = process.inputReader(UTF_8).readLine();
    if (url == null) {
      throw new IOException("The server did not start: " + notes());
    }
    return url;
  }

  /** Returns what it has written to standard error. */
  String notes() throws IOException {
    return Files.readString(notes);
  }

  /** Sends SIGTERM, and returns the exit code. */
  int stop() {
    process.destroy();
    return process.onExit().join().exitValue();
  }

  /** Does as {@code kill -9}. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}

package org.clappinq.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The runnable jar of the release, or of this checkout, in processes of its own. */
enum Version {
  RELEASED("released.jar"),
  CURRENT("current.jar");

  static final Path PLACES = Path.of(System.getProperty("released.examples"), "places.csv");
  static final Path TRIP = PLACES.resolveSibling("trip.gpx");
  static final String PASSWORD = "compatible";

  final Path jar;

  Version(String property) {
    jar = Path.of(System.getProperty(property)).toAbsolutePath();
  }

  record Outcome(int exitCode, String out, String err) {
    Outcome succeeded() {
      assertThat(exitCode).as(err).isZero();
      return this;
    }
  }

  record Server(Process process, String url) implements AutoCloseable {
    @Override
    public void close() {
      process.destroy();
      process.onExit().join();
    }
  }

  /** Runs the command line in a folder. */
  Outcome run(Path folder, String... arguments) throws IOException {
    return finish(clappinq(folder, arguments));
  }

  ProcessBuilder clappinq(Path folder, String... arguments) {
    return java(folder, "org.clappinq.cli.Main", arguments);
  }

  /** Returns a program that has this version and the folder on its class path. */
  ProcessBuilder java(Path folder, String mainClass, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", jar + File.pathSeparator + folder, mainClass));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  static Outcome finish(ProcessBuilder program) throws IOException {
    Path err = Files.createTempFile(program.directory().toPath(), "messages", ".txt");
    Process process = program.redirectError(err.toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.onExit().join().exitValue(), out, Files.readString(err));
  }

  /** Loads the example places into the table {@code poi} of a new database. */
  void makeDatabase(Path folder, String name) throws IOException {
    run(folder, "load", PLACES.toString(), "--db", name, "--table", "poi").succeeded();
  }

  Server serve(Path folder, String database) throws IOException {
    ProcessBuilder serve = clappinq(folder, "serve", "--db", database, "--port", "0");
    serve.environment().put("CLAPPINQ_READER_PASSWORD", PASSWORD);
    Process process = serve.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String url = process.inputReader(UTF_8).readLine();
    assertThat(url).as("the first line of serve").startsWith("jdbc:h2:tcp://127.0.0.1:");
    return new Server(process, url);
  }
}

package org.clappinq.bench.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Scratch;
import org.clappinq.cli.Main;

/** {@code clappinq serve} in a process of its own, on free ports of loopback. */
record ServerProcess(Process process, String jdbcUrl, URI httpUrl) implements AutoCloseable {
  static final int ROWS = 1_000_000;

  /** Whether the class path starts with release 1.0.0, which has no HTTP. */
  static final boolean IS_RELEASE = Boolean.getBoolean("release");

  /** Loads the table {@code poi} with 1,000,000 uniform rows, and serves it. */
  static ServerProcess start(Scratch scratch, String password, String heap) throws IOException {
    String csv = DataSet.uniform(ROWS).writeCsv(scratch.resolve("poi.csv")).toString();
    String database = scratch.resolve("city").toString();
    List<String> load = List.of("load", csv, "--db", database, "--table", "poi", "--srid", "0");
    ProcessBuilder loader =
        clappinq(password, "1g", load).redirectError(ProcessBuilder.Redirect.DISCARD);
    if (loader.start().onExit().join().exitValue() != 0) {
      throw new IOException("The table was not loaded");
    }
    ProcessBuilder serve =
        clappinq(password, heap, List.of("serve", "--db", database, "--port", "0"));
    serve.command().addAll(IS_RELEASE ? List.of() : List.of("--http", "0"));
    Process process = serve.start();
    BufferedReader urls = process.inputReader(UTF_8);
    String jdbcUrl = urls.readLine();
    if (jdbcUrl == null) {
      throw new IOException("The server did not start");
    }
    return new ServerProcess(process, jdbcUrl, URI.create(IS_RELEASE ? "" : urls.readLine()));
  }

  private static ProcessBuilder clappinq(String password, String heap, List<String> arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    ProcessBuilder command =
        new ProcessBuilder(java, "-Xmx" + heap, "-cp", classPath, Main.class.getName());
    command.command().addAll(arguments);
    command.environment().put("CLAPPINQ_PASSWORD", password);
    command.environment().put("CLAPPINQ_READER_PASSWORD", password);
    return command.redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** Returns the URL of the table {@code poi}. */
  URI collection() {
    return httpUrl.resolve("/collections/poi");
  }

  Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}

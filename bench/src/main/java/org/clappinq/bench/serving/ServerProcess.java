package org.clappinq.bench.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.clappinq.cli.Main;

/** {@code clappinq serve} in a process of its own, on free ports of loopback. */
record ServerProcess(Process process, String jdbcUrl, URI httpUrl) implements AutoCloseable {
  static ServerProcess start(Path database, String password, String heap) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    ProcessBuilder command =
        new ProcessBuilder(java, "-Xmx" + heap, "-cp", classPath, Main.class.getName(), "serve");
    command.command().addAll(List.of("--db", database.toString(), "--port", "0", "--http", "0"));
    command.environment().put("CLAPPINQ_PASSWORD", password);
    command.environment().put("CLAPPINQ_READER_PASSWORD", password);
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    BufferedReader urls = process.inputReader(UTF_8);
    String jdbcUrl = urls.readLine();
    if (jdbcUrl == null) {
      throw new IOException("The server did not start");
    }
    return new ServerProcess(process, jdbcUrl, URI.create(urls.readLine()));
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

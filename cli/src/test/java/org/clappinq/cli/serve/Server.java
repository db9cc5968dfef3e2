package org.clappinq.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Stream;
import org.clappinq.cli.Cli;

/** A real {@code clappinq serve} process on loopback. */
record Server(Process process, String url, Path log) implements AutoCloseable {
  static final String PASSWORD = "for the tests";

  static Server start(Path database, int port, Object... options) throws IOException {
    return start(Map.of(ServeCommand.READER_PASSWORD, PASSWORD), database, port, options);
  }

  static Server start(Map<String, String> variables, Path database, int port, Object... options)
      throws IOException {
    Path log = Files.createTempFile(database.getParent(), "serve", ".log");
    Stream<Object> command = Stream.of("serve", "--db", database, "--port", port);
    ProcessBuilder builder = Cli.process(Stream.concat(command, Stream.of(options)).toArray());
    builder.environment().keySet().removeIf(name -> name.startsWith("CLAPPINQ_"));
    builder.environment().putAll(variables);
    Process process = builder.redirectError(log.toFile()).start();
    String url = process.inputReader(UTF_8).readLine();
    assertThat(url).as(Files.readString(log)).startsWith("jdbc:h2:");
    return new Server(process, url, log);
  }

  int port() {
    return URI.create(url.substring("jdbc:h2:".length())).getPort();
  }

  Connection reader() throws SQLException {
    return DriverManager.getConnection(url, "reader", PASSWORD);
  }

  void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}

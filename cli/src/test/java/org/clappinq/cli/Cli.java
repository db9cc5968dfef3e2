package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clappinq.cli.terminal.Terminal;

/** Runs the command line in this process, or starts it in one of its own. */
public final class Cli {
  /** The generated files that the manual uses. */
  public static final Path PLACES = Path.of("../examples/data/places.csv");

  public static final Path TRIP = Path.of("../examples/data/trip.gpx");

  private final Map<String, String> environment = new HashMap<>();
  private final Set<Terminal.Stream> interactive = EnumSet.noneOf(Terminal.Stream.class);
  private InputStream in = InputStream.nullInputStream();
  private Optional<OutputStream> out = Optional.empty();
  private Optional<String> password = Optional.empty();

  /** What a run left behind. */
  public record Result(int exitCode, String out, String err) {
    /** Asserts exit code 0. */
    public Result succeeded() {
      assertThat(exitCode).as(err).isZero();
      return this;
    }

    /** Asserts an exit code, and that the run ended on one clean message with all these parts. */
    public Result failed(int expectedCode, String... parts) {
      assertThat(exitCode).as(err).isEqualTo(expectedCode);
      assertThat(err)
          .containsOnlyOnce("clappinq: ")
          .contains(parts)
          .doesNotContain("\tat ", "Exception", "SQL statement:");
      return this;
    }

    public List<String> lines() {
      return out.lines().toList();
    }
  }

  /** Runs with no input and no environment. Arguments may be paths and numbers. */
  public static Result clappinq(Object... args) {
    return new Cli().run(args);
  }

  /** Returns a real process, for signals and pipes. */
  public static ProcessBuilder process(Object... args) {
    return processOf(Main.class, args);
  }

  static ProcessBuilder processOf(Class<?> main, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(strings(args)));
    return new ProcessBuilder(command);
  }

  public Cli input(String text) {
    return input(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  public Cli input(InputStream stream) {
    in = stream;
    return this;
  }

  /** Sends standard output here rather than into the result. */
  public Cli output(OutputStream stream) {
    out = Optional.of(stream);
    return this;
  }

  public Cli variable(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Makes standard output and standard error count as a terminal. */
  public Cli onTerminal() {
    interactive.addAll(List.of(Terminal.Stream.OUT, Terminal.Stream.ERR));
    return this;
  }

  /** Answers a password prompt. */
  public Cli typing(String typed) {
    password = Optional.of(typed);
    return this;
  }

  public Result run(Object... args) {
    ByteArrayOutputStream results = new ByteArrayOutputStream();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(in, out.orElse(results), messages, interactive, environment, q -> password);
    int exitCode = Main.run(terminal, strings(args));
    return new Result(exitCode, results.toString(UTF_8), messages.toString(UTF_8));
  }

  private static String[] strings(Object... args) {
    return Stream.of(args).map(String::valueOf).toArray(String[]::new);
  }
}

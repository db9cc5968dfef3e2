package org.clappinq.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A command's standard streams, environment and password prompt. Text is always UTF-8. */
public final class Terminal {
  /** The standard streams, in the order of their file descriptors. */
  public enum Stream {
    IN,
    OUT,
    ERR
  }

  private final InputStream in;
  private final Writer out;
  private final PrintStream err;
  private final Set<Stream> interactive;
  private final Map<String, String> environment;
  private final Function<String, Optional<String>> passwordPrompt;

  /**
   * Joins the parts of a terminal.
   *
   * @param interactive the streams that a person, not a file or a pipe, is at the other end of
   * @param passwordPrompt asks a question without echo; empty if nobody can be asked
   */
  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Set<Stream> interactive,
      Map<String, String> environment,
      Function<String, Optional<String>> passwordPrompt) {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    this.in = in;
    this.out = interactive.contains(Stream.OUT) ? ControlCharacters.escaping(text) : text;
    this.err = new PrintStream(err, true, UTF_8);
    this.interactive = Set.copyOf(interactive);
    this.environment = Map.copyOf(environment);
    this.passwordPrompt = passwordPrompt;
  }

  /** Returns this process's own. */
  public static Terminal system() {
    Set<Stream> interactive = interactiveStreams();
    // System.out would swallow the error that tells of a closed pipe or a full disk.
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        interactive,
        System.getenv(),
        question ->
            interactive.contains(Stream.IN) ? PasswordPrompt.ask(question) : Optional.empty());
  }

  // Java can only tell whether input and output are both terminals; the launcher knows each.
  private static Set<Stream> interactiveStreams() {
    String descriptors = System.getProperty("clappinq.terminals");
    if (descriptors == null) {
      descriptors = SystemConsole.find().isPresent() ? "012" : "";
    }
    Set<Stream> streams = EnumSet.noneOf(Stream.class);
    char descriptor = '0';
    for (Stream stream : Stream.values()) {
      if (descriptors.indexOf(descriptor++) >= 0) {
        streams.add(stream);
      }
    }
    return streams;
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Returns standard output, for results. It is buffered, and flushed when the command ends. */
  public Writer out() {
    return out;
  }

  /** Returns standard error as it is, for a progress bar. Messages go through {@link #note}. */
  public PrintStream err() {
    return err;
  }

  /** Prints a message on standard error, with its control characters spelled out. */
  public void note(String message) {
    err.println(ControlCharacters.escapeWithinLines(message));
  }

  /** Tests whether a person is at the other end of a stream. */
  public boolean isInteractive(Stream stream) {
    return interactive.contains(stream);
  }

  /** Returns an environment variable. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name));
  }

  /** Asks for a password without echo; empty if there is nobody to ask. */
  public Optional<String> askPassword(String question) {
    return passwordPrompt.apply(question);
  }
}

package org.clappinq.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.Objects;
import org.clappinq.client.ProviderException;
import org.h2.api.ErrorCode;
import org.h2.jdbc.JdbcException;

/** Turns whatever ended a command into one message and an exit code. */
public final class Errors {
  private Errors() {}

  /** Prints the message and returns the exit code. */
  public static int report(Throwable error, Terminal terminal) {
    if (isClosedPipe(error)) {
      return 0;
    }
    if (isStopping()) {
      return Failure.FAULT;
    }
    terminal.note("clappinq: " + message(error));
    if (terminal.variable("CLAPPINQ_DEBUG").isPresent()) {
      error.printStackTrace(terminal.err());
    }
    return error instanceof Failure failure ? failure.exitCode() : Failure.FAULT;
  }

  /** After Ctrl-C, H2 closes the database under the command, which then fails in odd ways. */
  private static boolean isStopping() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shutdownInProgress) {
      return true;
    }
  }

  public static String message(Throwable error) {
    if (error instanceof UncheckedIOException wrapper) {
      return message(Objects.requireNonNull(wrapper.getCause()));
    } else if (error instanceof OutOfMemoryError) {
      return "Out of memory; give Java more, as in JAVA_OPTS=-Xmx4g";
    } else if (error instanceof NoSuchFileException missing) {
      return "There is no file or folder " + missing.getFile() + "; check the path";
    } else if (error instanceof AccessDeniedException denied) {
      return "No permission to use " + denied.getFile() + "; check its owner and mode";
    } else if (error instanceof FileSystemException) {
      return "Cannot use " + error.getMessage() + "; check the path";
    } else if (error instanceof JdbcException h2) {
      // H2's full message repeats the statement and adds its own build number.
      return h2.getOriginalMessage() + remedy(h2.getErrorCode());
    } else if (error instanceof ProviderException && error.getCause() instanceof JdbcException h2) {
      // Of what a client sends, only the filter's value can be of the wrong type.
      return error.getMessage()
          + (h2.getErrorCode() == ErrorCode.DATA_CONVERSION_ERROR_1
              ? "; give --where a value of its column's type"
              : remedy(h2.getErrorCode()));
    } else if (error.getMessage() == null || !isForUsers(error)) {
      return "Unexpected " + error + "; set CLAPPINQ_DEBUG=1 for a stack trace to report";
    }
    return Objects.toString(error.getMessage());
  }

  private static boolean isForUsers(Throwable error) {
    return error instanceof SQLException
        || error instanceof IOException
        || error instanceof IllegalArgumentException
        || error.getClass().getName().startsWith("org.clappinq.");
  }

  private static String remedy(int h2Code) {
    return switch (h2Code) {
      case ErrorCode.TABLE_OR_VIEW_NOT_FOUND_1,
          ErrorCode.TABLE_OR_VIEW_NOT_FOUND_DATABASE_EMPTY_1 ->
          "; the statement SHOW TABLES lists the tables, and `clappinq load` makes one";
      case ErrorCode.COLUMN_NOT_FOUND_1 ->
          "; the statement SHOW COLUMNS FROM table lists the columns";
      case ErrorCode.FUNCTION_NOT_FOUND_1 ->
          "; check its name, and that `clappinq load` or the drop-in jar has installed the functions";
      case ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1, ErrorCode.ADMIN_RIGHTS_REQUIRED ->
          "; connect as another --user, or have the right granted";
      case ErrorCode.OUT_OF_MEMORY -> " Give Java more, as in JAVA_OPTS=-Xmx4g";
      default -> "";
    };
  }

  /** Tests whether the reader of our output has left, as {@code head} does once it has enough. */
  public static boolean isClosedPipe(Throwable error) {
    Throwable cause = error instanceof UncheckedIOException ? error.getCause() : error;
    if (cause == null || cause.getClass() != IOException.class) {
      return false;
    }
    String message = String.valueOf(cause.getMessage());
    return message.startsWith("The pipe ") || message.equals(closedPipeMessage());
  }

  // Java gives only the system's words for the error, in the user's language: so provoke it.
  private static String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "Broken pipe";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}

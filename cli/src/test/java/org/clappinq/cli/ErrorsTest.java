package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;

class ErrorsTest {
  /** Fails once while it runs, and once while it is being stopped. */
  static final class FailsTwice {
    private FailsTwice() {}

    public static void main(String[] arguments) {
      Errors.report(new SQLException("running"), Terminal.system());
      Runnable late = () -> Errors.report(new SQLException("stopping"), Terminal.system());
      Runtime.getRuntime().addShutdownHook(new Thread(late));
    }
  }

  @Test
  void whatFailsOnlyBecauseTheProcessIsStoppingIsNotReported() throws IOException {
    Process process = Cli.processOf(FailsTwice.class).start();

    assertThat(process.errorReader().lines())
        .contains("clappinq: running")
        .doesNotContain("clappinq: stopping");
  }
}

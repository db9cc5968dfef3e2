package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.clappinq;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(strings = {"demo", "load", "sql", "track", "audit", "serve"})
  void everyCommandHasHelpWithAnExample(String command) {
    assertThat(clappinq("--help").succeeded().out()).contains("  " + command + " ");
    assertThat(clappinq(command, "--help").succeeded().out())
        .containsPattern("Example:\\s+clappinq " + command);
  }

  @Test
  void noCommandIsAWrongCallThatShowsTheHelp() {
    Cli.Result result = clappinq();

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("clappinq demo");
  }

  @Test
  void suggestsWhatASlipMayHaveMeant() {
    clappinq("trak").failed(2, "did you mean track?");
    clappinq("sql", "--formt", "csv").failed(2, "--format");
  }
}

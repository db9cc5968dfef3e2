package org.clappinq.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Types each page's commands into a shell, in a fresh folder, against the packaged jar. */
@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
class ExamplesIT {
  /** Output that is neither piped nor redirected would be on a terminal. */
  private static final String CLAPPINQ =
      """
      #!/bin/sh
      if [ /dev/stdout -ef "$SCREEN" ]; then JAVA_OPTS="$JAVA_OPTS -Dclappinq.terminals=1"; fi
      export JAVA_OPTS="$JAVA_OPTS -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=$HOME"
      CLAPPINQ_JAR=$CHECKOUT/cli/target/clappinq.jar exec sh "$CHECKOUT/cli/src/dist/bin/clappinq" "$@"
      """;

  @ParameterizedTest
  @MethodSource("org.clappinq.cli.manual.Page#all")
  void commandsPrintWhatThePageShows(Page page, @TempDir Path home) throws Exception {
    List<Example> examples = Example.on(page);
    type(examples, home);

    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < examples.size(); i++) {
      Example example = examples.get(i);
      String screen = Files.readString(home.resolve("screen-" + i));
      boolean failed = Files.exists(home.resolve("failed-" + i));
      softly
          .assertThat(failed == example.showsAnError() && example.shows(screen))
          .as(
              "%s: $ %s%n%s, printing%n%s",
              page, example.command(), failed ? "failed" : "succeeded", screen)
          .isTrue();
    }
    softly.assertAll();
  }

  private static void type(List<Example> examples, Path home)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectory(home.resolve("work"));
    Files.writeString(folder.resolve("clappinq"), CLAPPINQ).toFile().setExecutable(true);
    StringBuilder script = new StringBuilder("cp -R \"$CHECKOUT/examples\" .; PATH=$PWD:$PATH\n");
    for (int i = 0; i < examples.size(); i++) {
      script.append("export SCREEN=$HOME/screen-" + i + "\n");
      script.append("{ " + examples.get(i).command() + "\n}");
      script.append(" </dev/null >\"$SCREEN\" 2>&1 || touch \"$HOME/failed-" + i + "\"\n");
    }
    Path file = Files.writeString(home.resolve("page.sh"), script);
    ProcessBuilder shell = new ProcessBuilder("sh", file.toString()).directory(folder.toFile());
    shell.environment().keySet().removeIf(name -> name.startsWith("CLAPPINQ_"));
    shell.environment().put("HOME", home.toString());
    shell.environment().put("CHECKOUT", Page.CHECKOUT.toString());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = shell.start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the commands end").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}

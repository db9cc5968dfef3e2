package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the launchers in a mock checkout, with stand-ins for Maven and Java that print their call.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    write(checkout.resolve("pom.xml"), "");
    for (String module :
        "core h2-extension migrations loader formats client http audit cli".split(" ")) {
      write(checkout.resolve(module + "/pom.xml"), "");
      write(checkout.resolve(module + "/src/main/Code.java"), "");
    }
    for (String launcher : List.of("clappinq", "cli/src/dist/bin/clappinq")) {
      write(checkout.resolve(launcher), Files.readString(Path.of("..", launcher)));
    }
    Files.createDirectories(checkout.resolve("cli/target"));
    write(folder.resolve("bin/mvn"), "#!/bin/sh\necho maven \"$@\"");
    write(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"; exit 2");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/clappinq"));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text).toFile().setExecutable(true);
  }

  private Cli.Result launch() throws Exception {
    ProcessBuilder shell = new ProcessBuilder("sh", "link", "sql", "SELECT * FROM t", "");
    shell.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    shell.environment().remove("JAVA_HOME");
    Process process = shell.directory(folder.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli.Result(process.waitFor(), out, err);
  }

  /** File times are coarse: this makes sure that a change comes after the build. */
  private void buildLongAgo() throws Exception {
    launch();
    try (Stream<Path> files = Files.walk(checkout)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.EPOCH));
      }
    }
  }

  @Test
  void passesOnArgumentsAndExitCodeThroughALinkAndKeepsMavenOffStandardOutput() throws Exception {
    Cli.Result result = launch();

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.lines()).endsWith(Main.class.getName(), "sql", "SELECT * FROM t", "");
    assertThat(result.out()).contains("a checkout/cli/target/clappinq.jar").doesNotContain("maven");
    assertThat(result.err()).contains("building");
  }

  @Test
  void buildsAgainOnlyAfterTheProductChanged() throws Exception {
    buildLongAgo();
    write(checkout.resolve("core/src/test/CodeTest.java"), "");
    assertThat(launch().err()).isEmpty();

    write(checkout.resolve("core/src/main/Code.java"), "changed");
    assertThat(launch().err()).contains("building");
    assertThat(launch().err()).isEmpty();
  }

  @Test
  void buildsAgainAfterAFileWasDeleted() throws Exception {
    buildLongAgo();
    Files.delete(checkout.resolve("loader/src/main/Code.java"));

    assertThat(launch().err()).contains("building");
  }

  @Test
  void runsNothingAfterAFailedBuild() throws Exception {
    write(folder.resolve("bin/mvn"), "#!/bin/sh\necho no JDK; exit 1");

    Cli.Result result = launch();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("no JDK");
  }
}

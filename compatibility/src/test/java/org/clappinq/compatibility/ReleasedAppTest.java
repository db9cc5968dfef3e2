package org.clappinq.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.compatibility.Version.CURRENT;
import static org.clappinq.compatibility.Version.RELEASED;

import java.io.IOException;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.clappinq.compatibility.Version.Server;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A program compiled against the release prints the same, whichever versions it meets. */
class ReleasedAppTest {
  @TempDir private static Path folder;
  private static String expected;

  @BeforeAll
  static void compileAndRunOnTheRelease() throws IOException {
    String[] compile = {
      "-cp", RELEASED.jar.toString(), "-d", folder.toString(), "src/test/resources/ReleasedApp.java"
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, compile)).isZero();
    for (Version version : Version.values()) {
      version.makeDatabase(folder, version.name());
    }
    expected = app(RELEASED, "jdbc:h2:./RELEASED", "sa", "");
    assertThat(expected).contains("Cafe", "each answer: true").doesNotContain("false", "not hold");
  }

  private static String app(Version jars, String... login) throws IOException {
    return Version.finish(jars.java(folder, "ReleasedApp", login)).succeeded().out();
  }

  @ParameterizedTest(name = "on a database of {0}")
  @EnumSource
  void itRunsOnTheNewJars(Version database) throws IOException {
    assertThat(app(CURRENT, "jdbc:h2:./" + database, "sa", "")).isEqualTo(expected);
  }

  @ParameterizedTest(name = "client {0}, server {1}, database {2}")
  @CsvSource({
    "RELEASED, CURRENT, CURRENT",
    "CURRENT, RELEASED, RELEASED",
    "CURRENT, CURRENT, RELEASED"
  })
  void itRunsAgainstAServer(Version client, Version server, Version database) throws IOException {
    try (Server running = server.serve(folder, database.name())) {
      assertThat(app(client, running.url(), "reader", Version.PASSWORD)).isEqualTo(expected);
    }
  }
}

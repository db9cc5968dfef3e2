package org.clappinq.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.clappinq.migrations.Migrations;
import org.h2.tools.Server;
import org.h2.tools.Shell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples, and compares what they answer with their lines that start with an arrow. */
class ExamplesTest {
  private static final String ARROW = "--> ";
  private static final Path PLACES = Path.of("places.sql");
  private static final Path OWN_DATABASE = Path.of("own-database.sql");

  private static Connection town;

  static List<Path> examplesOnThePlaces() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(""))) {
      return files
          .filter(file -> file.toString().endsWith(".sql"))
          .filter(file -> !file.equals(PLACES) && !file.equals(OWN_DATABASE))
          .sorted()
          .toList();
    }
  }

  @BeforeAll
  static void createThePlaces() throws IOException, SQLException {
    // H2 reads this once, before it opens its first socket.
    System.setProperty("h2.bindAddress", "127.0.0.1");
    town = DriverManager.getConnection("jdbc:h2:mem:town", "sa", "example");
    Migrations.install(town);
    assertAnswersAsWritten(town, PLACES);
  }

  @AfterAll
  static void close() throws SQLException {
    town.close();
  }

  @ParameterizedTest
  @MethodSource("examplesOnThePlaces")
  void answersAsWritten(Path example) throws IOException, SQLException {
    assertAnswersAsWritten(town, example);
  }

  @Test
  void installsIntoOnesOwnDatabase() throws IOException, SQLException {
    try (Connection own = DriverManager.getConnection("jdbc:h2:mem:")) {
      assertAnswersAsWritten(own, OWN_DATABASE);
    }
  }

  @Test
  void allAnswerTheSameInH2sShellOverTcpWithOnlyH2OnItsClassPath(@TempDir Path folder)
      throws Exception {
    StringBuilder script = new StringBuilder(Files.readString(OWN_DATABASE));
    script.append(Files.readString(PLACES));
    for (Path example : examplesOnThePlaces()) {
      script.append(Files.readString(example));
    }
    Path input = Files.writeString(folder.resolve("all.sql"), script + "exit\n");
    Path output = folder.resolve("output");

    // An in-memory database lives as long as a connection to it.
    try (Connection keptOpen = DriverManager.getConnection("jdbc:h2:mem:served", "sa", "example")) {
      Server server = Server.createTcpServer("-tcpPort", "0").start();
      String url = "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:served";
      Process shell =
          shell(url).redirectInput(input.toFile()).redirectOutput(output.toFile()).start();
      try {
        assertThat(shell.waitFor(5, TimeUnit.MINUTES)).isTrue();
      } finally {
        shell.destroy();
        server.stop();
      }
    }

    assertThat(answersIn(Files.readString(output))).isEqualTo(expected(script.toString()));
  }

  private static ProcessBuilder shell(String url) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path h2 = Path.of(Shell.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command =
        new ArrayList<>(List.of(java, "-cp", h2.toString(), Shell.class.getName()));
    command.addAll(List.of("-url", url, "-user", "sa", "-password", "example"));
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  /** Drops the Shell's greeting, prompts and counts, and what it shows for a CALL. */
  private static List<String> answersIn(String transcript) {
    return transcript
        .substring(transcript.indexOf("sql> "))
        .replaceAll("(sql|\\.\\.\\.)> ", "")
        .replaceAll("(?m)^.*H2GIS_SPATIAL\\(\\)\\Rnull\\R", "")
        .lines()
        .filter(line -> !line.matches("\\(.* ms\\)|Connection closed|"))
        .map(ExamplesTest::unpadded)
        .toList();
  }

  private static void assertAnswersAsWritten(Connection connection, Path example)
      throws IOException, SQLException {
    String script = Files.readString(example);
    List<String> answers = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      for (String sql : script.replaceAll("(?m)^--.*", "").strip().split(";(\\R|$)")) {
        if (statement.execute(sql) && !sql.strip().startsWith("CALL")) {
          print(statement.getResultSet(), answers);
        }
      }
    }
    assertThat(answers).isNotEmpty().isEqualTo(expected(script));
  }

  private static void print(ResultSet rows, List<String> lines) throws SQLException {
    int columns = rows.getMetaData().getColumnCount();
    for (boolean header = true; header || rows.next(); header = false) {
      StringJoiner line = new StringJoiner(" | ");
      for (int i = 1; i <= columns; i++) {
        line.add(header ? rows.getMetaData().getColumnLabel(i) : rows.getString(i));
      }
      lines.add(line.toString());
    }
  }

  private static List<String> expected(String script) {
    return script
        .lines()
        .filter(line -> line.startsWith(ARROW))
        .map(line -> unpadded(line.substring(ARROW.length())))
        .toList();
  }

  private static String unpadded(String line) {
    return line.replaceAll(" +\\|", " |").strip();
  }
}

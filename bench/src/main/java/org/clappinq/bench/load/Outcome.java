package org.clappinq.bench.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** How long one load took, and how many bytes it left on disk. */
record Outcome(long nanos, long bytes) {
  /**
   * Runs a program in a new JVM with a 512 MB heap and the collector of {@code clappinq load}, and
   * returns what it has {@link #print}ed.
   */
  static Outcome ofNewJvm(Class<?> program, List<?> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:+UseParallelGC", "-XX:NewRatio=7"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(program.getName());
    arguments.forEach(argument -> command.add(argument.toString()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String[] figures =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .split("\\s", -1);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("The load failed: " + arguments);
    }
    return new Outcome(Long.parseLong(figures[0]), Long.parseLong(figures[1]));
  }

  void print() {
    System.out.println(nanos + " " + bytes);
  }

  /** Checks that the table POI has a key for each row of the file. */
  static void checkRows(Connection connection, int rows) throws SQLException {
    if (number(connection, "SELECT COUNT(*) FROM poi") != rows
        || number(connection, "SELECT MAX(pk) FROM poi") != rows) {
      throw new IllegalStateException("The table does not hold the file's " + rows + " rows");
    }
  }

  static long number(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      result.next();
      return result.getLong(1);
    }
  }
}

package org.clappinq.spark;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;

/**
 * How the driver and each task reach the database.
 *
 * @param location a JDBC URL, or the name under which Spark has shipped a file
 */
record Database(String location, boolean shipped, String user, String password)
    implements Serializable {
  private static final String SUFFIX = ".mv.db";

  /** Ships a copy under a name of its own, since Spark never ships one name twice. */
  static Database ship(SparkSession spark, Path database) throws IOException {
    Path file = database.toString().endsWith(SUFFIX) ? database : Path.of(database + SUFFIX);
    Path copy = Files.createTempFile("clappinq-", SUFFIX);
    copy.toFile().deleteOnExit();
    Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    // A session's tasks get only the files added through it, not those of its SparkContext.
    spark.sql("ADD FILE \"" + copy.toUri() + "\"");
    return new Database(copy.getFileName().toString(), true, "sa", "");
  }

  Connection connect() throws SQLException {
    // DriverManager does not find a driver in a job's own jar.
    org.h2.Driver.load();
    return DriverManager.getConnection(shipped ? fileUrl() : location, user, password);
  }

  /** An executor's tasks share the file; "retry" reopens it when one of them is interrupted. */
  private String fileUrl() {
    String path = shippedFile().toString();
    return "jdbc:h2:retry:%s;ACCESS_MODE_DATA=r;IFEXISTS=TRUE"
        .formatted(path.substring(0, path.length() - SUFFIX.length()));
  }

  /** Spark fetches a session's file into a folder of its own, where SparkFiles does not look. */
  private Path shippedFile() {
    Path expected = Path.of(SparkFiles.get(location));
    File[] folders = new File(SparkFiles.getRootDirectory()).listFiles(File::isDirectory);
    return Stream.concat(
            Stream.of(expected),
            Stream.ofNullable(folders).flatMap(Stream::of).map(f -> f.toPath().resolve(location)))
        .filter(Files::exists)
        .findFirst()
        .orElse(expected)
        .toAbsolutePath();
  }

  /** Returns a connection that closes when the running task ends, however it does. */
  Connection connectForTask() throws SQLException {
    Connection connection = connect();
    TaskCompletionListener closing =
        task -> {
          try {
            connection.close();
          } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
          }
        };
    TaskContext.get().addTaskCompletionListener(closing);
    return connection;
  }

  @Override
  public String toString() {
    return "Database[hidden]";
  }
}

package org.clappinq.bench.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.clappinq.migrations.Databases;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file with unfinished transactions, opened by the series of H2 that did not write them. */
class CrossingTest {
  private static final String TABLE =
      """
      CREATE TABLE poi (id INT, g GEOMETRY) AS SELECT x, 'POINT (0 0)' FROM SYSTEM_RANGE(1, 200);
      CREATE SPATIAL INDEX ON poi (g)
      """;
  private static final String MOVE =
      "SET AUTOCOMMIT FALSE; UPDATE poi SET g = 'POINT (1 1)' WHERE id <= 50; PREPARE COMMIT move";

  private static final ClassLoader OWN = CrossingTest.class.getClassLoader();
  private static final ClassLoader NEXT = withNextH2();

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void isRefusedUntouchedUntilTheyAreEnded(boolean forwards, boolean ours, @TempDir Path folder)
      throws Exception {
    ClassLoader writer = forwards ? OWN : NEXT;
    ClassLoader reader = forwards ? NEXT : OWN;
    String url = "jdbc:h2:" + folder.resolve("db") + ";MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0";
    try (Connection db = open(writer, url)) {
      Shift.execute(db, ours ? "RUNSCRIPT FROM 'classpath:org/clappinq/install.sql'" : "SELECT 1");
      Shift.execute(db, TABLE);
      Shift.execute(db, MOVE);
    }
    byte[] before = Files.readAllBytes(folder.resolve("db.mv.db"));

    String refusal = "unfinished transactions of H2 " + (forwards ? "2.4" : "2.5");
    assertThatThrownBy(() -> open(reader, url)).hasStackTraceContaining(refusal);
    if (ours) {
      // On a copy: H2 keeps the lock of a file that it fails to open this early.
      Path copy = Files.write(folder.resolve("copy.mv.db"), before);
      String direct = "jdbc:h2:" + folder.resolve("copy");
      assertThatThrownBy(() -> driverOf(reader).connect(direct, new Properties()))
          .hasStackTraceContaining(refusal);
      assertThat(copy).hasBinaryContent(before);
    }
    assertThat(folder.resolve("db.mv.db")).hasBinaryContent(before);

    try (Connection db = open(writer, url)) {
      Shift.execute(db, "COMMIT TRANSACTION move");
    }
    try (Connection db = open(reader, url)) {
      assertThat(Inspection.number(db, "SELECT COUNT(*) FROM poi WHERE g && 'POINT (1 1)'"))
          .isEqualTo(50);
    }
  }

  private static Connection open(ClassLoader series, String url) throws Exception {
    driverOf(series);
    return (Connection)
        series
            .loadClass(Databases.class.getName())
            .getMethod("open", String.class, Properties.class)
            .invoke(null, url, new Properties());
  }

  private static Driver driverOf(ClassLoader series) throws ReflectiveOperationException {
    return (Driver) series.loadClass("org.h2.Driver").getConstructor().newInstance();
  }

  private static ClassLoader withNextH2() {
    List<URL> jars = new ArrayList<>();
    for (String jar :
        History.classPathWith(Path.of("target/next-h2.jar")).split(File.pathSeparator, -1)) {
      try {
        jars.add(Path.of(jar).toUri().toURL());
      } catch (MalformedURLException e) {
        throw new AssertionError(e);
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}

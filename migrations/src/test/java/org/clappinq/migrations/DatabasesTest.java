package org.clappinq.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.migrations.MigrationsTest.column;
import static org.clappinq.migrations.MigrationsTest.execute;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabasesTest {
  private static final String WRITE_DELAY =
      "SELECT setting_value FROM INFORMATION_SCHEMA.SETTINGS WHERE setting_name = 'WRITE_DELAY'";

  @TempDir Path folder;

  private String url(String name) {
    return "jdbc:h2:" + folder.resolve(name) + ";MAX_COMPACT_TIME=0";
  }

  /**
   * Each copy is what a kill would have left. Dropping the large table first frees room in the
   * middle of the file, where H2 2.5 by itself loses track of its checkpoints.
   */
  @Test
  void everyCommitOfAnyConnectionOutlivesAKillAndNothingElseDoes() throws Exception {
    try (Connection db = DriverManager.getConnection(url("app"), "sa", "")) {
      execute(
          db,
          """
          CREATE TABLE room AS SELECT x, SPACE(1000) AS filler FROM SYSTEM_RANGE(1, 1000);
          CHECKPOINT;
          CREATE TABLE poi (id INT PRIMARY KEY, g GEOMETRY) AS VALUES (0, 'POINT (0 0)');
          CREATE SPATIAL INDEX ON poi (g);
          CHECKPOINT;
          DROP TABLE room
          """);
    }
    try (Connection first = Databases.open(url("app"), "sa", "");
        Connection pooled = DriverManager.getConnection(url("app"), "sa", "")) {
      execute(first, "SET RETENTION_TIME 0; BEGIN; UPDATE poi SET g = 'POINT (9 9)' WHERE id = 0");
      for (int id = 1; id <= 40; id++) {
        execute(pooled, "INSERT INTO poi VALUES (%d, 'POINT (0 0)')".formatted(id));
        if (id > 30) {
          Files.copy(folder.resolve("app.mv.db"), folder.resolve(id + ".mv.db"));
        }
      }
    }
    for (int id = 31; id <= 40; id++) {
      try (Connection db = Databases.open(url("" + id), "sa", "")) {
        assertThat(column(db, "SELECT id FROM poi WHERE g && 'POINT (0 0)'")).hasSize(id + 1);
      }
    }
  }

  /** Such a write lands on checkpoints that the file still lists, though no longer needs. */
  @Test
  void aKillInTheMiddleOfAWriteLosesOnlyThatCommit() throws Exception {
    Path file = folder.resolve("app.mv.db");
    List<byte[]> versions = new ArrayList<>();
    try (Connection db = Databases.open(url("app"), "sa", "");
        Connection other = DriverManager.getConnection(url("app"), "sa", "")) {
      execute(db, "CREATE TABLE poi (id INT PRIMARY KEY, n INT) AS SELECT 1, 0");
      execute(other, "BEGIN; INSERT INTO poi VALUES (2, 0)");
      // Spares the test a second's wait. SET would store it, and so change the recovery too.
      ((SessionLocal) db.unwrap(JdbcConnection.class).getSession())
          .getDatabase()
          .setRetentionTime(0);
      for (int n = 1; n <= 60; n++) {
        execute(db, "UPDATE poi SET n = " + n);
        versions.add(Files.readAllBytes(file));
      }
    }
    for (int n = 45; n < 60; n++) {
      Files.write(folder.resolve(n + ".mv.db"), torn(versions.get(n - 1), versions.get(n)));
      for (int opening = 0; opening < 2; opening++) {
        try (Connection db = Databases.open(url("" + n), "sa", "")) {
          assertThat(column(db, "SELECT n FROM poi")).containsExactly("" + n);
        }
      }
    }
  }

  /** Returns a file in which only the first bytes of its next checkpoint have been written. */
  private static byte[] torn(byte[] before, byte[] after) {
    int header = 8192;
    int first =
        header + Arrays.mismatch(before, header, before.length, after, header, after.length);
    byte[] torn = Arrays.copyOf(before, Math.max(before.length, first + 100));
    System.arraycopy(after, first, torn, first, 100);
    return torn;
  }

  @Test
  void aWriteDelayOfTheAppsOwnIsKept() throws SQLException {
    try (Connection db = Databases.open(url("app") + ";WRITE_DELAY=700", "sa", "")) {
      assertThat(column(db, WRITE_DELAY)).containsOnly("700");
    }
    try (Connection db = Databases.open("jdbc:h2:mem:", null, null)) {
      assertThat(db.isValid(1)).isTrue();
    }
  }
}

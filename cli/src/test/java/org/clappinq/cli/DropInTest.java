package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.clappinq.migrations.Migrations;
import org.h2gis.functions.factory.H2GISFunctions;
import org.junit.jupiter.api.Test;

class DropInTest {
  private static final Path SCRIPT =
      Path.of("../migrations/src/main/resources/org/clappinq/install.sql");

  @Test
  void theInstallScriptRunsEverySqlMigration() throws IOException {
    Path migrations = Path.of("../migrations/src/main/resources/org/clappinq/migrations");

    assertThat(Files.readString(SCRIPT)).contains(migrations.toFile().list());
  }

  @Test
  void itCanBeRunAgainAndBeFollowedByTheMigrations() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = connection.createStatement()) {
      H2GISFunctions.load(connection);
      statement.execute("RUNSCRIPT FROM '" + SCRIPT + "'");
      statement.execute("RUNSCRIPT FROM '" + SCRIPT + "'");
      Migrations.install(connection);

      statement.execute("RUNSCRIPT FROM '../examples/drop-in/V3__places.sql'");
      ResultSet nearest = statement.executeQuery("SELECT name FROM KNN('poi', 'POINT (9 0)', 1)");
      assertThat(nearest.next()).isTrue();
      assertThat(nearest.getString(1)).isEqualTo("near");
    }
  }
}

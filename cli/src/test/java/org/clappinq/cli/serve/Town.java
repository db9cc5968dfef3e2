package org.clappinq.cli.serve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import org.clappinq.migrations.Migrations;
import org.clappinq.testing.Points;

/** A database file with the spatial tables poi and stops, and a plain one, made once and copied. */
final class Town {
  static final List<double[]> PLACES = Points.uniform(new Random(6), 1000, 3000);

  private static byte[] file;

  private Town() {}

  /** Returns what {@code --db} takes for a new copy, changed by the statements. */
  static synchronized Path create(Path folder, String name, String... statements)
      throws IOException, SQLException {
    Path database = folder.resolve(name);
    Path copy = folder.resolve(name + ".mv.db");
    if (file == null) {
      build(database);
      file = Files.readAllBytes(copy);
    }
    Files.write(copy, file);
    if (statements.length > 0) {
      try (Connection connection = open(database);
          Statement statement = connection.createStatement()) {
        statement.execute(String.join(";", statements));
      }
    }
    return database;
  }

  static Connection open(Path database) throws SQLException {
    return DriverManager.getConnection("jdbc:h2:" + database, "sa", "");
  }

  private static void build(Path database) throws SQLException {
    try (Connection connection = open(database);
        Statement statement = connection.createStatement()) {
      Migrations.install(connection);
      statement.execute("CREATE TABLE poi(pk INT PRIMARY KEY, the_geom GEOMETRY(POINT))");
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO poi VALUES (?, ST_MakePoint(?, ?))")) {
        for (int i = 0; i < PLACES.size(); i++) {
          insert.setInt(1, i + 1);
          insert.setDouble(2, PLACES.get(i)[0]);
          insert.setDouble(3, PLACES.get(i)[1]);
          insert.execute();
        }
      }
      statement.execute(
          """
          CREATE SPATIAL INDEX ON poi(the_geom);
          CREATE TABLE stops AS SELECT * FROM poi LIMIT 3;
          CREATE SPATIAL INDEX ON stops(the_geom);
          CREATE TABLE salaries AS SELECT 1 AS amount
          """);
    }
  }
}

package org.clappinq.client;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.clappinq.migrations.Migrations;
import org.h2.jdbcx.JdbcConnectionPool;
import org.h2.tools.Server;

/** One database in memory for all tests, as installing is slow; each test makes its own table. */
final class PlacesDatabase {
  static final String URL = "jdbc:h2:mem:client;DB_CLOSE_DELAY=-1";
  static final JdbcConnectionPool POOL = JdbcConnectionPool.create(URL, "sa", "");

  static {
    try {
      Migrations.install(POOL);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private PlacesDatabase() {}

  /** Returns the name of a new table. Row i has the key i + 1, and every third row is a cafe. */
  static String table(int srid, List<double[]> places) throws SQLException {
    String name = "poi_" + UUID.randomUUID().toString().substring(0, 8);
    execute(
        "CREATE TABLE %s(pk INT PRIMARY KEY, the_geom GEOMETRY(POINT, %s), category VARCHAR)"
            .formatted(name, srid));
    try (Connection connection = POOL.getConnection();
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO " + name + " VALUES (?, ?, ?)")) {
      for (int i = 0; i < places.size(); i++) {
        double[] place = places.get(i);
        insert.setInt(1, i + 1);
        insert.setString(2, "SRID=" + srid + ";POINT(" + place[0] + " " + place[1] + ")");
        insert.setString(3, List.of("cafe", "bar", "shop").get(i % 3));
        insert.execute();
      }
    }
    execute("CREATE SPATIAL INDEX ON " + name + "(the_geom)");
    return name;
  }

  /** Serves the database over TCP, on any free port if this one is 0. */
  static Server serve(int port) throws SQLException {
    return Server.createTcpServer("-tcpPort", Integer.toString(port), "-tcpDaemon").start();
  }

  static String urlOf(Server server) {
    return "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:client";
  }

  static void execute(String sql) throws SQLException {
    try (Connection connection = POOL.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}

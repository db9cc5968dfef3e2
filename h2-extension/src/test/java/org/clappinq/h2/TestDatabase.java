package org.clappinq.h2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.h2gis.functions.factory.H2GISFunctions;

/** A connection for tests to a database that has our functions. */
public final class TestDatabase implements AutoCloseable {
  /** The migrations module depends on this one, so its scripts are read where they lie. */
  private static final Path SCRIPTS =
      Path.of("../migrations/src/main/resources/org/clappinq/migrations");

  private final String url;
  private final Connection connection;

  private TestDatabase(String url, String user, String password) throws SQLException {
    this.url = url;
    connection = DriverManager.getConnection(url, user, password);
  }

  /** Creates a database in memory, with settings such as {@code MODE=PostgreSQL}. */
  public static TestDatabase inMemory(String... settings) throws SQLException {
    return create("jdbc:h2:mem:" + UUID.randomUUID() + ";" + String.join(";", settings), "");
  }

  /** Creates a database and installs our functions, but not H2GIS. */
  public static TestDatabase create(String url, String password) throws SQLException {
    TestDatabase database = open(url, password);
    try (Stream<Path> scripts = Files.list(SCRIPTS)) {
      for (Path script : scripts.sorted().toList()) {
        database.execute(Files.readString(script));
      }
    } catch (IOException e) {
      throw new SQLException(e);
    }
    return database;
  }

  /** Connects to a database as its administrator. */
  public static TestDatabase open(String url, String password) throws SQLException {
    return new TestDatabase(url, "sa", password);
  }

  /** Adds H2GIS, which takes a moment. */
  public TestDatabase withH2gis() throws SQLException {
    H2GISFunctions.load(connection);
    return this;
  }

  /** Opens another session, as a user with an empty password. */
  public TestDatabase connectAs(String user) throws SQLException {
    return new TestDatabase(url, user, "");
  }

  public Connection connection() {
    return connection;
  }

  /** Runs one or more statements. */
  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Runs a query and returns its rows. */
  public List<List<Object>> rows(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      return rows(query, parameters);
    }
  }

  /** Runs a prepared query and returns its rows. */
  public static List<List<Object>> rows(PreparedStatement query, Object... parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      query.setObject(i + 1, parameters[i]);
    }
    List<List<Object>> rows = new ArrayList<>();
    try (ResultSet result = query.executeQuery()) {
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getObject(i));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** Runs a query and returns its first column. */
  public List<Object> column(String sql, Object... parameters) throws SQLException {
    return rows(sql, parameters).stream().map(row -> row.get(0)).toList();
  }

  /** Returns the names of a query's columns. */
  public List<String> labels(String sql) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      List<String> labels = new ArrayList<>();
      for (int i = 1; i <= query.getMetaData().getColumnCount(); i++) {
        labels.add(query.getMetaData().getColumnLabel(i));
      }
      return labels;
    }
  }

  /** Creates an indexed table (ID, THE_GEOM, KIND), where ID counts from 0 and KIND is ID % 5. */
  public void createPoints(String table, int srid, List<double[]> points) throws SQLException {
    execute(
        "CREATE TABLE %s(id INT PRIMARY KEY, the_geom GEOMETRY(POINT, %d), kind INT)"
            .formatted(table, srid));
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?, ?, ?)")) {
      for (int id = 0; id < points.size(); id++) {
        insert.setInt(1, id);
        insert.setString(2, "SRID=" + srid + ";" + point(points.get(id)));
        insert.setInt(3, id % 5);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    execute("CREATE SPATIAL INDEX ON " + table + "(the_geom)");
  }

  /** Returns a point as WKT. */
  public static String point(double... xy) {
    return "POINT (" + xy[0] + " " + xy[1] + ")";
  }

  /** Returns the rectangle minX, minY, maxX, maxY as WKT. */
  public static String box(double... edges) {
    return "POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))"
        .formatted(edges[0], edges[1], edges[2], edges[3]);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}

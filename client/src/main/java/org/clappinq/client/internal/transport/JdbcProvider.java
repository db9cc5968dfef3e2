package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.List;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Calls {@code CLAPPINQ} through JDBC. */
public final class JdbcProvider implements Provider {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /** H2's default of 100 rows would cost most answers a second round trip. */
  private static final int FETCH_SIZE = 10_000;

  /** H2's state for a connection that it closed when the server went away. */
  private static final String OBJECT_CLOSED = "90007";

  /** The state of a search that met a load or CLAPPINQ_INDEX at work. */
  private static final String TRY_AGAIN = "40001";

  public interface Connections {
    Connection get() throws SQLException;
  }

  private interface Work<T> {
    T on(Connection connection) throws SQLException;
  }

  private record Table(String geometryColumn, ReferenceSystem system) {}

  private final Connections connections;
  private final boolean borrowed;

  /** No parameter can stand for it: H2 needs the result's columns when it prepares a statement. */
  private final String tableLiteral;

  private volatile @Nullable Table described;

  public JdbcProvider(Connections connections, boolean borrowed, String table) {
    this.connections = connections;
    this.borrowed = borrowed;
    this.tableLiteral = "'" + table.replace("'", "''") + "'";
  }

  @Override
  public ReferenceSystem describe() throws IOException {
    return run(this::readDescription).system();
  }

  @Override
  public Answer answer(Request request) throws IOException {
    return run(connection -> query(connection, request));
  }

  private Table readDescription(Connection connection) throws SQLException {
    String sql = "SELECT * FROM PUBLIC.CLAPPINQ_DESCRIBE(" + tableLiteral + ")";
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet row = statement.executeQuery()) {
      row.next();
      Metric metric = row.getBoolean("GEOGRAPHIC") ? Metric.SPHERE : Metric.PLANE;
      Table table =
          new Table(
              row.getString("GEOMETRY_COLUMN"), new ReferenceSystem(row.getInt("SRID"), metric));
      described = table;
      return table;
    }
  }

  private Answer query(Connection connection, Request request) throws SQLException {
    Table known = described;
    Table table = known == null ? readDescription(connection) : known;
    String parameters = request.filter().isPresent() ? "?, ?, ?, ?, ?, ?" : "?, ?, ?, ?";
    String sql = "SELECT * FROM PUBLIC.CLAPPINQ(" + tableLiteral + ", " + parameters + ")";
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setFetchSize(FETCH_SIZE);
      statement.setObject(1, rectangle(request));
      statement.setInt(2, request.k());
      statement.setDouble(3, request.confidence());
      statement.setDouble(4, request.minRadius());
      if (request.filter().isPresent()) {
        List<?> values = request.filter().get().values();
        statement.setString(5, request.filter().get().column());
        statement.setObject(6, values.size() == 1 ? values.get(0) : values.toArray());
      }
      try (ResultSet rows = statement.executeQuery()) {
        return JdbcAnswer.read(rows, table.geometryColumn());
      }
    }
  }

  private static Geometry rectangle(Request request) {
    Cloak cloak = request.cloak();
    Geometry rectangle =
        GEOMETRIES.toGeometry(new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()));
    rectangle.setSRID(request.srid());
    return rectangle;
  }

  private <T> T run(Work<T> work) throws IOException {
    try {
      if (!borrowed) {
        return work.on(connections.get());
      }
      try (Connection connection = connections.get()) {
        return work.on(connection);
      }
    } catch (SQLException e) {
      // H2 appends the statement and its own error code, which tell an app's user nothing.
      String message =
          String.valueOf(e.getMessage())
              .replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+])$", "");
      if (mayPass(e)) {
        throw new IOException(message, e);
      }
      throw new ProviderException(message, e);
    }
  }

  private static boolean mayPass(SQLException e) {
    String state = String.valueOf(e.getSQLState());
    return e instanceof SQLTransientException
        || e instanceof SQLRecoverableException
        || e instanceof SQLNonTransientConnectionException
        || state.startsWith("08")
        || state.equals(OBJECT_CLOSED)
        || state.equals(TRY_AGAIN);
  }
}

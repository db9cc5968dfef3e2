package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Filter;
import org.clappinq.client.Request;
import org.clappinq.client.shared.Cancellation;
import org.clappinq.core.Cloak;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Calls our SQL functions on one table: all but its name goes as a parameter. */
final class Statements {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /** H2's default of 100 rows would cost most answers a second round trip. */
  private static final int FETCH_SIZE = 10_000;

  interface Reader<T> {
    T read(ResultSet rows) throws SQLException, IOException;
  }

  /** No parameter can stand for it: H2 needs the result's columns when it prepares a statement. */
  private final String tableLiteral;

  Statements(String table) {
    tableLiteral = "'" + table.replace("'", "''") + "'";
  }

  /** Returns the text of a call with so many parameters after the table. */
  String call(String function, int parameters) {
    String marks = String.join("", Collections.nCopies(parameters, ", ?"));
    return "PUBLIC." + function + "(" + tableLiteral + marks + ")";
  }

  /** Calls a table function. */
  <T> T rows(Connection connection, String function, List<?> arguments, Reader<T> reader)
      throws SQLException, IOException {
    // Release 1.0.0, which must not be given shapes, is known by its SELECT * without an alias.
    String sql = "SELECT A.* FROM " + call(function, arguments.size()) + " A";
    return run(connection, sql, arguments, reader);
  }

  /** Calls a function that returns bytes. */
  byte[] bytes(Connection connection, String function, List<?> arguments)
      throws SQLException, IOException {
    return run(
        connection,
        "SELECT " + call(function, arguments.size()) + " AS BYTES",
        arguments,
        row -> {
          row.next();
          return row.getBytes(1);
        });
  }

  /**
   * H2 keeps a cancellation that came as an earlier statement ended, and fails the next with it.
   */
  private static <T> T run(Connection connection, String sql, List<?> arguments, Reader<T> reader)
      throws SQLException, IOException {
    try {
      return runOnce(connection, sql, arguments, reader);
    } catch (SQLException e) {
      if (!SqlFaults.isCancelled(e)) {
        throw e;
      }
      return runOnce(connection, sql, arguments, reader);
    }
  }

  @SuppressWarnings("try") // The hook is only there to be closed.
  private static <T> T runOnce(
      Connection connection, String sql, List<?> arguments, Reader<T> reader)
      throws SQLException, IOException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setFetchSize(FETCH_SIZE);
      for (int i = 0; i < arguments.size(); i++) {
        statement.setObject(i + 1, arguments.get(i));
      }
      try (Cancellation.Hook hook = Cancellation.onCancel(statement::cancel);
          ResultSet rows = statement.executeQuery()) {
        return reader.read(rows);
      }
    }
  }

  /** Returns the arguments of {@code CLAPPINQ} from the cloak to min_radius. */
  static List<@Nullable Object> search(Request request) {
    List<@Nullable Object> arguments = new ArrayList<>();
    arguments.add(rectangle(request.cloak(), request.srid()));
    arguments.add(request.k());
    arguments.add(request.confidence());
    arguments.add(request.minRadius());
    return arguments;
  }

  /** Returns filter_column and filter_value, or nothing. */
  static List<Object> filter(Optional<Filter> filter) {
    if (!filter.isPresent()) {
      return Collections.emptyList();
    }
    List<?> values = filter.get().values();
    return List.of(filter.get().column(), values.size() == 1 ? values.get(0) : values.toArray());
  }

  static Geometry rectangle(Cloak cloak, int srid) {
    Geometry rectangle =
        GEOMETRIES.toGeometry(new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()));
    rectangle.setSRID(srid);
    return rectangle;
  }
}

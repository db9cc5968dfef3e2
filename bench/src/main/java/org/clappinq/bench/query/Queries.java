package org.clappinq.bench.query;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.Clappinq;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The statements that are raced. Each reads a key, a name and a distance from every row. */
final class Queries {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Queries() {}

  /** Asks for cloaks; {@code rest} is the arguments from k on. */
  static Operation clappinq(Connection connection, String table, List<Cloak> cloaks, Object rest)
      throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT pk, name, knn_distance FROM CLAPPINQ('%s', ?, %s)".formatted(table, rest));
    return input -> {
      query.setObject(1, polygon(cloaks.get(input)));
      return digest(query);
    };
  }

  /** Asks for the nearest rows to the cloaks' centres. */
  static Operation knn(Connection connection, String table, List<Cloak> cloaks, int k)
      throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT pk, name, knn_distance FROM KNN('%s', ?, %d)".formatted(table, k));
    return input -> {
      Position centre = cloaks.get(input).centre();
      query.setObject(1, GEOMETRIES.createPoint(new Coordinate(centre.x(), centre.y())));
      return digest(query);
    };
  }

  /** A plain kNN query for as many rows as each answer has, which are then the same rows. */
  static Operation postGis(PostGis server, List<? extends Clappinq.Result<?>> answers)
      throws SQLException {
    PreparedStatement query =
        server
            .connection()
            .prepareStatement(
                "SELECT pk, name, geom <-> ST_MakePoint(?, ?) AS d FROM poi ORDER BY d LIMIT ?");
    return input -> {
      Position centre = answers.get(input).region().centre();
      query.setDouble(1, centre.x());
      query.setDouble(2, centre.y());
      query.setInt(3, answers.get(input).rows().size());
      return digest(query);
    };
  }

  /** H2's own window query round each known region. It neither measures nor sorts. */
  static Operation window(Connection connection, List<? extends Clappinq.Result<?>> answers)
      throws SQLException {
    PreparedStatement query =
        connection.prepareStatement("SELECT pk, name, 0e0 FROM poi WHERE the_geom && ?");
    return input -> {
      query.setObject(1, GEOMETRIES.toGeometry(envelope(answers.get(input).region())));
      return digest(query);
    };
  }

  static Envelope envelope(KnownRegion region) {
    Envelope envelope = new Envelope(new Coordinate(region.centre().x(), region.centre().y()));
    envelope.expandBy(region.radius());
    return envelope;
  }

  private static Geometry polygon(Cloak cloak) {
    return GEOMETRIES.toGeometry(
        new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()));
  }

  /** The same for the same rows in any order. */
  static long digest(PreparedStatement query) throws SQLException {
    long digest = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        digest += rows.getLong(1) + rows.getString(2).length() + (long) rows.getDouble(3);
      }
    }
    return digest;
  }
}

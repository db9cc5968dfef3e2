package org.clappinq.bench.query;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.PostGis;
import org.clappinq.client.Row;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.locationtech.jts.geom.CoordinateXY;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The same {@link Places} from PostGIS, in the fastest way that we found: statements prepared once,
 * binary transfer, and the coordinates as two numbers, so that no geometry is parsed.
 */
final class PostGisRows {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final String SELECT = "SELECT pk, ST_X(geom), ST_Y(geom), name, category FROM poi";

  private final PreparedStatement cell;
  private final PreparedStatement nearest;

  PostGisRows(PostGis server, DataSet data) throws SQLException, IOException {
    String rows = Places.text(data, "%s\t%s\t%s\tPOINT(%s %s)", "\n");
    server.load("poi", "pk int, name text, category text, geom geometry(Point)", rows);
    cell =
        server.connection().prepareStatement(SELECT + " WHERE geom && ST_MakeEnvelope(?, ?, ?, ?)");
    nearest =
        server
            .connection()
            .prepareStatement(SELECT + " ORDER BY geom <-> ST_MakePoint(?, ?) LIMIT ?");
  }

  long cell(Cloak box) throws SQLException {
    cell.setDouble(1, box.minX());
    cell.setDouble(2, box.minY());
    cell.setDouble(3, box.maxX());
    cell.setDouble(4, box.maxY());
    return digest(cell);
  }

  long nearest(Position centre, int count) throws SQLException {
    nearest.setDouble(1, centre.x());
    nearest.setDouble(2, centre.y());
    nearest.setInt(3, count);
    return digest(nearest);
  }

  private static long digest(PreparedStatement query) throws SQLException {
    List<Row> rows = new ArrayList<>();
    try (ResultSet result = query.executeQuery()) {
      while (result.next()) {
        Position at = new Position(result.getDouble(2), result.getDouble(3));
        Object point = GEOMETRIES.createPoint(new CoordinateXY(at.x(), at.y()));
        List<Object> values =
            Arrays.asList(result.getLong(1), point, result.getString(4), result.getString(5));
        rows.add(new Row(at, Places.COLUMNS, values));
      }
    }
    return Places.digest(rows);
  }
}

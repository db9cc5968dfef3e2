package org.clappinq.testing;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.locationtech.jts.geom.Geometry;

/** Puts geometries into a database. */
public final class ShapeTables {
  private ShapeTables() {}

  /**
   * Returns the name of a new indexed table (ID, THE_GEOM), where ID counts from 0. The geometries
   * get the oracle's SRID.
   *
   * @param keyed whether ID is the primary key; otherwise there is none
   */
  public static String create(
      DataSource database, BruteForce oracle, boolean keyed, List<Geometry> shapes)
      throws SQLException {
    String name = "shapes_" + UUID.randomUUID().toString().substring(0, 8);
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE %s(id INT %s, the_geom GEOMETRY)"
              .formatted(name, keyed ? "PRIMARY KEY" : ""));
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO " + name + " VALUES (?, ?)")) {
        for (int id = 0; id < shapes.size(); id++) {
          shapes.get(id).setSRID(oracle == BruteForce.PLANE ? 0 : 4326);
          insert.setInt(1, id);
          insert.setObject(2, shapes.get(id));
          insert.execute();
        }
      }
      statement.execute("CREATE SPATIAL INDEX ON " + name + "(the_geom)");
    }
    return name;
  }
}

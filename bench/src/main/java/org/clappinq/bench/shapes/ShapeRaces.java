package org.clappinq.bench.shapes;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.core.Cloak;
import org.locationtech.jts.geom.Geometry;

/**
 * {@code CLAPPINQ} at k = 20 on 1,000,000 shapes, against PostGIS's plain query for as many rows.
 */
final class ShapeRaces {
  private static final int ROWS = 1_000_000;
  private static final int CLOAKS = 2000;

  /** A digest has its count of rows above this many bits. */
  private static final int KEY_BITS = 40;

  private ShapeRaces() {}

  static void run(PostGis postGis, List<String> parts) throws IOException, SQLException {
    if (Stream.of("lines", "outlines", "sphere").anyMatch(parts::contains)) {
      Markdown.table(
          "Shapes, k = 20", "Data", "Rows", "Ours, embedded", "PostGIS", "Theirs / ours");
    }
    if (parts.contains("lines")) {
      race("Short lines", new City(0), City::line, postGis);
    }
    if (parts.contains("outlines")) {
      race("Outlines", new City(0), City::outline, postGis);
    }
    if (parts.contains("sphere")) {
      race("Outlines in longitude and latitude", new City(4326), City::outline, postGis);
    }
  }

  private static void race(String name, City city, Function<City, Geometry> kind, PostGis postGis)
      throws IOException, SQLException {
    try (ShapeTable shapes =
            new ShapeTable(Stream.generate(() -> kind.apply(city)).limit(ROWS), city.srid());
        BenchDatabase database = new BenchDatabase()) {
      shapes.loadInto(database, "poi");
      shapes.loadInto(postGis, "poi");
      List<Cloak> cloaks = city.cloaks(CLOAKS);
      Operation ours = clappinq(database.connection(), "poi", cloaks);
      long[] rows = new long[CLOAKS];
      for (int input = 0; input < CLOAKS; input++) {
        rows[input] = ours.run(input) >> KEY_BITS;
      }
      String sql = "SELECT id, name, geom <-> %s AS d FROM poi ORDER BY d LIMIT ?";
      PreparedStatement query =
          postGis.connection().prepareStatement(sql.formatted(shapes.pointInPostGis()));
      Operation theirs =
          input -> {
            query.setDouble(1, cloaks.get(input).centre().x());
            query.setDouble(2, cloaks.get(input).centre().y());
            query.setLong(3, rows[input]);
            return digest(query);
          };
      Race.checkAgreement(CLOAKS, ours, theirs);
      List<Timing> times = Race.run(CLOAKS, ours, theirs);
      double meanRows = (double) (Race.round(ours, CLOAKS) >> KEY_BITS) / CLOAKS;
      Markdown.row(name, meanRows, times.get(0), times.get(1), times.get(1).over(times.get(0)));
    }
  }

  /** A column declared as POINT is searched as ever; any other pays for allowing shapes. */
  static void points() throws IOException, SQLException {
    Markdown.table("Points, k = 20", "SRID", "Column for any shape", "Column for points", "Ratio");
    for (int srid : new int[] {0, 4326}) {
      City city = new City(srid);
      List<Geometry> points = Stream.generate(city::point).limit(ROWS).toList();
      try (ShapeTable table = new ShapeTable(points.stream(), srid);
          BenchDatabase database = new BenchDatabase()) {
        table.loadInto(database, "anything");
        table.loadAsPoints(database, "points");
        List<Cloak> cloaks = city.cloaks(CLOAKS);
        Operation any = clappinq(database.connection(), "anything", cloaks);
        Operation declared = clappinq(database.connection(), "points", cloaks);
        Race.checkAgreement(CLOAKS, any, declared);
        List<Timing> times = Race.run(CLOAKS, any, declared);
        Markdown.row(srid, times.get(0), times.get(1), times.get(0).over(times.get(1)));
      }
    }
  }

  static Operation clappinq(Connection connection, String table, List<Cloak> cloaks)
      throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT id, name, knn_distance FROM CLAPPINQ('" + table + "', ?, 20)");
    return input -> {
      query.setObject(1, City.rectangle(cloaks.get(input)));
      return digest(query);
    };
  }

  /** Reads every value, and is the same for the same rows in any order. */
  private static long digest(PreparedStatement query) throws SQLException {
    long digest = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        long measured = rows.getDouble(3) >= 0 ? 1 : 0;
        digest += (measured << KEY_BITS) + rows.getLong(1) + rows.getString(2).length();
      }
    }
    return digest;
  }
}

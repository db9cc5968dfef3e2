package org.clappinq.bench.shapes;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.clappinq.testing.SampleData;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;

/** Real lines and outlines: {@code KNN} must give PostGIS's ranks and distances, or this throws. */
final class RealShapes {
  private static final String STREETS = "campo-grande-streets.csv.gz";
  private static final String FOOD = "as-published/food-and-drink.geojson";
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private static final int QUERIES = 1000;
  private static final int K = 20;

  /** PostGIS's sphere has a radius of 6,371,008.7714 m. */
  private static final double RADIUS_RATIO = 6_371_008.8 / 6_371_008.771_415;

  private RealShapes() {}

  static void run(PostGis postGis) throws IOException, SQLException {
    Optional<Path> streets = SampleData.find(STREETS);
    Optional<Path> food = SampleData.find(FOOD);
    if (streets.isEmpty() || food.isEmpty()) {
      System.err.println("Real shapes are skipped: " + STREETS + " or " + FOOD + " is absent");
      return;
    }
    Markdown.table(
        "Real shapes against PostGIS", "Data", "As", "Ranks checked", "At 0", "Largest difference");
    List<Geometry> outlines = food(food.get());
    List<Geometry> areas = outlines.stream().map(RealShapes::filled).toList();
    for (int srid : new int[] {0, 4326}) {
      compare("Streets of Campo Grande", streets(streets.get(), new City(srid)), srid, postGis);
      compare("Food and drink", outlines, srid, postGis);
      compare("The same, outlines filled", areas, srid, postGis);
    }
  }

  /** The file has the ends of each street in metres. */
  private static List<Geometry> streets(Path file, City map) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
      return lines
          .lines()
          .skip(1)
          .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .map(ends -> new Coordinate[] {map.at(ends[0], ends[1]), map.at(ends[2], ends[3])})
          .<Geometry>map(GEOMETRIES::createLineString)
          .toList();
    }
  }

  private static List<Geometry> food(Path file) throws IOException, SQLException {
    try (BenchDatabase database = new BenchDatabase();
        Statement statement = database.connection().createStatement()) {
      Loader.of(Source.of(file)).keepShapes().into(database.connection(), "food");
      List<Geometry> shapes = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery("SELECT the_geom FROM food ORDER BY pk")) {
        while (rows.next()) {
          shapes.add(rows.getObject(1, Geometry.class));
        }
      }
      return shapes;
    }
  }

  private static Geometry filled(Geometry shape) {
    return shape instanceof LineString line
            && line.isClosed()
            && line.getNumPoints() > LinearRing.MINIMUM_VALID_SIZE
        ? GEOMETRIES.createPolygon(line.getCoordinates())
        : shape;
  }

  private static void compare(String name, List<Geometry> shapes, int srid, PostGis postGis)
      throws IOException, SQLException {
    try (ShapeTable table = new ShapeTable(shapes.stream(), srid);
        BenchDatabase database = new BenchDatabase()) {
      table.loadInto(database, "poi");
      table.loadInto(postGis, "poi");
      // Twice k, so that a row which ties with the k-th is there whichever of them comes first.
      String sql = "SELECT id, geom <-> %s AS d FROM poi ORDER BY d LIMIT " + 2 * K;
      try (PreparedStatement theirs =
              postGis.connection().prepareStatement(sql.formatted(table.pointInPostGis()));
          PreparedStatement ours =
              database
                  .connection()
                  .prepareStatement(
                      "SELECT id, knn_distance FROM KNN('poi', ST_MakePoint(?, ?), " + K + ")")) {
        Differences differences = new Differences(srid);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < QUERIES; i++) {
          Coordinate at = near(shapes, random);
          differences.add(distances(ours, at), distances(theirs, at));
        }
        String kind = srid == 0 ? "geometry" : "geography";
        Markdown.row(
            name, kind, QUERIES * K, differences.atZero, "%.0e".formatted(differences.largest));
      }
    }
  }

  /** Returns a position from within a shape to a thousand of its widths away. */
  private static Coordinate near(List<Geometry> shapes, SplittableRandom random) {
    Geometry shape;
    do {
      shape = shapes.get(random.nextInt(shapes.size()));
    } while (shape.getLength() == 0);
    double spread =
        shape.getEnvelopeInternal().getDiameter() * Math.pow(10, random.nextDouble(-1, 3));
    Coordinate middle = shape.getEnvelopeInternal().centre();
    return new Coordinate(
        middle.x + random.nextDouble(-spread, spread),
        middle.y + random.nextDouble(-spread, spread));
  }

  /** Returns the distance of each row, by its id, nearest first. */
  private static Map<Integer, Double> distances(PreparedStatement query, Coordinate at)
      throws SQLException {
    query.setDouble(1, at.x);
    query.setDouble(2, at.y);
    Map<Integer, Double> distances = new LinkedHashMap<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        distances.put(rows.getInt(1), rows.getDouble(2));
      }
    }
    return distances;
  }

  /**
   * Each of our rows must be as far as PostGIS says that row is, and as its row of that rank is.
   */
  private static final class Differences {
    private final double scale;
    private final double tolerance;
    private double largest;
    private int atZero;

    Differences(int srid) {
      scale = srid == 0 ? 1 : RADIUS_RATIO;
      tolerance = srid == 0 ? 1e-9 : 1e-6;
    }

    void add(Map<Integer, Double> ours, Map<Integer, Double> theirs) {
      if (ours.size() != K) {
        throw new IllegalStateException("KNN gave " + ours.size() + " rows");
      }
      List<Double> byRank = List.copyOf(theirs.values());
      int rank = 0;
      for (Map.Entry<Integer, Double> row : ours.entrySet()) {
        check(row, byRank.get(rank++));
        check(row, theirs.getOrDefault(row.getKey(), Double.POSITIVE_INFINITY));
        atZero += row.getValue() == 0 ? 1 : 0;
      }
    }

    private void check(Map.Entry<Integer, Double> row, double theirs) {
      largest = Math.max(largest, Math.abs(row.getValue() - scale * theirs));
      if (largest > tolerance) {
        throw new IllegalStateException("We have " + row + " where PostGIS has " + theirs);
      }
    }
  }
}

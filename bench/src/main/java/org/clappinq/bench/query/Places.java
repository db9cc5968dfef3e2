package org.clappinq.bench.query;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.locationtech.jts.geom.Point;

/** A data set as places with a key, a name and a category, and requests for so many of them. */
final class Places {
  static final List<String> COLUMNS = List.of("PK", "THE_GEOM", "NAME", "CATEGORY");

  private static final ReferenceSystem PLANE = new ReferenceSystem(0, Metric.PLANE);
  private static final List<String> CATEGORIES =
      List.of("cafe bar restaurant pharmacy bakery supermarket school park bank fuel".split(" "));

  /** PostGIS compares boxes as floats, which takes in rows this near to a border. */
  private static final double FLOAT_STEP = 2 * Math.ulp((float) DataSet.SIDE);

  private final List<double[]> points;
  private final PointIndex index;
  private final SplittableRandom random = new SplittableRandom(4);

  Places(DataSet data) {
    points = data.points();
    index =
        new PointIndex(Metric.PLANE, points.stream().map(p -> new Position(p[0], p[1])).toList());
  }

  /** Writes each place by a template whose %s are the key, the name, the category, x and y. */
  static String text(DataSet data, String template, String separator) {
    StringJoiner text = new StringJoiner(separator);
    int key = 0;
    for (double[] point : data.points()) {
      String category = CATEGORIES.get(++key % CATEGORIES.size());
      text.add(template.formatted(key, "place " + key, category, point[0], point[1]));
    }
    return text.toString();
  }

  /** Loads the table POI as a user would. From CSV it would keep x and y as columns too. */
  static BenchDatabase database(DataSet data) throws IOException, SQLException {
    String feature =
        """
        {"type":"Feature","properties":{"name":"%2$s","category":"%3$s"},
         "geometry":{"type":"Point","coordinates":[%4$s,%5$s]}}
        """;
    String json =
        "{\"type\":\"FeatureCollection\",\"features\":[" + text(data, feature, ",") + "]}";
    InputStream file = new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8));
    BenchDatabase database = new BenchDatabase();
    Loader.of(Source.of(file, "places.geojson").srid(0)).into(database.connection(), "poi");
    return database;
  }

  /** Returns squares that lie where the places do, and hold exactly so many each. */
  List<Request> cells(int count, int rows) {
    List<Request> cells = new ArrayList<>();
    while (cells.size() < count) {
      Position centre = anyPlace();
      double[] reaches = new double[3 * rows];
      NearestFirst<?> near = index.nearestFirst(centre);
      for (int i = 0; i < reaches.length && near.nextWithin(Double.POSITIVE_INFINITY); i++) {
        reaches[i] = Math.max(Math.abs(near.x() - centre.x()), Math.abs(near.y() - centre.y()));
      }
      Arrays.sort(reaches);
      double half = (reaches[rows - 1] + reaches[rows]) / 2;
      if (reaches[rows] - half > FLOAT_STEP && half * Math.sqrt(2) < near.distance()) {
        cells.add(Request.forCell(PLANE, square(centre, half), Optional.empty()));
      }
    }
    return cells;
  }

  /** Returns requests as the default policy makes them, each answered by exactly so many rows. */
  List<Request> searches(int count, int rows) {
    List<Request> searches = new ArrayList<>();
    while (searches.size() < count) {
      Position centre = anyPlace();
      double radius = (index.kthDistance(centre, rows) + index.kthDistance(centre, rows + 1)) / 2;
      int k = 1 + rows / 128;
      searches.add(new Request(0, square(centre, radius / 20), k, 1, radius, Optional.empty()));
    }
    return searches;
  }

  private Position anyPlace() {
    double[] point = points.get(random.nextInt(points.size()));
    return new Position(point[0], point[1]);
  }

  private static Cloak square(Position centre, double half) {
    return new Cloak(centre.x() - half, centre.y() - half, centre.x() + half, centre.y() + half);
  }

  /** Reads every value. It is the same for the same rows in any order. */
  static long digest(List<Row> rows) {
    long digest = rows.get(0).columns().hashCode();
    for (Row row : rows) {
      List<?> values = row.values();
      Point point = (Point) Objects.requireNonNull(values.get(1));
      digest += ((Number) Objects.requireNonNull(values.get(0))).longValue();
      digest += Double.doubleToLongBits(point.getX()) ^ Double.doubleToLongBits(row.position().y());
      digest += String.valueOf(values.get(2)).length() + String.valueOf(values.get(3)).length();
    }
    return digest;
  }
}

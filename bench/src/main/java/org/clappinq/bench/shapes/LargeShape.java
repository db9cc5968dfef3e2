package org.clappinq.bench.shapes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.client.Request;
import org.clappinq.core.Cloak;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Queries and fixes on the shore of one lake of 1,000,000 vertices, against one of 100. */
final class LargeShape {
  private static final int OTHER_ROWS = 50_000;
  private static final int INPUTS = 1000;
  private static final int REQUESTS = 3;

  private LargeShape() {}

  static void run() throws IOException, SQLException {
    Markdown.table("Beside a lake", "Measure", "1,000,000 vertices", "100 vertices", "Ratio");
    City city = new City(4326);
    try (BenchDatabase database = new BenchDatabase();
        ShapeTable buildings =
            new ShapeTable(Stream.generate(city::outline).limit(OTHER_ROWS), city.srid())) {
      buildings.loadInto(database, "large");
      buildings.loadInto(database, "small");
      addLake(database, "large", city.lake(1_000_000));
      addLake(database, "small", city.lake(100));
      database.reopen();
      // From 200 m out on the water to as far inland.
      List<Cloak> cloaks =
          IntStream.range(0, INPUTS)
              .mapToObj(i -> city.cloakAt(city.shore(i, 200 * Math.sin(7.0 * i))))
              .toList();
      Operation small = ShapeRaces.clappinq(database.connection(), "small", cloaks);
      Operation large = ShapeRaces.clappinq(database.connection(), "large", cloaks);
      Race.round(small, INPUTS);
      Markdown.row("The first query", Timing.of(Race.once(large)), "", "");
      row("`CLAPPINQ`, k = 20", Race.run(INPUTS, large, small));
      Cloak onShore = cloaks.get(0);
      row(
          "A request that brings it, through JDBC",
          Race.run(
              REQUESTS, request(database, "large", onShore), request(database, "small", onShore)));
      try (MovingKnn byLarge = client(database, "large");
          MovingKnn bySmall = client(database, "small")) {
        row(
            "A fix that sends nothing, k = 3",
            Race.run(INPUTS, walk(byLarge, city), walk(bySmall, city)));
      }
    }
  }

  private static void addLake(BenchDatabase database, String table, Geometry lake)
      throws SQLException {
    lake.setSRID(4326);
    String sql = "INSERT INTO " + table + "(pk, the_geom, id, name) VALUES (0, ?, 0, 'lake')";
    try (PreparedStatement insert = database.connection().prepareStatement(sql)) {
      insert.setObject(1, lake);
      insert.execute();
    }
  }

  private static Operation request(BenchDatabase database, String table, Cloak onShore) {
    Provider provider = Provider.jdbc(database.connection(), table);
    Request request = new Request(4326, onShore, 20, 1, 0, Optional.empty());
    return input -> {
      try {
        return provider.answer(request).rows().size();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private static MovingKnn client(BenchDatabase database, String table) {
    return MovingKnn.over(Provider.jdbc(database.connection(), table))
        .k(3)
        .policy(Policy.CELLS)
        .cloakSide(1000)
        .open();
  }

  /** Goes to and fro across 200 m of the shore, which one answer covers. */
  private static Operation walk(MovingKnn client, City city) {
    List<Coordinate> path =
        IntStream.range(0, INPUTS)
            .mapToObj(i -> city.shore(1 + 0.01 * Math.sin(i / 100.0), 50 * Math.sin(i / 10.0)))
            .toList();
    return input -> {
      Fix fix = Fix.lonLat(path.get(input).x, path.get(input).y, Instant.EPOCH);
      return (long) client.update(fix).neighbors().get(0).distance();
    };
  }

  private static void row(String measure, List<Timing> times) {
    Markdown.row(measure, times.get(0), times.get(1), times.get(0).over(times.get(1)));
  }
}

package org.clappinq.bench.query;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.client.Filter;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.shared.PackedProvider;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.h2.shared.ServedDatabase;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.clappinq.testing.SampleData;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Packed answers against plain rows and against GeoJSON, and what a summary costs. */
final class PackedAnswers {
  private static final List<String> REAL_FILES = List.of("helsinki/pois.csv", "helsinki/stops.csv");

  private PackedAnswers() {}

  static void run(DataSet data) throws IOException, SQLException {
    Places places = new Places(data);
    try (BenchDatabase database = Places.database(data)) {
      summaries(database);
      sizes(database, places);
      againstPlainRows(database, places);
    }
  }

  private static void summaries(BenchDatabase database) throws SQLException, IOException {
    Markdown.table("A summary", "When", "Time", "Bytes");
    database.reopen();
    Provider table = Provider.jdbc(database.connection(), "poi");
    summary("The first, just after opening", table, Optional.empty());
    summary("The first for a filter", table, Optional.of(new Filter("category", List.of("bar"))));
    summary("The same again", table, Optional.of(new Filter("category", List.of("bar"))));
  }

  private static void summary(String when, Provider table, Optional<Filter> filter)
      throws IOException {
    long start = System.nanoTime();
    int bytes = table.summary(filter).orElseThrow().length;
    Markdown.row(when, Markdown.number((System.nanoTime() - start) / 1e6) + " ms", bytes);
  }

  private static void sizes(BenchDatabase database, Places places)
      throws IOException, SQLException {
    Markdown.table(
        "Bytes a row",
        "Rows",
        "Packed",
        "Gzipped",
        "GeoJSON",
        "Gzipped",
        "To gzip 2,500 packed rows");
    Request cell = places.cells(1, LargeAnswers.ROWS).get(0);
    size("A cell of 2,500 random points", Provider.jdbc(database.connection(), "poi"), cell);
    for (String name : REAL_FILES) {
      Optional<Path> file = SampleData.find(name);
      if (file.isPresent()) {
        Loader.of(Source.of(file.get())).into(database.connection(), "sample");
        Provider table = Provider.jdbc(database.connection(), "sample");
        ReferenceSystem system = table.describe();
        size(
            name,
            table,
            Request.forCell(system, GridCell.world(system.metric()).cloak(), Optional.empty()));
        database.execute("DROP TABLE sample");
      }
    }
  }

  private static void size(String name, Provider table, Request cell)
      throws IOException, SQLException {
    PackedRows packed = PackedProvider.from(table, cell, AnswerCap.LARGEST);
    byte[] json =
        Packing.rows(packed).stream()
            .map(PackedAnswers::feature)
            .collect(
                Collectors.joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"))
            .getBytes(StandardCharsets.UTF_8);
    double rows = packed.size();
    byte[] bytes = packed.bytes();
    Timing gzip = Race.run(10, unused -> gzipped(bytes, Deflater.BEST_SPEED)).get(0);
    Markdown.row(
        name,
        bytes.length / rows,
        gzipped(bytes, Deflater.BEST_SPEED) / rows,
        json.length / rows,
        gzipped(json, Deflater.DEFAULT_COMPRESSION) / rows,
        new Timing(gzip.median() * LargeAnswers.ROWS / rows, gzip.spread()));
  }

  /** As short as GeoJSON can be: no space, no escape, and no member for a NULL. */
  private static String feature(Row row) {
    String properties =
        row.columns().stream()
            .filter(name -> row.get(name) != null && !(row.get(name) instanceof Geometry))
            .map(name -> quoted(name) + ":" + quoted(row.get(name)))
            .collect(Collectors.joining(","));
    return "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[%s,%s]},\"properties\":{%s}}"
        .formatted(row.position().x(), row.position().y(), properties);
  }

  private static String quoted(@Nullable Object value) {
    return value instanceof Number ? value.toString() : "\"" + value + "\"";
  }

  /** Leaves out gzip's frame of 18 bytes. The HTTP endpoint takes the fastest level. */
  private static int gzipped(byte[] bytes, int level) {
    Deflater deflater = new Deflater(level, true);
    deflater.setInput(bytes);
    deflater.finish();
    int size = deflater.deflate(new byte[2 * bytes.length]);
    deflater.end();
    return size;
  }

  private static void againstPlainRows(BenchDatabase database, Places places)
      throws SQLException, IOException {
    Markdown.table("`CLAPPINQ` through a provider", "Way", "Rows", "Packed", "Row by row", "Ratio");
    int port = new ServedDatabase(database.connection()).listen("127.0.0.1", 0, false, "b", "SA");
    try (Connection served =
        DriverManager.getConnection("jdbc:h2:tcp://127.0.0.1:" + port + "/b", "sa", "")) {
      againstPlainRows("Embedded", database, database.connection(), places);
      againstPlainRows("TCP", database, served, places);
    }
  }

  private static void againstPlainRows(
      String way, BenchDatabase database, Connection connection, Places places)
      throws SQLException, IOException {
    // A provider that has once missed a newer function goes on as with a database of 1.0.0.
    Provider plain = Provider.jdbc(connection, "poi");
    database.execute("DROP ALIAS CLAPPINQ_SUMMARY");
    plain.summary(Optional.empty());
    database.execute("RUNSCRIPT FROM 'classpath:org/clappinq/migrations/V5__cell_functions.sql'");
    Provider packed = Provider.jdbc(connection, "poi");
    for (int rows : new int[] {2, 40, LargeAnswers.ROWS}) {
      List<Request> requests = places.searches(rows < 100 ? 2000 : 30, rows);
      Operation[] sides = {answers(packed, requests), answers(plain, requests)};
      Race.checkAgreement(requests.size(), sides);
      List<Timing> times = Race.run(requests.size(), sides);
      Markdown.row(way, rows, times.get(0), times.get(1), times.get(1).over(times.get(0)));
    }
  }

  private static Operation answers(Provider provider, List<Request> requests) {
    return input -> {
      try {
        return Places.digest(provider.answer(requests.get(input)).rows());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}

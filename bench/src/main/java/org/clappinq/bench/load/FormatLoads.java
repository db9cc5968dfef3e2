package org.clappinq.bench.load;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Timing;

/** Loads the same places from each large format, against CSV and against GDAL into PostGIS. */
final class FormatLoads {
  static final List<String> PARTS = List.of("formats", "gdal", "large-formats");

  private static final int ROUNDS = 5;

  private final int rows;
  private final Map<PlaceFile, Timing> ours = new EnumMap<>(PlaceFile.class);

  private FormatLoads(int rows) {
    this.rows = rows;
  }

  /** Runs the parts {@code formats}, {@code gdal} and {@code large-formats}. */
  static void run(List<String> parts, int rows) throws IOException, SQLException {
    if (!Programs.isInstalled("ogr2ogr") || !Programs.isInstalled("osmium")) {
      System.err.println("The formats are skipped: install Debian's gdal-bin and osmium-tool");
      return;
    }
    FormatLoads loads = new FormatLoads(rows);
    if (parts.contains("formats")) {
      loads.againstCsv();
    }
    Optional<PostGis> installed = parts.contains("gdal") ? PostGis.start() : Optional.empty();
    if (installed.isPresent()) {
      try (PostGis peer = installed.get()) {
        loads.againstGdal(peer);
      }
    }
    if (parts.contains("large-formats")) {
      loads.tenTimesTheRows();
    }
  }

  /** The formats take turns, so that a slow spell of the machine falls on all of them. */
  private void againstCsv() throws IOException {
    PlaceFile[] formats = PlaceFile.values();
    double[][] microseconds = new double[formats.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < formats.length; i++) {
        microseconds[i][round] = load(formats[i], rows);
      }
    }
    IntStream.range(0, formats.length)
        .forEach(i -> ours.put(formats[i], Timing.of(microseconds[i])));
    Markdown.table("Loading other formats", "Format", "File", "Time", "Against CSV");
    for (PlaceFile format : formats) {
      Markdown.row(
          format.title,
          Markdown.number(Files.size(format.of(rows)) / 1e6) + " MB",
          ours(format),
          ours(format).over(ours(PlaceFile.CSV)));
    }
  }

  private Timing ours(PlaceFile format) {
    return Objects.requireNonNull(ours.get(format));
  }

  private static double load(PlaceFile format, int rows) throws IOException {
    return TimedLoad.run(TimedLoad.Way.WATCHED_LOADER, format.of(rows), rows).nanos() / 1e3;
  }

  private void againstGdal(PostGis peer) throws IOException, SQLException {
    Markdown.table("ogr2ogr into PostGIS", "Format", "Ours", "Theirs", "Against ours");
    for (PlaceFile format : List.of(PlaceFile.GEOPACKAGE, PlaceFile.PBF)) {
      double[] own = new double[ROUNDS];
      double[] theirs = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        own[round] = load(format, rows);
        theirs[round] =
            ogr2ogr(peer, format.of(rows), format == PlaceFile.PBF ? "points" : "places");
      }
      Markdown.row(
          format.title, Timing.of(own), Timing.of(theirs), Timing.of(theirs).over(Timing.of(own)));
    }
  }

  /** GDAL gets its quickest way: COPY, one transaction, and the GiST index built after the rows. */
  private double ogr2ogr(PostGis peer, Path file, String layer) throws IOException, SQLException {
    URI server = URI.create(peer.connection().getMetaData().getURL().substring("jdbc:".length()));
    peer.execute("DROP TABLE IF EXISTS poi");
    long start = System.nanoTime();
    Programs.run(
        "ogr2ogr --config PG_USE_COPY YES -gt unlimited -nln poi -lco FID=pk -lco GEOMETRY_NAME=geom"
            + " -lco SPATIAL_INDEX=NONE -unsetFid",
        "PG:host=" + server.getHost() + " port=" + server.getPort() + " user=bench dbname=postgres",
        file,
        layer);
    peer.execute("CREATE INDEX ON poi USING gist(geom)");
    long nanos = System.nanoTime() - start;
    Outcome.checkRows(peer.connection(), rows);
    return nanos / 1e3;
  }

  private void tenTimesTheRows() throws IOException {
    Markdown.table("Ten times the rows, one run each", "Format", "Seconds", "For a tenth", "Ratio");
    for (PlaceFile format : EnumSet.complementOf(EnumSet.of(PlaceFile.CSV))) {
      double small = load(format, rows);
      double large = load(format, 10 * rows);
      Markdown.row(format.title, large / 1e6, small / 1e6, large / small);
    }
  }
}

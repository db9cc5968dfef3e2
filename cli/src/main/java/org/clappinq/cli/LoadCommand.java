package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.clappinq.cli.database.DatabaseFile;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.loader.LoadResult;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code load} command. */
@Command(
    name = "load",
    description = {
      "Loads a file of places into an indexed table.",
      "It reads CSV and other delimited text, XLSX, JSON, GeoJSON, Parquet (also a folder of parts),"
          + " GeoPackage, shapefiles, FlatGeobuf, OpenStreetMap (PBF, XML, Overpass), KML and GPX"
          + " waypoints, also in gzip or zip, and says what it detected. The options from --srid on"
          + " override that."
    },
    footer = {
      "  clappinq load places.csv --db city --table poi",
      "  clappinq load cameras.csv --db city --table camera --x 1 --y 2 --replace"
    })
final class LoadCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  private @Nullable Path file;

  @Mixin private DatabaseOptions database = new DatabaseOptions();

  @Option(
      names = "--table",
      required = true,
      paramLabel = "NAME",
      description = "The table to make.")
  private String table = "";

  @Option(names = "--append", description = "Add the rows to the table if it exists.")
  private boolean append;

  @Option(names = "--replace", description = "Replace the table if it exists.")
  private boolean replace;

  @Option(
      names = "--skip-bad",
      description = "Leave out and list the rows with a wrong position, instead of failing.")
  private boolean skipBad;

  @Option(
      names = "--keep-shapes",
      description = "Store lines and areas as they are, instead of one point for each.")
  private boolean keepShapes;

  @Option(names = "--to-srid", paramLabel = "N", description = "Reproject the places to this SRID.")
  private @Nullable Integer toSrid;

  @Option(
      names = "--bbox",
      paramLabel = "MINX,MINY,MAXX,MAXY",
      description = "Keep only the rows in this box: west, south, east and north.")
  private @Nullable String bbox;

  @Mixin private SourceOptions source = new SourceOptions();

  LoadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Loader loader = loader();
    Optional<DatabaseFile> absent = database.file().filter(candidate -> !candidate.exists());
    LoadResult result;
    try (LoadDisplay display = new LoadDisplay(terminal, Duration.ofSeconds(2))) {
      loader.listener(display);
      result = absent.isPresent() ? intoNew(loader, absent.get()) : intoExisting(loader);
    }
    terminal.note(
        "Loaded "
            + rows(result.rows())
            + " into "
            + table
            + (result.rejected() == 0 ? "." : ", and rejected " + rows(result.rejected()) + "."));
    return 0;
  }

  private Loader loader() {
    if (append && replace) {
      throw Failure.wrongCall("--append and --replace exclude each other; give only one of them");
    }
    if (toSrid != null && toSrid < 1) {
      throw Failure.wrongCall(
          "--to-srid takes an EPSG code; for plain planar coordinates give --srid 0");
    }
    Loader loader = Loader.of(boxed(source.source(Objects.requireNonNull(file), terminal)));
    if (append) {
      loader.append();
    }
    if (replace) {
      loader.replace();
    }
    if (skipBad) {
      loader.skipBad();
    }
    if (keepShapes) {
      loader.keepShapes();
    }
    return toSrid == null ? loader : loader.toSrid(toSrid);
  }

  private Source boxed(Source whole) {
    if (bbox == null) {
      return whole;
    }
    try {
      double[] box = Stream.of(bbox.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (box.length == 4) {
        return whole.bbox(box[0], box[1], box[2], box[3]);
      }
    } catch (IllegalArgumentException noBox) {
      // The one message below covers every way to miswrite it.
    }
    throw Failure.wrongCall(
        "--bbox takes four numbers, west, south, east and north, not '" + bbox + "'");
  }

  /** Connects first, so that a locked database or a table in the way is refused at once. */
  private LoadResult intoExisting(Loader loader) throws IOException, SQLException {
    try (Connection connection = database.openOrCreate(terminal)) {
      return loader.into(connection, table);
    }
  }

  private LoadResult intoNew(Loader loader, DatabaseFile file) throws IOException, SQLException {
    AtomicBoolean created = new AtomicBoolean();
    try {
      return loader.into(
          () -> {
            // Another process may have made the database while the file was being read.
            boolean ours = !file.exists();
            Connection connection = database.openOrCreate(terminal);
            created.set(ours);
            return connection;
          },
          table);
    } catch (IOException | SQLException e) {
      if (created.get()) {
        file.delete();
      }
      throw e;
    }
  }

  private static String rows(long count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "row" : "rows");
  }
}

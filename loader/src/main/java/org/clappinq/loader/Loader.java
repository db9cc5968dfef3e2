package org.clappinq.loader;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.clappinq.core.Position;
import org.clappinq.loader.LoadListener.Stage;
import org.clappinq.loader.internal.Placement;
import org.clappinq.loader.internal.Places;
import org.clappinq.loader.internal.column.Schema;
import org.clappinq.loader.internal.input.Input;
import org.clappinq.loader.internal.store.Column;
import org.clappinq.loader.internal.store.PlaceWriter;
import org.clappinq.loader.internal.store.WriteMode;
import org.clappinq.migrations.Migrations;
import org.jspecify.annotations.Nullable;

/**
 * Loads a file of places into a table with a spatial index, all or nothing.
 *
 * <pre>{@code
 * LoadResult result = Loader.of(Source.of(Path.of("places.csv"))).into(dataSource, "poi");
 * }</pre>
 *
 * <p>The table has the key {@code PK}, which counts its rows from 1, the geometry {@code THE_GEOM}
 * and the file's own columns. The database is first changed when the whole file has been read;
 * Clappinq is then installed in it if need be. Interrupting the thread ends a load with the table
 * as it was. Each setting changes this object and returns it.
 */
public final class Loader {
  private static final int ROWS_PER_REPORT = 4096;

  private final Source source;
  private WriteMode mode = WriteMode.CREATE;
  private @Nullable Integer targetSrid;
  private boolean skipBad;
  private boolean keepShapes;
  private LoadListener listener = new LoadListener() {};

  /** Opens a connection, which the loader closes. */
  @FunctionalInterface
  public interface Connector {
    /** Returns a new connection. */
    Connection connect() throws SQLException;
  }

  private Loader(Source source) {
    this.source = source;
  }

  /** Starts a load that refuses to touch an existing table. */
  public static Loader of(Source source) {
    return new Loader(Objects.requireNonNull(source));
  }

  /** Adds the rows to the table if it exists. This undoes {@link #replace}. */
  public Loader append() {
    mode = WriteMode.APPEND;
    return this;
  }

  /** Puts the rows in the place of the table's own if it exists. This undoes {@link #append}. */
  public Loader replace() {
    mode = WriteMode.REPLACE;
    return this;
  }

  /** Reprojects the places to an SRID of H2GIS's catalogue. */
  public Loader toSrid(int srid) {
    if (srid < 1) {
      throw new IllegalArgumentException(
          "The SRID to reproject to must be 1 or more, but is " + srid);
    }
    targetSrid = srid;
    return this;
  }

  /** Leaves out rows with a wrong position and tells the listener of each, instead of failing. */
  public Loader skipBad() {
    skipBad = true;
    return this;
  }

  /**
   * Stores lines, areas and collections as they are, so that distances are to their nearest points.
   * Otherwise each is stored as one point on or in it. Heights are dropped either way.
   */
  public Loader keepShapes() {
    keepShapes = true;
    return this;
  }

  /** Sets who hears what was detected, the notices, the rejected rows and the progress. */
  public Loader listener(LoadListener listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Loads through a connection, which is committed and left open.
   *
   * @param table a name as SQL takes it
   * @throws InputException if the file is missing, wrong or ambiguous, or has no row to load
   * @throws SQLException if the table exists where it may not, or cannot take the rows
   */
  public LoadResult into(Connection connection, String table) throws IOException, SQLException {
    PlaceWriter.check(connection, table, mode);
    try (PlaceWriter writer = new PlaceWriter()) {
      return write(read(writer), writer, connection, table);
    }
  }

  /** Loads as {@link #into(Connector, String)} does. */
  public LoadResult into(DataSource database, String table) throws IOException, SQLException {
    return into(database::getConnection, table);
  }

  /**
   * Loads as {@link #into(Connection, String)} does, but connects only once the file has been read,
   * so that a bad file creates no database.
   */
  public LoadResult into(Connector database, String table) throws IOException, SQLException {
    try (PlaceWriter writer = new PlaceWriter()) {
      Contents contents = read(writer);
      try (Connection connection = database.connect()) {
        PlaceWriter.check(connection, table, mode);
        return write(contents, writer, connection, table);
      }
    }
  }

  private record Contents(
      List<Column> columns,
      boolean endsInNewColumn,
      int srid,
      long withoutPosition,
      long rejected) {}

  private Contents read(PlaceWriter writer) throws IOException {
    try (Input input = source.open(null, listener)) {
      Placement placement = new Placement(input.features(), input.reading(), targetSrid);
      Places places = new Places(input.features(), placement, input.reading(), skipBad);
      if (keepShapes) {
        places.keepShapes();
        writer.takeShapes();
      }
      Schema schema = new Schema(input.features());
      long rows = 0;
      for (Places.Place place = places.next(); place != null; place = places.next()) {
        Position at = place.position();
        if (place.shape() == null) {
          writer.add(at.x(), at.y(), schema.accept(place.cells()));
        } else {
          writer.add(at.x(), at.y(), place.shape(), schema.accept(place.cells()));
        }
        if (++rows % ROWS_PER_REPORT == 0) {
          listener.progress(Stage.READING, input.fraction());
        }
      }
      listener.progress(Stage.READING, 1);
      places.conclude();
      return new Contents(
          schema.columns(listener::notice),
          input.features().endsInNewColumn(),
          placement.srid(),
          places.withoutPosition(),
          places.rejected());
    }
  }

  /** A job that appends to a table of an earlier release must keep working. */
  private List<Column> columnsFor(Contents contents, Connection connection, String table)
      throws SQLException {
    List<Column> columns = contents.columns();
    if (mode != WriteMode.APPEND || !contents.endsInNewColumn()) {
      return columns;
    }
    String last = columns.get(columns.size() - 1).name();
    if (!PlaceWriter.lacksColumn(connection, table, last)) {
      return columns;
    }
    listener.notice(
        "The table has no column "
            + last
            + ", so it is left out. To have it, add it with ALTER TABLE, or load with --replace.");
    return columns.subList(0, columns.size() - 1);
  }

  private LoadResult write(
      Contents contents, PlaceWriter writer, Connection connection, String table)
      throws IOException, SQLException {
    Migrations.install(connection);
    long rows =
        writer.finish(
            connection,
            table,
            mode,
            columnsFor(contents, connection, table),
            contents.srid(),
            share -> listener.progress(Stage.WRITING, share));
    return new LoadResult(rows, contents.withoutPosition(), contents.rejected(), contents.srid());
  }
}

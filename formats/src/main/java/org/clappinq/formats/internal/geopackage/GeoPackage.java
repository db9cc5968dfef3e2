package org.clappinq.formats.internal.geopackage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.clappinq.formats.internal.ShapedFeatures;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.locationtech.jts.geom.Envelope;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;
import org.sqlite.SQLiteOpenMode;

/** An open GeoPackage, and what its catalogue says of the layers. */
public final class GeoPackage implements Closeable {
  private static final String CONVERT = "Convert it with: ogr2ogr out.gpkg FILE";

  /** Where the header has the size of a page; 1 stands for 65,536. */
  private static final int PAGE_SIZE = 16;

  private final InputFile file;
  private final Connection connection;

  /** Opens the file for reading only. */
  public GeoPackage(InputFile file) throws IOException {
    this.file = file;
    Path path = file.path().toRealPath();
    // An editor keeps its latest rows beside the file. Without one, no lock file is made.
    boolean inUse =
        Stream.of("-wal", "-journal").anyMatch(end -> Files.exists(Path.of(path + end)));
    if (!inUse) {
      requireWholePages(file);
    }
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    config.setOpenMode(SQLiteOpenMode.NOMUTEX); // The driver has a lock of its own.
    try {
      connection =
          config.createConnection("jdbc:sqlite:" + path.toUri() + (inUse ? "" : "?immutable=1"));
      connection
          .unwrap(SQLiteConnection.class)
          .setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, InputLimits.FEATURE_SIZE);
    } catch (SQLException e) {
      throw explain(e, file.reading());
    }
  }

  /** SQLite takes the missing end of its last page for zeros, which are valid values. */
  private static void requireWholePages(InputFile file) throws IOException {
    ByteBuffer header =
        ByteBuffer.wrap(Arrays.copyOf(file.content().head(PAGE_SIZE + 2), PAGE_SIZE + 2));
    int stated = header.getChar(PAGE_SIZE);
    int pageSize = stated <= 1 ? 1 << 16 : stated;
    if (file.content().channel().size() % pageSize != 0) {
      throw file.reading().damaged("GeoPackage");
    }
  }

  /**
   * Returns the names of the layers; those of plain tables too if asked, or if there are no others.
   */
  public List<String> layers(boolean withPlainTables) throws InputException {
    try {
      if (!isTable("gpkg_contents")) {
        throw file.reading().fault("it is an SQLite database, but no GeoPackage. " + CONVERT);
      }
      String contents =
          "SELECT table_name FROM gpkg_contents WHERE lower(data_type) = ? ORDER BY 1";
      List<String> names = new ArrayList<>(texts(contents, "features"));
      if (withPlainTables || names.isEmpty()) {
        names.addAll(texts(contents, "attributes"));
      }
      if (names.isEmpty()) {
        throw file.reading()
            .fault("the GeoPackage has no layer of features; tiles and grids hold no places");
      }
      return names;
    } catch (SQLException e) {
      throw explain(e, file.reading());
    }
  }

  /** Returns the rows of a layer. */
  public Features open(String layer, Reading reading) throws IOException {
    try {
      if (!isTable(layer)) {
        throw reading.fault(
            "the layer "
                + Printable.brief(layer)
                + " is a view, and a file's SQL is never run. "
                + CONVERT);
      }
      List<String> geometry =
          isTable("gpkg_geometry_columns") && isTable("gpkg_spatial_ref_sys")
              ? texts(
                  """
                  SELECT column_name, organization || ':' || organization_coordsys_id, definition,
                    min_x, max_x, min_y, max_y
                  FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id)
                    JOIN gpkg_contents c ON c.table_name = g.table_name COLLATE NOCASE
                  WHERE g.table_name = ? COLLATE NOCASE
                  """,
                  layer)
              : List.of();
      LayerRows rows =
          new LayerRows(connection, layer, geometry.isEmpty() ? "" : geometry.get(0), reading);
      file.measureBy(rows::fraction);
      return geometry.isEmpty() || reading.hints().overrules(geometry.get(0))
          ? file.detect(rows, reading)
          : new ShapedFeatures(rows, reference(geometry), reading);
    } catch (SQLException e) {
      throw explain(e, reading);
    }
  }

  private Reference reference(List<String> geometry) throws InputException {
    double[] box = geometry.subList(3, 7).stream().mapToDouble(PlainNumber::parse).toArray();
    String wkt =
        geometry.get(2).toLowerCase(Locale.ROOT).contains("undefined") ? "" : geometry.get(2);
    boolean stated = Arrays.stream(box).allMatch(Double::isFinite);
    return file.reference(
        geometry.get(1),
        wkt,
        stated ? new Envelope(box[0], box[1], box[2], box[3]) : new Envelope());
  }

  /** A view or a virtual table could compute for ever. */
  private boolean isTable(String name) throws SQLException {
    return !texts(
            "SELECT 1 FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE NOCASE",
            name)
        .isEmpty();
  }

  /** Returns all the cells of a query's result, with an empty text for NULL. */
  private List<String> texts(String query, String argument) throws SQLException {
    List<String> texts = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      statement.setString(1, argument);
      try (ResultSet result = statement.executeQuery()) {
        while (result.next()) {
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            texts.add(Objects.toString(result.getString(i), ""));
          }
        }
      }
    }
    return texts;
  }

  static InputException explain(SQLException e, Reading reading) {
    return switch (SQLiteErrorCode.getErrorCode(e.getErrorCode())) {
      case SQLITE_TOOBIG -> reading.pastLimit("a row", InputLimits.FEATURE_SIZE, "byte");
      case SQLITE_BUSY, SQLITE_READONLY, SQLITE_CANTOPEN ->
          reading.fault(
              "another program is writing the GeoPackage, or did not finish. Close it there first");
      case SQLITE_OK ->
          reading.fault(
              "SQLite cannot be started ("
                  + Printable.line(String.valueOf(e.getMessage()))
                  + "). It needs a java.io.tmpdir from which programs may run");
      default -> reading.damaged("GeoPackage");
    };
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}

package org.clappinq.bench.shapes;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Scratch;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.postgresql.PGConnection;

/**
 * Numbered shapes in throwaway files, GeoJSON for us and CSV for PostGIS, from which both get the
 * very same bits. They are points, lines, and polygons without holes.
 */
final class ShapeTable implements AutoCloseable {
  private final Scratch scratch;
  private final Path file;
  private final Path csv;
  private final int srid;

  ShapeTable(Stream<Geometry> shapes, int srid) throws IOException {
    this.srid = srid;
    scratch = Scratch.create();
    file = scratch.resolve("shapes.geojsonl");
    csv = scratch.resolve("shapes.csv");
    WKBWriter writer = new WKBWriter();
    try (BufferedWriter features = Files.newBufferedWriter(file);
        BufferedWriter rows = Files.newBufferedWriter(csv)) {
      int id = 0;
      for (Geometry shape : (Iterable<Geometry>) shapes::iterator) {
        features.write(feature(++id, shape));
        rows.write(
            id + ",place " + id + "," + HexFormat.of().formatHex(writer.write(shape)) + "\n");
      }
    }
  }

  private static String feature(int id, Geometry shape) {
    String depth = "[".repeat(shape.getDimension());
    String coordinates =
        Stream.of(shape.getCoordinates())
            .map(vertex -> "[" + vertex.x + "," + vertex.y + "]")
            .collect(Collectors.joining(",", depth, depth.replace('[', ']')));
    return """
        {"type":"Feature","properties":{"id":%s,"name":"place %1$s"},\
        "geometry":{"type":"%s","coordinates":%s}}
        """
        .formatted(id, shape.getGeometryType(), coordinates);
  }

  /** Makes the table (pk, the_geom, id, name). */
  void loadInto(BenchDatabase database, String table) throws IOException, SQLException {
    Loader.of(Source.of(file).srid(srid)).keepShapes().into(database.connection(), table);
  }

  /** Makes the same table with a column that takes only points. */
  void loadAsPoints(BenchDatabase database, String table) throws IOException, SQLException {
    Loader.of(Source.of(file).srid(srid)).into(database.connection(), table);
  }

  /** Replaces the table (id, name, geom), as geography in SRID 4326: indexed and clustered. */
  void loadInto(PostGis postGis, String table) throws IOException, SQLException {
    postGis.execute(
        "DROP TABLE IF EXISTS %1$s; CREATE TABLE %1$s(id int, name text, geom %2$s)"
            .formatted(table, srid == 0 ? "geometry" : "geography"));
    try (Reader rows = Files.newBufferedReader(csv)) {
      postGis
          .connection()
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("COPY " + table + " FROM STDIN (FORMAT csv)", rows);
    }
    postGis.execute(
        "CREATE INDEX %1$s_gist ON %1$s USING gist(geom); CLUSTER %1$s USING %1$s_gist"
            .formatted(table));
    postGis.execute("VACUUM (FREEZE, ANALYZE) " + table);
    postGis.execute("CHECKPOINT");
  }

  /** Returns PostGIS's words for a point of two parameters, of the table's own type. */
  String pointInPostGis() {
    return srid == 0 ? "ST_MakePoint(?, ?)" : "ST_MakePoint(?, ?)::geography";
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}

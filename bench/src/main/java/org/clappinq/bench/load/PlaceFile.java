package org.clappinq.bench.load;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The same made-up places in each format. A file is written once, and kept until a clean build. */
enum PlaceFile {
  CSV("CSV", ".csv"),
  PARQUET("GeoParquet", ".parquet"),
  GEOPACKAGE("GeoPackage", ".gpkg"),
  PBF("OSM PBF", ".osm.pbf"),
  OUTLINES("OSM PBF, every fifth place an outline", "-outlines.osm.pbf");

  private static final Path FOLDER = Path.of("bench/target/places");
  private static final int OUTLINE_E7 = 2_000;

  final String title;
  private final String ending;

  PlaceFile(String title, String ending) {
    this.title = title;
    this.ending = ending;
  }

  Path of(int rows) throws IOException {
    Path file = Files.createDirectories(FOLDER).resolve(rows + ending);
    if (!Files.exists(file)) {
      Path draft = FOLDER.resolve("draft" + ending);
      Files.deleteIfExists(draft);
      switch (this) {
        case CSV -> writeCsv(draft, rows);
        case PARQUET -> GeoParquetFile.write(draft, rows);
        case GEOPACKAGE ->
            Programs.run(
                "ogr2ogr -nln places -a_srs EPSG:4326 -lco SPATIAL_INDEX=NO -oo KEEP_GEOM_COLUMNS=NO"
                    + " -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat",
                draft,
                CSV.of(rows));
        case PBF, OUTLINES -> writePbf(draft, rows);
      }
      Files.move(draft, file);
    }
    return file;
  }

  private static void writeCsv(Path file, int rows) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("name,amenity,lon,lat\n");
      for (int number = 1; number <= rows; number++) {
        MadeUpPlace place = MadeUpPlace.numbered(number);
        out.write(
            place.name() + "," + place.amenity() + "," + place.lon() + "," + place.lat() + "\n");
      }
    }
  }

  /** Goes by way of OPL, osmium's format of one element to a line. */
  private void writePbf(Path file, int rows) throws IOException {
    Path text = FOLDER.resolve("draft.opl");
    try (BufferedWriter out = Files.newBufferedWriter(text)) {
      for (int number = 1; number <= rows; number++) {
        MadeUpPlace place = MadeUpPlace.numbered(number);
        for (int corner = 0; corner < (isOutline(number) ? 4 : 1); corner++) {
          double lon = (place.lonE7() + (corner == 1 || corner == 2 ? OUTLINE_E7 : 0)) / 1e7;
          double lat = (place.latE7() + (corner >= 2 ? OUTLINE_E7 : 0)) / 1e7;
          out.write("n" + (4 * number + corner) + " x" + lon + " y" + lat);
          out.write(isOutline(number) ? "\n" : tags(place) + "\n");
        }
      }
      for (int number = 1; number <= rows; number++) {
        if (isOutline(number)) {
          int node = 4 * number;
          out.write("w" + number + tags(MadeUpPlace.numbered(number)));
          out.write(" Nn%s,n%s,n%s,n%s,n%s\n".formatted(node, node + 1, node + 2, node + 3, node));
        }
      }
    }
    Programs.run("osmium cat -f pbf,add_metadata=false -o", file, text);
    Files.delete(text);
  }

  private boolean isOutline(int number) {
    return this == OUTLINES && number % 5 == 0;
  }

  private static String tags(MadeUpPlace place) {
    return " Tname=" + place.name() + ",amenity=" + place.amenity();
  }
}

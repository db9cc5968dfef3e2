package org.clappinq.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.formats.Loads.file;
import static org.clappinq.formats.Loads.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.clappinq.loader.LoadResult;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.clappinq.loader.TrackReader;
import org.clappinq.testing.SampleData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
  private final Loads loads = new Loads();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"snappy.parquet", "zstd.parquet", "gzip.parquet", "brotli-and-lz4.parquet"})
  void structsBecomeColumnsAndListsBecomeJson(String name) throws Exception {
    assertThat(loads.load(source(name))).isEqualTo(new LoadResult(2, 1, 0, 4326));

    assertThat(loads.rows("ST_AsText(the_geom), id, categories_primary, categories_alternate"))
        .containsExactly(
            "POINT (24.94 60.17)|007|pharmacy|[\"shop\",\"a \\\"b\\\"\"]",
            "POINT (-70.66 -33.45)|9|café|[]");
    assertThat(loads.rows("addresses, common"))
        .containsExactly(
            "[{\"street\":\"Mill 1\",\"floors\":[1,null]},{\"street\":null,\"floors\":null}]|{\"sv\":\"Apotek\"}",
            "null|{}");
    assertThat(loads.rows("confidence, visits, price, open, since, seen"))
        .containsExactly(
            "0.1|4000000000|12.5|TRUE|1969-12-31|2024-05-01 10:00:00.123+00",
            "null|1|-0.25|FALSE|2024-02-29|1970-01-01 00:00:00+00");
  }

  @Test
  void nestedCoordinatesKeepTheirShapeAndSystem() throws Exception {
    loads.load(Loader.of(source("geoarrow.parquet")).keepShapes());

    assertThat(loads.rows("the_geom"))
        .containsExactly(
            "SRID=3067;POLYGON ((385000 6672000, 386000 6672000, 386000 6672900, 385000 6672000))");
  }

  @Test
  void plainParquetHasItsPositionFoundAmongItsColumns() throws Exception {
    loads.load(source("plain.parquet"));

    assertThat(loads.rows("the_geom, labels"))
        .containsExactly(
            "SRID=4326;POINT (4.89 52.37)|[\"Retail > Tea\"]", "SRID=4326;POINT (4.88 52.36)|null");
    assertThat(loads.columns()).contains("POSTCODE CHARACTER VARYING");
    try (TrackReader track = TrackReader.open(source("plain.parquet"), 4326)) {
      assertThat(track.readAll().get(1).time()).hasValue(Instant.parse("2024-05-01T10:00:30Z"));
    }
  }

  @Test
  void aBoxKeepsItsRowsAndLeavesOtherGroupsUnread() throws Exception {
    byte[] bytes = Files.readAllBytes(file("groups.parquet"));
    bytes[4] ^= 1;
    Path firstGroupSpoilt = Files.write(folder.resolve("a.parquet"), bytes);

    loads.load(Source.of(firstGroupSpoilt).bbox(19.75, 0, 21, 90));

    assertThat(loads.rows("n"))
        .isEqualTo(IntStream.rangeClosed(79, 84).mapToObj(Integer::toString).toList());
    assertThat(loads.columns()).containsExactly("N INTEGER");
    loads.assertRefused(Source.of(firstGroupSpoilt), "damaged");
  }

  @Test
  void aTableThatKeepsOldVersionsIsRefused() throws Exception {
    Files.createDirectory(folder.resolve("_delta_log"));

    loads.assertRefused(Source.of(folder), "Delta Lake", "deleted rows");
  }

  @Test
  void aFolderOfPartsIsOneTable() throws Exception {
    Files.copy(file("zstd.parquet"), part("country=FI/part-0.parquet"));
    Files.copy(file("groups.parquet"), part("country=C%C3%B4te/part-1"));
    Files.copy(file("gzip.parquet"), part("_temporary/part-2.parquet"));
    Files.writeString(part("README.md"), "Notes");

    loads.load(Source.of(folder));

    assertThat(
            loads.query("SELECT country, COUNT(n), COUNT(id) FROM poi GROUP BY country ORDER BY 1"))
        .containsExactly("Côte|100|0", "FI|0|2");
    Files.copy(file("geoarrow.parquet"), part("z.parquet"));
    loads.assertRefused(Source.of(folder), "z.parquet", "SRID");
    Files.writeString(part("z.parquet"), "");
    loads.assertRefused(Source.of(folder), "z.parquet", "cut short");
  }

  private Path part(String name) throws Exception {
    Files.createDirectories(folder.resolve(name).getParent());
    return folder.resolve(name);
  }

  @Test
  void saysThatAFileIsEncrypted() throws Exception {
    String sealed = Files.readString(file("gzip.parquet"), ISO_8859_1).replace("PAR1", "PARE");

    loads.assertRefused(Source.of(Files.writeString(part("a"), sealed, ISO_8859_1)), "encrypted");
  }

  @Test
  void readsOverturesPlaces() throws Exception {
    Path places = SampleData.require("as-published/overture-places.parquet");

    assertThat(loads.load(Source.of(places)).rows()).isEqualTo(1_445);
    assertThat(loads.rows("the_geom, names_primary"))
        .startsWith("SRID=4326;POINT (-90 13.9234039)|Biblias Colibrí");
    assertThat(loads.query("SELECT pk FROM poi WHERE categories_primary = 'pharmacy'")).hasSize(4);
  }
}

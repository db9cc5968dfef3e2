package org.clappinq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.formats.Loads.source;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.zip.GZIPInputStream;
import org.clappinq.loader.LoadResult;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeoPackageTest {
  private final Loads loads = new Loads();
  @TempDir private Path folder;
  private Path town;

  @BeforeEach
  void unpack() throws Exception {
    town = folder.resolve("town.gpkg");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Loads.file("town.gpkg.gz")))) {
      Files.copy(in, town);
    }
  }

  private Source edited(String sql) throws SQLException {
    try (Connection editor = DriverManager.getConnection("jdbc:sqlite:" + town);
        Statement statement = editor.createStatement()) {
      statement.executeUpdate(sql);
    }
    return Source.of(town);
  }

  @Test
  void aLayerKeepsItsTypes() throws Exception {
    assertThat(loads.load(source("town.gpkg.gz").layer("Shops")))
        .isEqualTo(new LoadResult(2, 1, 0, 4326));

    assertThat(loads.rows("ST_AsText(the_geom), fid, name, open, since"))
        .containsExactly(
            "POINT (24.94 60.17)|1|Tee & Kä|TRUE|2024-02-29",
            "POINT (24.95 60.18)|3|Dock|FALSE|null");
    assertThat(loads.columns()).contains("ZIP CHARACTER VARYING", "STAFF INTEGER", "SINCE DATE");
  }

  @Test
  void keepsShapesInTheirSystemAndLeavesTheFileAlone() throws Exception {
    Path odd = Files.move(town, folder.resolve("a b?c#d%20.gpkg"));
    byte[] before = Files.readAllBytes(odd);

    loads.load(Loader.of(Source.of(odd).layer("parks")).keepShapes());

    assertThat(loads.rows("the_geom"))
        .containsExactly(
            "SRID=3067;POLYGON ((385000 6672000, 386000 6672000, 386000 6672900, 385000 6672000))");
    assertThat(odd).hasBinaryContent(before);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void listsTheLayersUnlessOnlyOneHasRows() throws Exception {
    loads.assertRefused(Source.of(town), "--layer: parks, shops");
    loads.assertRefused(Source.of(town).layer("roads"), "no layer called roads", "parks, shops");

    assertThat(loads.load(edited("DELETE FROM shops")).srid()).isEqualTo(3067);
  }

  @Test
  void aPlainTableHasItsPositionFoundAmongItsColumns() throws Exception {
    loads.load(
        edited(
                """
                CREATE TABLE "a ""b"(lat REAL, lon REAL);
                INSERT INTO "a ""b" VALUES (60.5, 24.5);
                INSERT INTO gpkg_contents(table_name, data_type) VALUES ('a "b', 'attributes');
                """)
            .layer("a \"b"));

    assertThat(loads.rows("the_geom")).containsExactly("SRID=4326;POINT (24.5 60.5)");
  }

  @Test
  void namedColumnsWinOverTheGeometry() throws Exception {
    Source shops =
        edited("ALTER TABLE shops ADD a DEFAULT 1.5; ALTER TABLE shops ADD b DEFAULT 2.5;");

    loads.load(shops.layer("shops").coordinates("a", "b"));

    assertThat(loads.rows("ST_AsText(the_geom)")).hasSize(3).containsOnly("POINT (1.5 2.5)");
  }

  @Test
  void aDamagedGeometryIsABadRow() throws Exception {
    Source shops =
        edited("UPDATE shops SET geom = substr(geom, 1, 20) WHERE fid = 3").layer("shops");

    loads.assertRefused(shops, "row 3", "--skip-bad");
    assertThat(loads.load(Loader.of(shops).skipBad()).rejected()).isEqualTo(1);
  }

  @Test
  void runsNoViewAndNamesOtherDatabases() throws Exception {
    loads.assertRefused(
        edited("ALTER TABLE shops RENAME TO old; CREATE VIEW shops AS SELECT * FROM old;")
            .layer("shops"),
        "is a view",
        "ogr2ogr");
    loads.assertRefused(edited("DROP TABLE gpkg_contents"), "SQLite", "ogr2ogr");
  }
}

package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.clappinq.loader.Parsed.text;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeepShapesTest {
  private static final String PARK =
      "name;wkt\npark;POLYGON ((24 60, 25 60, 25 61, 24 61, 24 60))\n";
  private static Connection connection;

  @BeforeAll
  static void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:h2:mem:");
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  private static Source degrees(String file) {
    return text(file).srid(4326);
  }

  private static List<String> query(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  /** H2 compares geometries by their bytes, so this also shows that ours are its own. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Point", "coordinates": [1, 2]                                   | POINT (1 2)
          "LineString", "coordinates": [[-0.0, 2, 50], [3, 4, 60]]         | LINESTRING (0 2, 3 4)
          "MultiPoint", "coordinates": [[1, 2], [], [3, 4]]                | MULTIPOINT (1 2, 3 4)
          "MultiLineString", "coordinates": [[[1, 2], [3, 4]]]             | MULTILINESTRING ((1 2, 3 4))
          "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9]]]             | POLYGON ((0 0, 9 0, 0 9, 0 0))
          "Polygon", "coordinates": [[[0, 0], [8, 6], [8, 0], [0, 6], [0, 0]]] | POLYGON ((0 0, 8 6, 8 0, 0 6, 0 0))
          "LineString", "coordinates": [[179, 0], [181, -90.00000000000003]]   | LINESTRING (179 0, 181 -90)
          "MultiPolygon", "coordinates": [[[[0, 0], [9, 0], [0, 9], [0, 0]], [[1, 1], [2, 1], [1, 2], [1, 1]]]] | MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1)))
          "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 2]}, {"type": "LineString", "coordinates": [[1, 2], [3, 4]]}] | GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (1 2, 3 4))
          """)
  void aGeometryIsStoredAsItIs(String json, String wkt) throws Exception {
    String feature = "{\"type\": \"Feature\", \"geometry\": {\"type\": " + json + "}}";
    Loader.of(text(feature)).keepShapes().replace().into(connection, "kept");

    assertThat(query("SELECT pk FROM kept WHERE the_geom = GEOMETRY 'SRID=4326;" + wkt + "'"))
        .as(query("SELECT the_geom FROM kept").toString())
        .containsExactly("1");
  }

  @Test
  void withoutTheFlagAShapeIsOnePointAndTheNoticeNamesTheFlag() throws Exception {
    Parsed heard = new Parsed();
    Loader.of(degrees(PARK)).listener(heard).into(connection, "shrunk");

    assertThat(query("SELECT the_geom FROM shrunk")).containsExactly("SRID=4326;POINT (24.5 60.5)");
    assertThat(heard.notices).anyMatch(notice -> notice.contains("--keep-shapes"));
  }

  @Test
  void everyVertexIsReprojected() throws Exception {
    Loader.of(degrees(PARK)).keepShapes().toSrid(3067).into(connection, "projected");

    assertThat(
            query(
                """
                SELECT ST_MaxDistance(ST_PointN(ST_ExteriorRing(the_geom), 3),
                    ST_Transform('SRID=4326;POINT (25 61)', 3067)) < 0.01 FROM projected
                """))
        .containsExactly("TRUE");
  }

  @Test
  void oneWrongVertexMakesABadRow() throws Exception {
    String file = PARK + "lost;LINESTRING (24 60, 24 61, 24 62, 24 95)\n";

    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Loader.of(degrees(file)).keepShapes().into(connection, "bad"))
        .withMessageContainingAll("line 3", "95", "latitude");
    assertThat(Loader.of(degrees(file)).keepShapes().skipBad().into(connection, "bad"))
        .isEqualTo(new LoadResult(1, 0, 1, 4326));
  }

  @Test
  void shapesAndPointsCanBeAppendedToATableOfShapes() throws Exception {
    Loader.of(degrees("name;wkt\nkiosk;POINT (24 60)\n")).keepShapes().into(connection, "mixed");
    Loader.of(degrees(PARK)).keepShapes().append().into(connection, "mixed");
    Loader.of(degrees(PARK)).append().into(connection, "mixed");

    assertThat(query("SELECT ST_GeometryType(the_geom) FROM mixed ORDER BY pk"))
        .containsExactly("POINT", "POLYGON", "POINT");
  }

  @Test
  void aTableOfPointsTakesShapesOnlyWhenItIsReplaced() throws Exception {
    Loader.of(degrees(PARK)).into(connection, "points");

    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> Loader.of(degrees(PARK)).keepShapes().append().into(connection, "points"))
        .withMessageContainingAll("POINT", "--keep-shapes", "--replace");
    Loader.of(degrees(PARK)).keepShapes().replace().into(connection, "points");
    assertThat(query("SELECT ST_GeometryType(the_geom) FROM points")).containsExactly("POLYGON");
  }
}

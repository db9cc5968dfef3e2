package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class OpenStreetMapTest {
  /** Node 35 lies at 3, 5. */
  private static final List<String> GRID =
      IntStream.rangeClosed(11, 99)
          .mapToObj(id -> "<node id='%s' lon='%s' lat='%s'/>".formatted(id, id / 10, id % 10))
          .toList();

  private static String osm(String... elements) {
    return "<osm>" + String.join("\n", GRID) + String.join("\n", elements) + "</osm>";
  }

  private static String tags(String pairs) {
    return pairs.replaceAll("(\\S+)=(\\S+)", "<tag k='$1' v='$2'/>");
  }

  private static String way(int id, String tags, int... nodes) {
    String refs =
        IntStream.of(nodes)
            .mapToObj(node -> "<nd ref='" + node + "'/>")
            .collect(Collectors.joining());
    return "<way id='" + id + "'>" + refs + tags(tags) + "</way>";
  }

  private static String park(String members) {
    return "<relation id='1'>"
        + members.replaceAll("(\\w+):(\\d+)", "<member type='way' role='$1' ref='$2'/>")
        + tags("type=multipolygon leisure=park")
        + "</relation>";
  }

  private static void assertShape(String file, String wkt) throws IOException, ParseException {
    List<String> shapes = Parsed.keepingShapes(text(file)).shapes;

    assertThat(shapes).hasSize(1);
    assertThat(new WKTReader().read(shapes.get(0)).norm().toText())
        .isEqualTo(new WKTReader().read(wkt).norm().toText());
  }

  @Test
  void anOutlineIsARowBesideANodeWithItsId() throws IOException {
    Parsed town =
        Parsed.of(
            osm(
                way(1, "amenity=hospital", 22, 42, 44, 24, 22),
                "<node id='1' lon='7' lat='8'>" + tags("amenity=cafe") + "</node>"));

    assertThat(town.positions).containsExactly(new Position(7, 8), new Position(3, 3));
    assertThat(town.column("OSM_ID")).containsExactly(1, 1);
    assertThat(town.column("OSM_TYPE")).containsExactly("node", "way");
    assertThat(town.column("AMENITY")).containsExactly("cafe", "hospital");
    assertThat(town.types.keySet()).last().isEqualTo("OSM_TYPE");
  }

  @ParameterizedTest
  @CsvSource({
    "shop=supermarket building=yes, true",
    "historic=castle, true",
    "railway=station, true",
    "building=house name=Rose, false",
    "highway=residential emergency=yes, false",
    "landuse=forest, false",
    "shop=no, false"
  })
  void onlyPlacesAreTakenOfTheWays(String tags, boolean taken) throws IOException {
    Parsed town =
        Parsed.of(osm(way(1, "leisure=park", 11, 21, 22, 11), way(2, tags, 33, 43, 44, 33)));

    assertThat(town.positions).hasSize(taken ? 2 : 1);
  }

  @Test
  void aMultipolygonIsJoinedFromItsWaysInAnyOrder() throws IOException, ParseException {
    List<String> elements = new ArrayList<>(GRID);
    elements.add(way(1, "", 11, 71, 77));
    elements.add(way(2, "highway=path", 11, 17, 77));
    elements.add(way(3, "", 22, 62, 66, 26, 22));
    elements.add(way(4, "", 33, 43, 44, 33));
    elements.add(park("outer:1 inner:3 outer:4 outer:2"));

    for (int seed = 0; seed < 5; seed++) {
      Collections.shuffle(elements, new Random(seed));
      assertShape(
          "<osm>" + String.join("", elements) + "</osm>",
          "MULTIPOLYGON (((1 1, 7 1, 7 7, 1 7, 1 1), (2 2, 6 2, 6 6, 2 6, 2 2)), ((3 3, 4 3, 4 4, 3 3)))");
    }
  }

  @Test
  void aHoleIsNoLandWhenTheExtractCutsItsOutline() throws IOException, ParseException {
    String cut =
        osm(way(1, "", 11, 71, 77), way(3, "", 22, 62, 66, 22), park("outer:1 outer:2 inner:3"));

    assertShape(cut, "LINESTRING (1 1, 7 1, 7 7)");
    assertThat(Parsed.of(cut).notices).anyMatch(notice -> notice.contains("part of 1 outline"));
  }

  @Test
  void aTableWithoutOsmTypeCanStillBeAppendedTo() throws IOException, SQLException {
    String town = osm(way(1, "shop=tea", 11, 21, 22, 11));
    Parsed heard = new Parsed();

    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = database.createStatement()) {
      Loader.of(text(town)).into(database, "poi");
      Loader.of(text(town)).append().listener(heard).into(database, "poi");
      assertThat(heard.notices).noneMatch(notice -> notice.contains("OSM_TYPE"));
      statement.execute("ALTER TABLE poi DROP osm_type");
      Loader.of(text(town)).append().listener(heard).into(database, "poi");

      assertThat(statement.executeUpdate("DELETE FROM poi WHERE shop = 'tea'")).isEqualTo(3);
      assertThat(heard.notices).anyMatch(notice -> notice.contains("no column OSM_TYPE"));
    }
  }

  @Test
  void aRunningTrackIsALine() throws IOException, ParseException {
    assertShape(osm(way(1, "leisure=track", 11, 21, 22, 11)), "LINESTRING (1 1, 2 1, 2 2, 1 1)");
  }

  @Test
  void overpassGivesAWayByItsCentreItsGeometryOrItsNodes() throws IOException {
    Parsed town =
        Parsed.of(
            """
            {"version": 0.6, "elements": [
              {"type": "node", "id": 7, "lat": 1.5, "lon": 2.5, "tags": {"shop": "tea"}},
              {"type": "way", "id": 7, "center": {"lat": 3.5, "lon": 4.5}, "nodes": [90, 91], "tags": {"shop": "toys"}},
              {"type": "way", "id": 8, "tags": {"shop": "art"}, "geometry": [
                {"lat": 0, "lon": 0}, {"lat": 0, "lon": 2}, {"lat": 2, "lon": 2}, {"lat": 2, "lon": 0}, {"lat": 0, "lon": 0}]},
              {"type": "way", "id": 9, "nodes": [1, 2, 3, 4, 1], "tags": {"shop": "wine"}},
              {"type": "node", "id": 1, "lat": 4, "lon": 6}, {"type": "node", "id": 2, "lat": 4, "lon": 8},
              {"type": "node", "id": 3, "lat": 6, "lon": 8}, {"type": "node", "id": 4, "lat": 6, "lon": 6}]}
            """);

    assertThat(town.column("SHOP")).containsExactly("tea", "toys", "art", "wine");
    assertThat(town.positions)
        .containsExactly(
            new Position(2.5, 1.5), new Position(4.5, 3.5), new Position(1, 1), new Position(7, 5));
  }

  @Test
  void anAnswerThatOverpassGaveUpOnIsRefused() {
    assertRefused(
        """
        {"elements": [{"type": "node", "id": 7, "lat": 1, "lon": 2, "tags": {"shop": "tea"}}],
         "remark": "runtime error: Query timed out"}
        """,
        "gave up");
    assertRefused(osm("<remark>runtime error: Query ran out of memory</remark>"), "gave up");
  }
}

package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.core.Position;
import org.clappinq.testing.SampleData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedFilesTest {
  private static Source sample(String name) {
    return Source.of(SampleData.require(name.contains("/") ? name : "as-published/" + name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          helsinki/pois.csv|2645|4326|24.95158|60.17716|NAME|Hilton Helsinki Strand
          helsinki/stops.csv|8377|4326|24.95667|60.16946|NAME|Ritarihuone
          california/sequoia.txt|62556|0|1942954|573516|COLUMN_1|1942954
          world/airports.dat|7698|4326|145.39200|-6.08169|COLUMN_2|Goroka Airport
          201132-0-museos.csv|66|4326|-3.69747|40.41436|NOMBRE|Casa Museo Lope de Vega
          130001_public_wireless_lan_20240901.csv|737|4326|139.819723|35.707333|名称|公衆電話（江東区亀戸3-36-1）
          sanisettesparis.csv|615|4326|2.36399|48.87701|ARRONDISSEMENT|75010
          DOITT_SUBWAY_STATION_01_13SEPT2010.csv|473|4326|-73.99107|40.73005|COLUMN_3|Astor Pl
          stops.txt|1388|4326|24.96293|60.20583|STOP_DESC|Väinö Auerin katu
          food-and-drink.geojson|362|4326|-4.478537|54.153792|NAME|Quids Inn
          borough_sausage_links.osm|144|4326|-0.0942283|51.5005944|OSM_ID|12238562
          natural-earth_cities.fgb|243|4326|12.45339|41.90328|NAME|Vatican City
          hsy-vesipostit-waypoints.gpx|74|4326|25.0983|60.350609|NAME|HSY: Metsolantie 45
          """)
  void loadsWithNoSettings(
      String file, int rows, int srid, double x, double y, String column, String value)
      throws IOException {
    Parsed parsed = Parsed.of(sample(file));

    assertThat(parsed.positions).hasSize(rows);
    assertThat(parsed.srid).isEqualTo(srid);
    assertThat(parsed.positions.get(0).x()).isCloseTo(x, within(1e-5));
    assertThat(parsed.positions.get(0).y()).isCloseTo(y, within(1e-5));
    assertThat(parsed.column(column).get(0)).hasToString(value);
  }

  @Test
  void shapefileGetsItsSridFromEsriTextAndItsEncodingFromTheCodePageFile() throws IOException {
    Parsed parsed = Parsed.of(sample("addresses.shp"));

    assertThat(parsed.positions).hasSize(34).startsWith(new Position(24.9155624, 60.1632015));
    assertThat(parsed.srid).isEqualTo(4326);
    assertThat(parsed.notices).isEmpty();
    assertThat(parsed.column("ADDR").get(0)).asString().startsWith("Itämerenkatu 14");
  }

  @Test
  void garminFileCouldBeEitherWayRoundAndLoadsOnceThatIsSaid() throws IOException {
    Parsed.assertRefused(sample("FR_SPEED_CAMERA@50.csv"), "--x 1 --y 2");

    Parsed parsed = Parsed.of(sample("FR_SPEED_CAMERA@50.csv").coordinates("1", "2"));
    assertThat(parsed.positions).hasSize(301).startsWith(new Position(7.161446, 43.655729));
    assertThat(parsed.srid).isEqualTo(4326);
    assertThat(parsed.column("COLUMN_3")).startsWith("50km/h");
  }

  @Test
  void osmTagsBecomeColumns() throws IOException {
    Parsed parsed = Parsed.of(sample("borough_sausage_links.osm"));

    assertThat(
            IntStream.range(0, 132)
                .filter(
                    i ->
                        parsed.column("AMENITY").get(i) != null
                            || parsed.column("SHOP").get(i) != null))
        .hasSize(37);
  }

  @Test
  void tellsOfRowsWithoutAPositionAndOfOutlines() throws IOException {
    assertThat(Parsed.of(sample("201132-0-museos.csv")).notices)
        .anyMatch(notice -> notice.startsWith("Skipped 1 row with no position"));
    assertThat(Parsed.of(sample("food-and-drink.geojson")).notices)
        .anyMatch(notice -> notice.startsWith("Stored 237 rows with a line"));
  }

  @ParameterizedTest
  @CsvSource({"korita-zbevnica.gpx,871,513", "route.gpx,55,0"})
  void readsTracksAndRoutes(String file, int fixes, int timed) throws IOException {
    try (TrackReader reader = TrackReader.open(sample(file), 4326)) {
      List<TrackPoint> points = reader.readAll();

      assertThat(points)
          .hasSize(fixes)
          .filteredOn(point -> point.time().isPresent())
          .hasSize(timed);
    }
  }

  @ParameterizedTest
  @CsvSource({"tram9", "tram7a", "bus550", "bus103t"})
  void readsEveryFixOfARideWithItsTime(String ride) throws IOException {
    Path file = SampleData.require("helsinki/" + ride + ".gpx");
    int fixes = Files.readString(file).split("<trkpt ", -1).length - 1;

    try (TrackReader reader = TrackReader.open(Source.of(file), 4326)) {
      assertThat(reader.readAll()).hasSize(fixes).allMatch(point -> point.time().isPresent());
    }
  }
}

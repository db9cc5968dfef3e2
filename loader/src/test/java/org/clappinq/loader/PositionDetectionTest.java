package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

class PositionDetectionTest {
  private static final Position PARIS = new Position(2.3522, 48.8566);

  private static void assertAt(Parsed parsed, double x, double y) {
    assertThat(parsed.positions.get(0).x()).isCloseTo(x, within(1e-9));
    assertThat(parsed.positions.get(0).y()).isCloseTo(y, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lat;lon",
        "LATITUDE;LONGITUDE",
        "Lat.;Long.",
        "lat;lng",
        "stop_lat;stop_lon",
        "decimalLatitude;decimalLongitude",
        "GPSLatitude;GPSLongitude",
        "gpslat;gpslon",
        "LAT_WGS84;LON_WGS84",
        "Latitude (°N);Longitude (°E)",
        "Lattitude;Longtitude",
        "Breitengrad;Längengrad",
        "geogr. Breite;geogr. Länge",
        "latitud;longitud",
        "latitudine;longitudine",
        "breedtegraad;lengtegraad",
        "leveysaste;pituusaste",
        "breddegrad;længdegrad",
        "szerokość geograficzna;długość geograficzna",
        "Zeměpisná šířka;Zeměpisná délka",
        "ENLEM;BOYLAM",
        "Широта;Долгота",
        "Γεωγραφικό πλάτος;Γεωγραφικό μήκος",
        "緯度;経度",
        "施設_緯度;施設_経度",
        "纬度;经度",
        "緯度;經度",
        "위도;경도",
        "Vĩ độ;Kinh độ",
        "خط العرض;خط الطول",
        "ละติจูด;ลองจิจูด",
        "ＬＡＴ;ＬＯＮ",
        "Y;X",
        "POINT_Y;POINT_X",
        "ycoord;xcoord",
        "X (lat);Y (lon)",
        "location.latitude;location.longitude",
        "ylat;xlong"
      })
  void knowsTheHeadersOfCommonLanguages(String header) throws IOException {
    Parsed parsed = Parsed.of("id;" + header + "\n1;48.8566;2.3522\n");

    assertThat(parsed.positions).containsExactly(PARIS);
    assertThat(parsed.srid).isEqualTo(4326);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          -33.5125|-70.75
          −33,5125|–70,75
          33.5125 S|70.75W
          S33.5125°|w 70.75
          33.5125 South|70.75 West
          33°30'45"S|70°45'00"W
          33° 30′ 45″ S|70º 45’ W
          33°30'45''S|70°45.0'W
          -33°30'45"|-70°45'
          S 33 30.75|W 070 45.000
          -33 30 45|-70:45:00
          33-30-45S|70-45-00W
          33d30m45s S|70d45mW
          33 deg 30' 45.00" S|70 deg 45' 0.00" W
          －３３．５１２５|'-70.75
          -33度30分45秒|-70度45分
          """)
  void readsTheNotationsThatPeopleType(String lat, String lon) throws IOException {
    assertAt(Parsed.of("name\tlat\tlon\nA\t" + lat + "\t" + lon + "\n"), -70.75, -33.5125);
    assertAt(Parsed.of("name\tlat,lon\nA\t" + lat + ", " + lon + "\n"), -70.75, -33.5125);
  }

  @Test
  void keepsTheSignOfLessThanADegree() throws IOException {
    assertAt(Parsed.of("lat;lon\n51°30';-0°7'30\"\n"), -0.125, 51.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lat,lon|48.8566,2.3522
          LatLng|(48.8566, 2.3522)
          lon/lat|2.3522 48.8566
          lonlat|[2.3522, 48.8566]
          geo_point_2d|48,8566; 2,3522
          Koordinaten|48,8566, 2,3522
          Location 1|1 Main St, Paris (48.8566, 2.3522)
          gps|geo:48.8566,2.3522;u=35
          wo|2.3522E 48.8566N
          wo|N48.8566E2.3522
          wo|lon: 2.3522, lat: 48.8566
          wo|{'lon': 2.3522, 'lat': 48.8566}
          wkt|POINT (2.3522 48.8566)
          wo|point z(2.3522 48.8566 35)
          geom|SRID=4326;MULTIPOINT((2.3522 48.8566))
          geom|0101000020E6100000A835CD3B4ED1024076E09C11A56D4840
          geo_shape|{"coordinates": [2.3522, 48.8566], "type": "Point"}
          """)
  void readsAPositionInOneColumn(String header, String cell) throws IOException {
    Parsed parsed = Parsed.of("name\t" + header + "\nA\t" + cell + "\n");

    assertThat(parsed.positions).containsExactly(PARIS);
    assertThat(parsed.srid).isEqualTo(4326);
  }

  @Test
  void readsAFileOfNothingButGeometries() throws IOException {
    assertThat(Parsed.of("POINT (2.3522 48.8566)\nPOINT EMPTY\n").positions).containsExactly(PARIS);
    assertThat(Parsed.of("WKT\nPOINT(2.3522 48.8566)\n").positions).containsExactly(PARIS);
  }

  @Test
  void takesHemispheresFromTheNextColumnOrTheHeader() throws IOException {
    assertAt(Parsed.of("LATITUDE,N/S,LONGITUDE,E/W\n33.5,S,70.75,W\n"), -70.75, -33.5);
    assertAt(Parsed.of("33.51,S,70.75,W\n"), -70.75, -33.51);
    assertAt(Parsed.of("Lat (N),Lon (W)\n40.5,73.9\n"), -73.9, 40.5);
    assertAt(Parsed.of("lon,lat,facing\n73.9,40.5,S\n"), 73.9, 40.5);
  }

  @Test
  void valuesDecideTheOrderOfUnnamedColumnsOnlyWhereTheyCan() throws IOException {
    assertAt(Parsed.of("A,-33.86,151.21,12\nB,-33.87,151.22,7\n"), 151.21, -33.86);
    assertAt(Parsed.of("nimi,p,q\nA,151.21,-33.86\n"), 151.21, -33.86);
    assertRefused("A,48.85,2.35\nB,48.86,2.36\n", "either way round", "--x 2 --y 3", "--x 3 --y 2");
    assertRefused("48.85,2.35\n48.86,2.36\n148.87,2.37\n48.88,2.38\n", "either way round");
    assertRefused("A;48.85,2.35\nB;48.86,2.36\n", "either way round", "--axis-order");
    assertRefused("name;coordinates\nA;[48.85, 2.35]\n", "--axis-order");
    assertAt(Parsed.of(text("A;48.85,2.35\n").latitudeFirst(true)), 2.35, 48.85);
    assertAt(Parsed.of(text("48,85 2,35\n48,86 2,36\n").coordinates("2", "1")), 2.35, 48.85);
  }

  @Test
  void saysWhenItTakesTheLatitudeFirstByCustomAlone() throws IOException {
    assertThat(Parsed.of("name;location\nA;48.85, 2.35\n").notices)
        .singleElement()
        .asString()
        .contains("--axis-order lon-lat");
    Parsed evident = Parsed.of("name;location\nA;151.21, -33.86\n");
    assertAt(evident, 151.21, -33.86);
    assertThat(evident.detected).contains("longitude first");
  }

  @Test
  void swappedHeadersAreRefusedEvenWhenBadRowsAreSkipped() throws IOException {
    String world = "lat,lon\n" + "2.35,48.85\n".repeat(12) + "151.21,-33.86\n".repeat(4);

    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Parsed.skippingBad(text(world)))
        .withMessageContainingAll("line 14, column lat", "swapped", "--x lat --y lon");
    assertRefused("lat,lon\n2.35E,48.85N\n", "swapped");
    assertRefused("x,y\n35.68,139.76\n", "swapped", "--srid 0");
    assertRefused("wkt\nPOINT (35.68 139.76)\n", "swapped", "--axis-order lat-lon");
    assertAt(Parsed.of(text(world).coordinates("lat", "lon")), 2.35, 48.85);
    assertAt(Parsed.of(text("wkt\nPOINT (35.68 139.76)\n").latitudeFirst(true)), 139.76, 35.68);
  }

  @Test
  void choosesAmongSeveralPositionsOnlyWithAReason() throws IOException {
    String both = "x,y,lon,lat,county_lon,county_lat\n385123,6672123,24.93,60.17,25.1,60.3\n";

    assertAt(Parsed.of(both), 24.93, 60.17);
    assertAt(Parsed.of(text(both).srid(3067)), 385_123, 6_672_123);
    assertAt(
        Parsed.of("lat,lon,Latitude,Longitude\n60.17,24.93,60°10'12\",24°55'48\"\n"), 24.93, 60.17);
    assertAt(Parsed.of("lat,lon,wkt\n,,POINT(24.93 60.17)\n"), 24.93, 60.17);
    assertAt(Parsed.of("lat,lon,x,y\n,,385123,6672123\n"), 385_123, 6_672_123);
    assertAt(
        Parsed.of("Long Name,longitude,latitude,location\nA,24.93,60.17,cellar\n"), 24.93, 60.17);
    assertRefused(
        "start_lat,start_lng,end_lat,end_lng\n60.1,24.9,60.2,24.8\n",
        "--x start_lng --y start_lat or --x end_lng --y end_lat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "385123.5|6672123",
        "385 123,5|6 672 123",
        "385.123,5|6.672.123",
        "385,123.5|6,672,123",
        "385'123.5|6'672'123"
      })
  void readsPlanarNumbersWithGroupsOfThousands(String x, String y) throws IOException {
    Parsed parsed = Parsed.of("Easting;Northing\n" + x + ";" + y + "\n");

    assertAt(parsed, 385_123.5, 6_672_123);
    assertThat(parsed.srid).isZero();
    assertThat(parsed.notices).singleElement().asString().contains("planar", "--srid");
  }

  @Test
  void oneCoordinateShowsWhatTheOthersMarkMeans() throws IOException {
    assertAt(Parsed.of("x;y\n385.123;6.672.123\n"), 385_123, 6_672_123);
    assertAt(Parsed.of("x;y\n385,123;6,672,123\n"), 385_123, 6_672_123);
    assertAt(Parsed.of("lon;lat\n24,951;60.171\n"), 24.951, 60.171);
    assertRefused("easting,northing\n\"385,123\",\"672,123\"\n", "--decimal");
  }

  @Test
  void guessesDegreesOnlyForNumbersThatLookLikeThem() throws IOException {
    assertThat(Parsed.of("x,y\n1,0\n5,2\n").srid).isZero();
    assertThat(Parsed.of("1 10 20\n2 700 800\n3 50 60\n").positions)
        .startsWith(new Position(10, 20));
    assertThat(Parsed.of(text("x,y\n24.93,60.17\n").srid(0)).srid).isZero();
    assertThat(Parsed.of("x,y\n24.93,60.17\n").notices)
        .singleElement()
        .asString()
        .contains("--srid 0");
    assertRefused("x,y\n24.93,60.17\n24.94,601.8\n24.95,60.19\n", "line 3, column y");
    assertRefused("lon,lat\n385123,6672123\n", "is not a longitude", "--srid");
    assertRefused(text("lon,lat\n24.93,60.17\n").srid(3067), "--to-srid 3067");
    assertRefused(text("x,y\n1,2\n").srid(999_999), "999999", "catalogue");
  }

  @Test
  void takesTheSridOfExtendedWktAndRefusesAMixture() throws IOException {
    assertThat(Parsed.of("geom\nSRID=3067;POINT(385123 6672123)\n").srid).isEqualTo(3067);
    assertRefused(
        "id,geom\n1,SRID=3067;POINT(385123 6672123)\n2,SRID=4326;POINT(24 60)\n",
        "line 3",
        "4326",
        "3067");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON((0.1 0.1, 9.1 0.1, 9.1 1.1, 1.1 1.1, 1.1 8.1, 9.1 8.1, 9.1 9.1, 0.1 9.1, 0.1 0.1))",
        "POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1))",
        "LINESTRING(0 0, 9 0, 9 9)",
        "MULTIPOINT((0 0), (9 9))"
      })
  void storesAShapeAsOnePointOnOrInIt(String wkt) throws Exception {
    Parsed parsed = Parsed.of(text("id;wkt\n1;" + wkt + "\n").srid(4326));

    Geometry shape = new WKTReader().read(wkt);
    Position point = parsed.positions.get(0);
    assertThat(
            shape.intersects(shape.getFactory().createPoint(new Coordinate(point.x(), point.y()))))
        .isTrue();
    assertThat(parsed.notices).anyMatch(notice -> notice.contains("as one point"));
  }

  @Test
  void anOutlineAcrossTheAntimeridianStaysThere() throws IOException {
    Parsed parsed =
        Parsed.of("id;wkt\n1;POLYGON((179.9 -17.1, -179.9 -17.1, -179.9 -16.1, 179.9 -17.1))\n");

    assertThat(Math.abs(parsed.positions.get(0).x())).isGreaterThan(179);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT (1.1",
        "POINT (1.1 2.1) POINT (3 4)",
        "POINT (NaN 2.1)",
        "POINT (1,1 2,1)",
        "POLYGON((0 0, 1 1))",
        "soon"
      })
  void refusesBrokenWkt(String wkt) {
    assertRefused("id;wkt\n1;POINT (1.1 2.1)\n2;" + wkt + "\n", "line 3, column wkt");
  }
}

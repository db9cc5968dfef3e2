package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns are the position, where several could be. In the tables, ~ ends a line. */
class PositionChoiceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N°,X,Y~1,843210.5,6519870.5~2,843300.5,6519900.5|843210.5|6519870.5
          S/N,X,Y~90021,843210,6519870~70455,843300,6519900|843210|6519870
          n,e,x,y~14,3,843210,6519870~9,7,843300,6519900|843210|6519870
          X,Y,easting,northing~1,2019,530120,180450~2,2021,530300,180900|530120|180450
          X,name,Y,X.1~1,a,45.76,4.83~2,b,45.77,4.84~3,c,45.78,4.85|4.83|45.76
          Y,x,y~2019,4.83,45.76~2021,4.84,45.77|4.83|45.76
          X,Y,p,q~1,2019,151.21,-33.86~2,2020,151.22,-33.87~3,2020,151.23,-33.88|151.21|-33.86
          x,y,Easting,Northing~0.25,3.75,530120,180450~8.25,1.25,530300,180900|530120|180450
          long,Latitude,Longitude~12.5,45.76,4.83~30.5,45.77,4.84|4.83|45.76
          long,lat,lng~12.5,45.76,4.83~30.5,45.77,4.84|4.83|45.76
          long,lat,longitude~12,45.76,4.83~30,45.77,4.84|4.83|45.76
          longitud,lat,lon~12.5,45.76,4.83~30.5,45.77,4.84|4.83|45.76
          lat_d,lon_d,lat,lon~1.5,2.5,45.76,4.83|4.83|45.76
          Länge,Breite,X,Y~12.5,3.2,843210,6519870~14.1,3.9,843300,6519900|843210|6519870
          lat,lon,wkt~0,0,POINT(4.83 45.76)~0,0,POINT(4.84 45.77)|4.83|45.76
          x,y~1,1~2,2~3,3|1|1
          10.25 20.25~80.25 95.25~30.1 40.7~5.75 85.2|10.25|20.25
          x,y~0,0.3~1,0.7~2,1.2|0|0.3
          x,y~100,2000~200,2000~300,2000|100|2000
          x,y,lon_err,lat_err~843210,6519870,0.0012,0.0031~843300,6519900,0.0027,0.0014|843210|6519870
          """)
  void weighsPairsByNamesAndValues(String table, double x, double y) throws IOException {
    assertThat(Parsed.of(table.replace('~', '\n')).positions).startsWith(new Position(x, y));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lat1,lon1,lat2,lon2~45.76,4.83,48.85,2.35|--x lon1 --y lat1 or --x lon2 --y lat2
          lat,lon,lat2,lon2~45.76,4.83,48.85,2.35|--x lon --y lat or --x lon2 --y lat2
          lat_o,lon_o,lat_d,lon_d~45.76,4.83,48.85,2.35|--x lon_o --y lat_o or --x lon_d --y lat_d
          lat_s,lon_s,lat_e,lon_e~45.76,4.83,48.85,2.35|--x lon_s --y lat_s or --x lon_e --y lat_e
          x1,y1,x2,y2~10,20,30,40|--x x1 --y y1 or --x x2 --y y2
          lat,lon,lat,lon~45.76,4.83,48.85,2.35|--x 2 --y 1
          lat,long,longitude~45.76,12.5,4.83|--x long --y lat or --x longitude --y lat
          from_lat,from_lon,to_lat,to_lon~45.76,4.83,,~,,48.85,2.35|--x to_lon --y to_lat
          x,y,utm_x,utm_y~3,7,643210,5069870~9,2,643300,5069900|--x x --y y or --x utm_x --y utm_y
          X,name,Y~1,a,2019~2,b,2021~3,c,2020|no coordinates
          lat,lat2,lon,lon2~40,45,12,17~50,55,22,27|--x lon2 --y lat2
          X,Y~1,2019~2,2021|no coordinates
          n,e~1,0~2,1~3,1|no coordinates
          n,x~14,843210.5~9,843300.5|no coordinates
          lat1,lon1,lat2,lon2~45,4,48.851,2.352~47,7,48.861,2.362|--x lon1 --y lat1 or --x lon2 --y lat2
          """)
  void aCloseSecondStopsTheLoad(String table, String advice) {
    assertRefused(table.replace('~', '\n'), advice);
  }

  @Test
  void prefersDegreesOnlyWhereTheyAreTheSamePlaces() throws IOException {
    String both =
        "X,Y,Easting,Northing\n-0.1276,51.5072,530043,180358\n-1.8904,52.4862,407537,287563\n";

    assertThat(Parsed.of(both).positions).startsWith(new Position(-0.1276, 51.5072));
    assertThat(Parsed.of(text(both).srid(27700)).positions)
        .startsWith(new Position(530_043, 180_358));
  }

  @Test
  void aPairNamedByLettersAloneIsReadWithANotice() throws IOException {
    String paris = "name;geom_x_y\nLouvre;48.8606, 2.3376\n";

    assertThat(Parsed.of(paris).notices).anyMatch(text -> text.contains("--axis-order lat-lon"));
    assertThat(Parsed.of("name;xy\nOpera;151.215, -33.857\n").notices)
        .noneMatch(text -> text.contains("--axis-order"));
  }

  @Test
  void theCallersColumnsWin() throws IOException {
    Source source = text("N,Y,lon,lat\n1,2019,4.83,45.76\n2,2021,4.84,45.77\n3,2020,4.85,45.78\n");

    assertThat(Parsed.of(source.coordinates("N", "Y")).positions).startsWith(new Position(1, 2019));
  }

  @Test
  void oneMessageHasEveryFlagThatIsAlreadyEvident() {
    String rows = "\"385,123\",\"672,123\",\"386,512\",\"671,047\"\n".repeat(3) + "n/k,n/k,1,2\n";

    assertRefused(
        "from_x,from_y,to_x,to_y\n" + rows,
        "--x from_x --y from_y or --x to_x --y to_y",
        "--decimal comma",
        "--srid",
        "line 5",
        "--skip-bad");
    assertRefused(
        "name;lat1;lon1;lat2;lon2\n\"Old;45.76;4.83;48.85;2.35\n12\";45.77;4.84;48.86;2.36\nc;457.8;4.85;48.87;2.37\n",
        "--x lon1 --y lat1 or --x lon2 --y lat2",
        "--quote none",
        "line 4",
        "--skip-bad");
    assertRefused("A,45.76,4.83\nB,45.77,4.84\nC,tbd,tbd\n", "--x 3 --y 2", "--skip-bad");
  }

  @Test
  void aFewLongitudesPast90ShowTheOrderOfPlacesAllOverTheWorld() throws IOException {
    String near = "Lyon\t45.76\t4.83\nDakar\t14.69\t-17.44\nRecife\t-8.05\t-34.88\n".repeat(5);
    Parsed parsed = Parsed.of(near + "Perth\t-31.95\t115.86\n");

    assertThat(parsed.srid).isEqualTo(4326);
    assertThat(parsed.positions).endsWith(new Position(115.86, -31.95));
  }

  @ParameterizedTest
  @CsvSource({"3", "3000"})
  void findsAColumnThatIsEmptyAtFirst(int empty) throws IOException {
    String table = "id,name,course\n" + "1,a,\n".repeat(empty) + "2,b,POINT(4.83 45.76)\n";

    for (Source source :
        new Source[] {text(table), text(table).geometry("course"), text(table).geometry("3")}) {
      Parsed parsed = Parsed.of(source);
      assertThat(parsed.positions).containsExactly(new Position(4.83, 45.76));
      assertThat(parsed.column("NAME")).containsExactly("b");
      assertThat(parsed.notices)
          .anyMatch(notice -> notice.matches("Skipped 3(,000)? rows.*line 2\\)\\."));
    }
    assertThat(Parsed.of("id,x,y\n" + "1,,\n".repeat(empty) + "2,4.83,45.76\n").srid)
        .isEqualTo(4326);
  }

  @Test
  void anEmptyGeometryIsNoHeader() throws IOException {
    assertThat(Parsed.of("name,course\na,POINT EMPTY\nb,POINT(4.83 45.76)\n").column("NAME"))
        .containsExactly("b");
  }

  @Test
  void theAreaOfUseShowsThatXIsTheNorthing() throws IOException {
    String tallinn = "X,Y\n6589036,542290\n6589500,543000\n";
    Parsed swapped = Parsed.of(text(tallinn).srid(3301));
    Parsed given = Parsed.of(text(tallinn).srid(3301).coordinates("X", "Y"));

    assertThat(swapped.positions).startsWith(new Position(542_290, 6_589_036));
    assertThat(swapped.detected).contains("x = Y, y = X");
    assertThat(swapped.notices).singleElement().asString().contains("swapped", "--x X --y Y");
    assertThat(given.positions).startsWith(new Position(6_589_036, 542_290));
    assertThat(given.notices).singleElement().asString().contains("--x Y --y X");
    assertThat(Parsed.of(text("X,Y\n542290,6589036\n").srid(3301)).notices).isEmpty();
  }

  @Test
  void whereBothOrdersFitAGridWithTheNorthingFirstANoticeSaysSo() throws IOException {
    Parsed poznan = Parsed.of(text("X,Y\n506500,359000\n").srid(2180));

    assertThat(poznan.positions).containsExactly(new Position(506_500, 359_000));
    assertThat(poznan.notices).singleElement().asString().contains("--x Y --y X");
    assertThat(Parsed.of(text("X,Y\n506500,359000\n").srid(2180).coordinates("Y", "X")).notices)
        .isEmpty();
    assertThat(Parsed.of(text("X,Y\n506500,359000\n").srid(27700)).notices).isEmpty();
  }

  @Test
  void coordinatesFarFromWhereTheirSystemIsUsedGetANotice() throws IOException {
    assertThat(Parsed.of(text("X,Y\n843210,6519870\n").srid(27700)).notices)
        .singleElement()
        .asString()
        .contains("far outside", "--srid");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id;name;note;lat;lon~1;\"Old;x;45.7;4.8~2;b;y;45.8;4.9~3;c;12\";45.9;4.7",
        "lat;lon;name;note~45.7;4.8;\"Old;x~45.8;4.9;Pier;12\"~45.9;4.7;c;d",
        "name;lat;lon~\"Old;;~b;45.8;4.9~c 12\";;~d;45.9;4.7"
      })
  void strayQuotesInAnyColumnsStopEvenALoadThatSkipsBadRows(String table) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Parsed.skippingBad(text(table.replace('~', '\n'))))
        .withMessageContaining("--quote none");
  }

  @Test
  void twoStrayQuotesDoNotSwallowTheRowsBetween() throws IOException {
    String table =
        "name\tlat\tlon\n"
            + "A\t45.7\t4.8\n".repeat(2_500)
            + "\"Old Inn\t45.8\t4.9\nNo. 12\"\t45.9\t4.7\n";

    assertRefused(table, "line 2502", "--quote none");
    assertThat(Parsed.of(text(table).unquoted()).positions).hasSize(2_502);
    assertThat(Parsed.of(text(table).quote('"')).positions).hasSize(2_501);
    assertThat(Parsed.of("lon,lat,note\n4.8,45.7,\"open\nMon, Tue, Wed\"\n").positions).hasSize(1);
  }
}

package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A coordinate is changed only on evidence, and never without a word. A ~ ends a line. */
class ChangedValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lat,lon,lat_hem,lon_hem~34.9,56.2,S,W|hemisphere in lon_hem
          GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude~South,34.9,West,56.2|hemisphere in GPSLatitudeRef
          NS,EW,name,lat,lon~s,w,a,34.9,56.2|hemisphere in NS
          Lat S,Long W~34.9,56.2|negated
          Latitude,,,Longitude,,~deg,min,sec,deg,min,sec~-34,54,0,-56,12,0|seconds in column 6
          lat,lat_min,lon,lon_min~-34°,54′,-56°,12′|minutes in lat_min
          lon_dir,lon_min,lon_deg,lat_dir,lat_min,lat_deg~W,1.2E+01,56,S,5.4E+01,34|minutes in lat_min
          lat_deg;lat_min;lon_deg;lon_min~-34;54,0;-56;12,0|decimal comma
          lat,lon,NorS,EorW~34.9,56.2,S,W|hemisphere in NorS
          lat,hemisphere,lon,hemisphere~34.9,Southern,56.2,Western|hemisphere in hemisphere
          lat_deg,lat_min,lon_deg,lon_min~-34,-54,-56,-12|minutes in lon_min
          lat,dir,lon,dir~34.9,S,56.2,W|hemisphere in dir
          lat,hemisphere,lon~34.9,S,-56.2|hemisphere in hemisphere
          latitud,longitud,N/S,E/O~34.9,56.2,S,O|O being west
          Latitud Sur,Longitud Oeste~34.9,56.2|negated
          lat_deg,lat_min,lon_deg,lon_min~-34,54,-56,12|minutes in lon_min
          latd,latm,lats,latNS,longd,longm,longs,longEW~34,53,60,S,56,11,60,W|seconds in longs, hemisphere in longEW
          lat_grados,lon_grados,lat_minutos,lon_minutos~-34,-56,54,12|minutes in lat_minutos
          Breite,Min,Sek,Länge,Min,Sek~-34,54,0,-56,12,0|seconds in Sek
          latitudeE7,longitudeE7~-349000000,-562000000|divided by 10,000,000
          lat_e6,lng_e6~-34900000,-56200000|divided by 1,000,000
          lat_rad,lon_rad~-0.6091199089460,-0.9808750396208|from radians
          lat,ns,lon,ew~3454.000,S,05612.000,W|run together
          lat_sign,lat,lon_sign,lon~-,34.9,-,56.2~+,1.5,,2.5|sign in lat_sign
          latitude,longitude,signLat,signLon~34.9,56.2,-1,-1~1.5,2.5,1,-1|sign in signLon
          lat,lon,hemisphere~34.9,56.2,SW~1.5,2.5,NE|y = lat (hemisphere in hemisphere)
          Hemispheres,name,lon,lat~south-west,a,56.2,34.9|x = lon (hemisphere in Hemispheres)
          lat,lon~-34.9,303.8|wrapped at 180
          """)
  void namesWhatItChanges(String table, String change) throws IOException {
    Parsed parsed = Parsed.of(table.replace('~', '\n'));

    assertThat(parsed.positions.get(0).x()).isCloseTo(-56.2, within(1e-9));
    assertThat(parsed.positions.get(0).y()).isCloseTo(-34.9, within(1e-9));
    assertThat(parsed.detected).contains(change).endsWith("SRID 4326");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lon,lat,direction~-87,41,S~-87,42,N|-87|41
          lat,direction,lon,side~41,S,87,W|87|41
          lat,lon,street_dir~41,87,W|87|41
          x,x_min,y,y_min~40,35,12,7~50,45,22,17|40|12
          lat_s,lon_s~41.5,12.5|12.5|41.5
          lon,lat,S/N~3.7,40.4,S|3.7|40.4
          lat,lat_min,lat_max,lon,lon_min,lon_max~40,35,45,12,7,17|12|40
          lat,lon,wind_ns,wind_ew~41,87,S,W|87|41
          lat,lon,wind~41,87,SW|87|41
          lat,lon,quadrant~38.9,-77,SE|-77|38.9
          lat,lon,sign~41,87,-|87|41
          lat,lon,lat_sign~41,87,stop|87|41
          lon,lat,NS~-87,41,S|-87|41
          lon,lat,NS~12.5,41.9,S~12.6,41.8,N|12.5|41.9
          x,y,hemisphere~574000,6138000,S|574000|6138000
          lat,lat_min,lon,lon_min~41,40,12,11|12|41
          lat,lon,minutes~41,12,30|12|41
          lat_e7,lon_e7~41.5,12.5|12.5|41.5
          Breite,N/S,Länge,O/W~52.5,N,13.4,O|13.4|52.5
          """)
  void changesNothingWithoutEvidence(String table, double x, double y) throws IOException {
    assertThat(Parsed.of(table.replace('~', '\n')).positions).startsWith(new Position(x, y));
  }

  @Test
  void aSlipInAHemisphereOrInMinutesIsABadRowAndDoesNotUndoTheOthers() throws IOException {
    Parsed sided =
        Parsed.skippingBad(
            text(
                "lat,lon,lat_dir,lon_dir\n34.9,56.2,S,W\n34.8,56.1,X,W\n34.7,56.3,,\n34.6,56.4,S,W\n"));
    Parsed split =
        Parsed.skippingBad(
            text(
                "lat_deg,lat_min,lon_deg,lon_min\n10,15,30,30\n10,75,30,30\n10,30,30,45\n10,,30,45\n"));

    assertThat(sided.positions)
        .containsExactly(new Position(-56.2, -34.9), new Position(-56.4, -34.6));
    assertThat(sided.rejects)
        .hasSize(2)
        .allMatch(message -> message.endsWith("is not a hemisphere"));
    assertThat(split.positions)
        .containsExactly(new Position(30.5, 10.25), new Position(30.75, 10.5));
    assertThat(split.rejects).hasSize(2).allMatch(message -> message.contains("column lat_min"));
  }

  @Test
  void unreadableMinutesDoNotLeaveWholeDegrees() {
    assertRefused("lat_deg,lat_min,lon_deg,lon_min\n34,54 or so,56,12 or so\n", "minutes");
  }

  @Test
  void aWordAmongTheCoordinatesDoesNotMakeThemHemispheres() throws IOException {
    Parsed parsed = Parsed.skippingBad(text("lat,lon\n45.76,4.83\nnorth,4.84\n"));

    assertThat(parsed.positions).containsExactly(new Position(4.83, 45.76));
    assertThat(parsed.detected).doesNotContain("hemisphere");
  }

  @Test
  void aHeadingIsNoHemisphereUnderTheCallersColumnsEither() throws IOException {
    Parsed parsed = Parsed.of(text("lon,lat,dir\n4.83,45.76,S\n").coordinates("lon", "lat"));

    assertThat(parsed.positions).containsExactly(new Position(4.83, 45.76));
    assertThat(parsed.notices)
        .singleElement()
        .asString()
        .contains("dir is not read as a hemisphere");
  }

  @Test
  void longitudesThatCreepPast180LateInTheFileAreWrappedWithANotice() throws IOException {
    Parsed parsed =
        Parsed.of(
            IntStream.range(0, 3_000)
                .mapToObj(i -> i / 10 + ".6,10\n")
                .collect(Collectors.joining("", "lon,lat\n", "")));

    assertThat(parsed.positions)
        .contains(new Position(-178.4, 10))
        .endsWith(new Position(-60.4, 10));
    assertThat(parsed.notices).singleElement().asString().contains("0 to 360");
    assertThat(Parsed.of("lon,lat\n" + "179.5,10\n".repeat(2_500) + "180.5,10\n").positions)
        .endsWith(new Position(-179.5, 10));
  }

  @Test
  void aSlipPast180IsNoEvidence() {
    assertRefused("lon,lat\n24.9,60.1\n249.4,60.2\n24.8,60.3\n", "line 3", "not a longitude");
    assertRefused("lon,lat\n-170,10\n179,10\n185,10\n", "line 4", "not a longitude");
  }

  @Test
  void namesAScaleThatOnlyTheValuesSuggest() {
    assertRefused("lat,lon\n457600000,48300000\n", "10^7", "E7", "--srid");
    assertRefused("lat,lon\n4545.6,449.8\n", "minutes", "_ddmm");
  }
}

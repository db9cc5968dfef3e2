package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.bytes;
import static org.clappinq.loader.Parsed.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;

class KmlTest {
  private static final String MAP =
      """
      <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Town</name>
      <Schema id="s"><SimpleField name="zip" type="string"/><SimpleField name="beds" type="int"/></Schema>
      <Folder><name>Cafes</name>
        <Placemark><name>Aalto</name><description><![CDATA[<b>Open</b>]]></description>
          <LookAt><longitude>1</longitude><latitude>2</latitude></LookAt>
          <ExtendedData><Data name="seats"><displayName>Seats</displayName><value>40</value></Data></ExtendedData>
          <Point><coordinates> 24.94, 60.17, 0 </coordinates></Point></Placemark></Folder>
      <Folder><name>Hotels</name>
        <Placemark><name>Torni</name>
          <ExtendedData><SchemaData><SimpleData name="zip">10115</SimpleData><SimpleData name="beds">8</SimpleData></SchemaData></ExtendedData>
          <Point><coordinates>24.93,60.16</coordinates></Point></Placemark>
        <Placemark><name>Planned</name></Placemark></Folder>
      </Document></kml>
      """;

  private static String placemarks(String... bodies) {
    return "<kml><Placemark>"
        + String.join("</Placemark><Placemark>", bodies)
        + "</Placemark></kml>";
  }

  @Test
  void aLoggersWaypointIsNoFix() throws IOException {
    String point = "<Point><coordinates>%s,60</coordinates></Point>";
    String timed = "<TimeStamp><when>2024-05-02T08:00:0%1$sZ</when></TimeStamp>" + point;

    Followed ride =
        Followed.of(placemarks(point.formatted(9), timed.formatted(1), timed.formatted(2)));

    assertThat(ride.fixes()).hasSize(2).noneMatch(fix -> fix.startsWith("9"));
  }

  private static String ring(String side, String coordinates) {
    return "<%1$s><LinearRing><coordinates>%2$s</coordinates></LinearRing></%1$s>"
        .formatted(side + "BoundaryIs", coordinates);
  }

  @Test
  void foldersAreOneTable() throws IOException {
    Parsed map = Parsed.of(MAP);

    assertThat(map.positions)
        .containsExactly(new Position(24.94, 60.17), new Position(24.93, 60.16));
    assertThat(map.column("FOLDER")).containsExactly("Cafes", "Hotels");
    assertThat(map.column("DESCRIPTION")).containsExactly("<b>Open</b>", null);
    assertThat(map.column("SEATS")).containsExactly(40, null);
    assertThat(map.column("ZIP")).containsExactly(null, "10115");
    assertThat(map.column("BEDS")).containsExactly(null, 8);
    assertThat(map.notices).singleElement().asString().contains("1 row with no position");
  }

  @Test
  void aLayerIsAFolder() throws IOException {
    assertThat(Parsed.of(text(MAP).layer("hotels")).column("NAME")).containsExactly("Torni");
    assertRefused(text(MAP).layer("Bars"), "no folder called Bars", "Cafes, Hotels");
  }

  @Test
  void kmzIsReadPastItsPictures() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      zip.putNextEntry(new ZipEntry("files/icon.png"));
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(MAP.getBytes(UTF_8));
    }

    assertThat(Parsed.of(bytes(packed.toByteArray())).column("NAME"))
        .containsExactly("Aalto", "Torni");
  }

  @Test
  void aKmzsLinksToItsOwnLayersAreFollowed() throws IOException {
    String link = "<NetworkLink><Link><href>layers/%s.kml</href></Link></NetworkLink>";
    String layer =
        "<kml><Document><name>%s</name><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></Document></kml>";
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(
          ("<kml>" + link.formatted("bars") + link.formatted("inns") + "</kml>").getBytes(UTF_8));
      for (String name : new String[] {"bars", "inns"}) {
        zip.putNextEntry(new ZipEntry("layers/" + name + ".kml"));
        zip.write(layer.formatted(name).getBytes(UTF_8));
      }
    }

    Parsed all = Parsed.of(bytes(packed.toByteArray()));

    assertThat(all.column("FOLDER")).containsExactly("bars", "inns");
    assertThat(all.notices).isEmpty();
    assertThat(Parsed.of(bytes(packed.toByteArray()).layer("inns")).positions).hasSize(1);
  }

  @Test
  void shapesAreKeptWithTheirHoles() throws IOException {
    String outer = ring("outer", "0,0 9,0 9,9 0,9 0,0");
    String inner = ring("inner", "1,1 2,1 2,2");
    String line = "<LineString><coordinates>1,2,30\n3,4,30</coordinates></LineString>";
    String kml =
        placemarks(
            "<Polygon>" + outer + inner + "</Polygon>",
            "<Polygon>" + inner + outer + "</Polygon>",
            "<MultiGeometry><Point><coordinates>5,6</coordinates></Point>"
                + line
                + "</MultiGeometry>");

    assertThat(Parsed.keepingShapes(text(kml)).shapes)
        .containsExactly(
            "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 1))",
            "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 1))",
            "GEOMETRYCOLLECTION (POINT (5 6), LINESTRING (1 2, 3 4))");
  }

  @Test
  void aTrackIsItsTimedPointsRatherThanItsLine() throws IOException {
    String line = "<LineString><coordinates>10,50 11,51</coordinates></LineString>";
    String track =
        "<gx:Track><when>2024-02-03T04:05:06Z</when><when>2024-02-03T04:05:16Z</when>"
            + "<gx:coord>10 50 7</gx:coord><gx:coord>11 51 7</gx:coord></gx:Track>";
    String point =
        "<TimeStamp><when>2024-02-03T04:05:%s</when></TimeStamp><Point><coordinates>%s</coordinates></Point>";
    String[] timed = {
      "10.0000 50.0000 2024-02-03T04:05:06Z", "11.0000 51.0000 2024-02-03T04:05:16Z"
    };

    assertThat(Followed.of(placemarks(line, track)).fixes()).containsExactly(timed);
    assertThat(
            Followed.of(
                    placemarks(
                        line, point.formatted("06Z", "10,50"), point.formatted("16Z", "11,51")))
                .fixes())
        .containsExactly(timed);
    assertThat(Followed.of(placemarks(line)).fixes())
        .containsExactly("10.0000 50.0000 untimed", "11.0000 51.0000 untimed");
  }

  @Test
  void refusesWhatItWouldMisread() {
    assertRefused(
        placemarks("<Point><coordinates>24,94,60,17</coordinates></Point>"), "longitude,latitude");
    assertRefused(MAP.substring(0, MAP.indexOf("<Folder><name>Hotels")), "not valid XML");
    assertRefused(
        "<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>",
        "links are not followed");
    assertRefused(
        "<!DOCTYPE kml [<!ENTITY e 'x'>]>" + MAP.replace("Aalto", "&e;"), "not valid XML");
  }
}

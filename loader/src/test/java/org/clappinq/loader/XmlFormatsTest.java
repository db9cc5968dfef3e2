package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.bytes;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlFormatsTest {
  @Test
  void waypointsBringTheirElementsAndExtensions() throws IOException {
    Parsed parsed =
        Parsed.of(
            """

            <?xml version="1.0" encoding="UTF-16"?>
            <gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>Not a place</name></metadata>
            <wpt lon="24.9" lat="60.1"><ele>12.5</ele><name>12</name><desc><![CDATA[<b>A</b>]]> &amp; B</desc>
              <link href="https://example.org"><type>text/html</type></link><type>cafe</type>
              <extensions><x:Address><x:City>Espoo</x:City></x:Address></extensions></wpt>
            <trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk><wpt lat="60.2" lon="24.8"/></gpx>
            """);

    assertThat(parsed.positions)
        .containsExactly(new Position(24.9, 60.1), new Position(24.8, 60.2));
    assertThat(parsed.types.keySet())
        .containsExactly("NAME", "ELE", "DESC", "LINK", "LINK_TYPE", "TYPE", "CITY");
    assertThat(parsed.column("NAME")).containsExactly("12", null);
    assertThat(parsed.column("ELE")).startsWith(12.5);
    assertThat(parsed.column("DESC")).startsWith("<b>A</b> & B");
  }

  @Test
  void followsTheDeclaredEncoding() throws IOException {
    String gpx =
        "<?xml version='1.0' encoding='windows-1250'?><gpx><wpt lat='1' lon='2'><name>č</name></wpt></gpx>";

    assertThat(Parsed.of(bytes(gpx.getBytes(Charset.forName("windows-1250")))).column("NAME"))
        .containsExactly("č");
  }

  @Test
  void osmGivesItsTaggedLiveNodesAndLosesNoTag() throws IOException {
    Parsed parsed =
        Parsed.of(
            """
            <osm version="0.6"><node id="1" lat="1" lon="2"/>
            <node id="2" lat="3" lon="4"><tag k="name" v="A"/><tag k="addr:postcode" v="10115"/><tag k="name:fi" v="&quot;Ä"/></node>
            <node id="3" lat="5" lon="6" action="delete"><tag k="name" v="Gone"/></node>
            <way id="4"><nd ref="1"/><tag k="name" v="Road"/></way></osm>
            """);

    assertThat(parsed.positions).containsExactly(new Position(4, 3));
    assertThat(parsed.column("ADDR_POSTCODE")).containsExactly("10115");
    assertThat(parsed.column("OTHER_TAGS")).containsExactly("{\"name:fi\":\"\\\"Ä\"}");
    assertThat(parsed.notices).singleElement().asString().contains("Left out 1 element");
  }

  @Test
  void namesTheLineAndAttributeOfAWrongPosition() throws IOException {
    String gpx =
        "<gpx>\n<wpt lat='91' lon='2'/>\n<wpt lat='1' lon='x'><name>B</name></wpt><wpt lat='1' lon='2'/></gpx>";

    assertRefused(gpx, "line 2, attribute lat: \"91\"");
    Parsed rest = Parsed.skippingBad(text(gpx));
    assertThat(rest.positions).hasSize(1);
    assertThat(rest.rejects).last().asString().contains("line 3, attribute lon: \"x\"");
  }

  @Test
  void neverResolvesAnEntityOrADtd(@TempDir Path folder) throws IOException {
    Path dtd = Files.writeString(folder.resolve("own.dtd"), "<!ENTITY e 'from the DTD'>");
    Path file = Files.writeString(folder.resolve("own.txt"), "from the file");
    String body = "<gpx><wpt lat='1' lon='2'><name>&e;</name></wpt></gpx>";

    assertRefused(
        "<!DOCTYPE gpx [<!ENTITY e SYSTEM '" + file.toUri() + "'>]>" + body, "not valid XML");
    assertRefused("<!DOCTYPE gpx [<!ENTITY e 'inline'>]>" + body, "not valid XML");
    assertRefused("<!DOCTYPE gpx SYSTEM '" + dtd.toUri() + "'>" + body, "not valid XML");
    assertThat(Parsed.of("<!DOCTYPE gpx SYSTEM 'absent.dtd'>" + body.replace("&e;", "A")).positions)
        .hasSize(1);
  }

  @Test
  void saysWhatOtherXmlIs() {
    assertRefused("<gpx><wpt lat='1' lon='2'/>\n<wpt lat='1'", "not valid XML");
    assertRefused(
        "<gpx><trk><trkseg><trkpt lat='1' lon='2'/></trkseg></trk></gpx>", "no waypoints");
    assertRefused("<?xml version='1.0'?><!-- <gpx> --><svg xmlns='x'/>", "<svg>", "Export");
    assertRefused("<!DOCTYPE html><html lang='en'><body>Not found</body></html>", "web page");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<extensions>%s</extensions>", "%s", "<x:cache><x:log>%s</x:log></x:cache>"})
  void anExtensionNeverTakesThePlaceOfAPointsOwnElements(String wrapper) throws IOException {
    String foreign =
        wrapper.formatted(
            "<x:name>Elm</x:name><x:time>7</x:time><x:timestamp>2020-01-01T00:00:00Z</x:timestamp>");
    String own = "<time>2023-03-14T09:00:00Z</time><name>GC7</name>";
    for (String inner : List.of(own + foreign, foreign + own)) {
      String gpx = "<gpx xmlns:x='urn:x'><wpt lat='45.7' lon='4.8'>" + inner + "</wpt></gpx>";

      assertThat(Parsed.of(gpx).column("NAME")).containsExactly("GC7");
      assertThat(Followed.of(gpx).fixes()).containsExactly("4.8000 45.7000 2023-03-14T09:00:00Z");
    }
  }
}

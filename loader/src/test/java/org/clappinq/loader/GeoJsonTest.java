package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeoJsonTest {
  private static final String A =
      "{'properties':{'name':'A'},'geometry':{'coordinates':[1.5,2.5],'type':'Point'},'type':'Feature'}";
  private static final String B =
      "{'type':'Feature','geometry':{'type':'Point','coordinates':[3.5,4.5,9]},'properties':{'name':'B'}}";

  private static Source json(String template) {
    return text(template.replace("$A", A).replace("$B", B).replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type':'FeatureCollection','features':[$A,$B]}",
        "{'features':[$A,{'type':'Feature','geometry':null,'properties':null},$B],'bbox':[0,0,9,9],'meta':{'a':{}},'type':'FeatureCollection'}",
        "$A\n$B\n",
        "\u001E$A\n\u001E$B\n",
        "[$A,\n$B]",
        "\uFEFF// export\n{'type':'FeatureCollection','features':[$A,$B,]}",
        "{'type':'FeatureCollection','features':[$A]}\n{'type':'FeatureCollection','features':[$B]}",
        "{'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:OGC:1.3:CRS84'}},'features':[$A,$B]}"
      })
  void readsEveryArrangementOfFeatures(String template) throws IOException {
    Parsed parsed = Parsed.of(json(template));

    assertThat(parsed.positions).containsExactly(new Position(1.5, 2.5), new Position(3.5, 4.5));
    assertThat(parsed.column("NAME")).containsExactly("A", "B");
    assertThat(parsed.srid).isEqualTo(4326);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'features':[$A],'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::3067'}}}",
        "{'crs':{'type':'EPSG','properties':{'code':3067}},'features':[$A]}",
        "{'type':'Point','crs':{'type':'name','properties':{'name':'EPSG:3067'}},'coordinates':[1,2]}"
      })
  void findsTheCrsWhereverItStands(String template) throws IOException {
    assertThat(Parsed.of(json(template)).srid).isEqualTo(3067);
  }

  @Test
  void keepsPropertiesAsTheyAreTyped() throws IOException {
    Parsed parsed =
        Parsed.of(
            json(
                """
            {'type':'Feature','id':7,'geometry':{'type':'Point','coordinates':[1,2]},'properties':{'zip':'10115','n':9007199254740993}}
            {'type':'Feature','geometry':{'type':'Point','coordinates':[1,2]},'properties':{'tags':{'a':[1.10,null]},'open':true,'crs':'x'}}
            """));

    assertThat(parsed.column("ID")).containsExactly(7, null);
    assertThat(parsed.column("ZIP")).containsExactly("10115", null);
    assertThat(parsed.column("N")).containsExactly(9_007_199_254_740_993L, null);
    assertThat(parsed.column("TAGS")).containsExactly(null, "{\"a\":[1.10,null]}");
    assertThat(parsed.column("OPEN")).containsExactly(null, true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type':'Point','coordinates':[1]}",
        "{'type':'Point','coordinates':[1,'x']}",
        "{'type':'Point','coordinates':[1,95]}",
        "{'type':'Point','coordinates':[[1,2]]}",
        "{'type':'Polygon','coordinates':[[1,2]]}",
        "{'type':'Circle','coordinates':[1,2]}",
        "{'type':'Point','coordinates':[null,2]}",
        "{'type':'LineString','coordinates':[[1,2],[NaN,2]]}",
        "{'x':1,'y':2}",
        "7"
      })
  void aWrongGeometryCostsOnlyItsOwnFeature(String geometry) throws IOException {
    String template = "$A\n{'type':'Feature','geometry':" + geometry + "}\n$B";

    assertRefused(json(template), "line 2, feature 2");
    assertThat(Parsed.skippingBad(json(template)).column("NAME")).containsExactly("A", "B");
  }

  @Test
  void refusesWhatIsNotGeoJson() {
    assertRefused(
        json("{'type':'FeatureCollection','features':[$A,\n{'type':'Fea"), "not valid JSON");
    assertRefused(json("{'type':'FeatureCollection','features':[$A,$B"), "not valid JSON");
    assertRefused(json("[{'lat':1,'lon':2}]").format(Format.GEOJSON), "not GeoJSON");
    assertRefused(json("{'crs':{'type':'link'},'features':[$A]}"), "--srid");
    assertRefused(json("{'features':[]}"), "no rows");
  }

  @Test
  void aForeignMemberSaysNothingOfTheSystemOrOfTheTrack() throws IOException {
    String foreign =
        "'about': {'crs': 'EPSG:2154', 'geometry': {'type': 'LineString', 'coordinates': [[0, 1], [2, 3]]}}";
    String file =
        "{'type': 'FeatureCollection', %1$s, 'features': [{'type': 'Feature', %1$s, 'properties': {'crs': 'EPSG:2154', 'type': 'LineString'}, 'geometry': {'type': 'Point', 'coordinates': [4.8, 45.7]}}]}"
            .formatted(foreign)
            .replace('\'', '"');

    assertThat(Parsed.of(file).srid).isEqualTo(4326);
    assertThat(Followed.of(file).fixes()).containsExactly("4.8000 45.7000 untimed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LineString|[[4.8, 45.7, 9, 1678784400], [4.9, 45.7, 9, 1678784430]]",
        "LineString|[[4.8, 45.7, null, 1678784400000], [4.9, 45.7, null, 1678784430000]]",
        "MultiLineString|[[[4.7, 45.7, 9, 1678784370], [4.8, 45.7, 9, 1678784400]], [[4.85, 45.7, 9, 1678784410], [4.9, 45.7, 9, 1678784430]]]",
        "LineString|[[4.8, 45.7, 9, \"2023-03-14T09:00:00Z\"], [4.9, 45.7, 9, \"2023-03-14T09:00:30Z\"]]",
        "Point|[4.9, 45.7, 9, 1678784430]"
      })
  void aFourthNumberIsTheTime(String type, String coordinates) throws IOException {
    Followed track =
        Followed.of("{\"type\": \"%s\", \"coordinates\": %s}".formatted(type, coordinates));

    assertThat(track.fixes()).endsWith("4.9000 45.7000 2023-03-14T09:00:30Z");
    assertThat(track.notices()).isEmpty();
  }

  @Test
  void aFourthNumberThatIsNoTimeGetsANotice() throws IOException {
    Followed track =
        Followed.of(
            "{\"type\": \"LineString\", \"coordinates\": [[4.8, 45.7, 9, 0], [4.9, 45.7, 9, 7.8]]}");

    assertThat(track.fixes()).allMatch(fix -> fix.endsWith("untimed"));
    assertThat(track.notices()).singleElement().asString().contains("fourth");
  }

  @ParameterizedTest
  @CsvSource({
    "urn:ogc:def:crs:EPSG::4979,4326",
    "urn:ogc:def:crs:OGC:1.3:CRS83,4269",
    "EPSG:4937,4258"
  })
  void aSystemWithHeightsOrWithOgcsNameIsKnown(String name, int srid) throws IOException {
    String file =
        "{'type': 'Point', 'crs': {'type': 'name', 'properties': {'name': '%s'}}, 'coordinates': [4.8, 45.7, 9]}";

    assertThat(Parsed.of(file.formatted(name).replace('\'', '"')).srid).isEqualTo(srid);
  }

  @Test
  void aWrittenDateIsADateAsAnIsoOneIs() throws IOException {
    String file =
        "{'type': 'Feature', 'properties': {'since': '31.01.2024'}, 'geometry': {'type': 'Point', 'coordinates': [4.8, 45.7]}}";

    assertThat(Parsed.of(file.replace('\'', '"')).types).containsEntry("SINCE", "DATE");
  }
}

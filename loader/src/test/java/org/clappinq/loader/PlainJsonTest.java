package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainJsonTest {
  @Test
  void aBadRowIsNoRemarkForStartingLikeOne() {
    Parsed.assertRefused(
        """
        [{"name": "Mill", "lng": 4.89, "lat": 52.37, "zip": "1012"},
         {"name": "#1 Dock", "lng": 4.88, "lat": "north"}]
        """,
        "north");
  }

  @Test
  void anArraysObjectsAreRowsAndNestedValuesAreJsonText() throws IOException {
    Parsed shops =
        Parsed.of(
            """
            [{"name": "Mill", "lng": 4.89, "lat": 52.37, "zip": "1012", "staff": 3},
             {"lat": 52.36, "lng": 4.88, "name": "Dock", "open": {"sat": [9, 17.50]}}]
            """);

    assertThat(shops.positions)
        .containsExactly(new Position(4.89, 52.37), new Position(4.88, 52.36));
    assertThat(shops.column("ZIP")).containsExactly("1012", null);
    assertThat(shops.column("STAFF")).containsExactly(3, null);
    assertThat(shops.column("OPEN")).containsExactly(null, "{\"sat\":[9,17.50]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'name':'A','lat':52.37,'lon':4.89}\n{'name':'B','lat':null,'lon':null}",
        "[{'name':'A','latitude':'52.37','longitude':'4.89'}]",
        "{'ttl':0,'data':{'stations':[{'name':'A','lat':52.37,'lon':4.89}]}}",
        "{'links':[{'rel':'next'}],'results':[{'name':'A','geometry':{'location':{'lat':52.37,'lng':4.89}}}]}",
        "[{'name':'A','location':{'type':'Point','coordinates':[4.89,52.37]}}]",
        "[{'name':'A','wkt':'SRID=4326;POINT (4.89 52.37)'}]"
      })
  void findsThePositionWhereServicesPutIt(String json) throws IOException {
    Parsed parsed = Parsed.of(json.replace('\'', '"'));

    assertThat(parsed.positions).containsExactly(new Position(4.89, 52.37));
    assertThat(parsed.column("NAME")).containsExactly("A");
  }

  @Test
  void asksWhichOfTwoArraysOfPlacesIsMeant() throws IOException {
    String two = "{\"stops\":[{\"lat\":1.5,\"lon\":2.5}],\"bikes\":[{\"lat\":3.5,\"lon\":4.5}]}";

    assertRefused(two, "--layer: stops, bikes");
    assertThat(Parsed.of(text(two).layer("bikes")).positions)
        .containsExactly(new Position(4.5, 3.5));
  }

  @Test
  void refusesAnArrayThatIsCutOff() {
    assertRefused("[{\"lat\":1.5,\"lon\":2.5},\n{\"lat\":3.5,\"lon\":4.5}", "not valid JSON");
  }

  @Test
  void isATrackToo() throws IOException {
    assertThat(Followed.of("[{\"lat\":1.5,\"lon\":2.5,\"time\":\"2024-02-03T04:05:06Z\"}]").fixes())
        .containsExactly("2.5000 1.5000 2024-02-03T04:05:06Z");
  }
}

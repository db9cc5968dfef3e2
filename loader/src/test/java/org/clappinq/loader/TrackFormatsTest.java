package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackFormatsTest {
  private static String nmea(String... bodies) {
    StringBuilder lines = new StringBuilder();
    for (String body : bodies) {
      int checksum = body.chars().reduce(0, (a, b) -> a ^ b);
      lines.append(String.format(Locale.ROOT, "$%s*%02X\r\n", body, checksum));
    }
    return lines.toString();
  }

  @Test
  void nmeaGivesOneFixForEachMomentWithALock() throws IOException {
    Followed ride =
        Followed.of(
            nmea(
                "GPRMC,235957.00,V,,,,,,,060180,,,N",
                "GPGSV,1,1,01,07,79,048,42",
                "GPGGA,235958.00,3327.0000,S,07039.6000,W,1,07,1.2,570.0,M,28.0,M,,",
                "GNRMC,235958.00,A,3327.0000,S,07039.6000,W,3.1,90.0,311223,,,A",
                "GPGGA,235959.00,3327.3000,S,07039.3000,W,0,00,,,M,,M,,",
                "GPGLL,3327.6000,S,07039.0000,W,000000.50,A"));

    assertThat(ride.fixes())
        .containsExactly(
            "-70.6600 -33.4500 2023-12-31T23:59:58Z", "-70.6500 -33.4600 2024-01-01T00:00:00.500Z");
    assertThat(ride.notices()).isEmpty();
  }

  @Test
  void aDateThatComesLateInAFileCountsBackToItsStart(@TempDir Path folder) throws IOException {
    StringBuilder log = new StringBuilder();
    for (int hour = 0; hour < 120; hour++) {
      log.append(
          nmea(
              String.format(
                  Locale.ROOT,
                  "GPGGA,%02d0000,4851.000,N,00221.000,E,1,7,,,,,,,",
                  (22 + hour) % 24)));
    }
    log.append(nmea("GPZDA,210001,01,03,2024,00,00"));

    assertThat(Followed.of(Source.of(Files.writeString(folder.resolve("log"), log))).fixes())
        .startsWith("2.3500 48.8500 2024-02-25T22:00:00Z")
        .endsWith("2.3500 48.8500 2024-03-01T21:00:00Z");
  }

  @Test
  void aLogThatGoesOnDaysLaterTakesTheDateOfTheSameMoment() throws IOException {
    Followed rides =
        Followed.of(
            nmea(
                "GPRMC,080000,A,4851.000,N,00221.000,E,0,0,020524,,",
                "GPGGA,080001,4851.000,N,00221.000,E,1,7,,,,,,,",
                "GPGGA,090000,4851.000,N,00221.000,E,1,7,,,,,,,",
                "GPRMC,090000,A,4851.000,N,00221.000,E,0,0,070524,,",
                "GPGGA,090001,4851.000,N,00221.000,E,1,7,,,,,,,",
                "GPRMC,100000,A,4851.000,N,00221.000,E,0,0,090524,,"));

    assertThat(rides.fixes())
        .map(fix -> fix.substring(fix.indexOf("05-")))
        .containsExactly(
            "05-02T08:00:00Z",
            "05-02T08:00:01Z",
            "05-07T09:00:00Z",
            "05-07T09:00:01Z",
            "05-09T10:00:00Z");
  }

  @Test
  void recordsOfTwoPhonesAreToldApart() throws IOException {
    String records =
        """
        {"locations": [
          {"latitudeE7": 601000000, "longitudeE7": 249000000, "deviceTag": -17},
          {"latitudeE7": 650000000, "longitudeE7": 254000000, "deviceTag": 42}]}
        """;

    assertThat(Followed.of(records).notices()).anyMatch(notice -> notice.contains("--trip"));
    assertThat(Followed.of(Parsed.text(records).trip("42")).fixes())
        .containsExactly("25.4000 65.0000 untimed");
  }

  @Test
  void timelineEditsGiveTheirRawPositions() throws IOException {
    String edits =
        """
        {"timelineEdits": [{"deviceId": "1", "rawSignal": {"signal": {"position": {
          "point": {"latE7": 601000000, "lngE7": 249000000}, "timestamp": "2024-05-02T08:00:00Z"}}}},
          {"deviceId": "1", "rawSignal": {"signal": {"wifiScan": {}}}}]}
        """;

    assertThat(Followed.of(edits).fixes()).containsExactly("24.9000 60.1000 2024-05-02T08:00:00Z");
  }

  @Test
  void aSentenceThatFailsItsChecksumIsSkippedAndCounted() throws IOException {
    String good = nmea("GPRMC,120000,A,4851.000,N,00221.000,E,0,0,020524,,");
    String spoilt = nmea("GPRMC,120001,A,4851.000,N,00221.000,E,0,0,020524,,").replace("48", "38");

    Followed ride = Followed.of(good + spoilt);

    assertThat(ride.fixes()).containsExactly("2.3500 48.8500 2024-05-02T12:00:00Z");
    assertThat(ride.notices()).containsExactly("Skipped 1 garbled sentence.");
  }

  @Test
  void aLastSentenceThatIsCutOffGivesNoOtherFix() throws IOException {
    String whole =
        nmea(
            "GPRMC,120000,A,4851.000,N,00221.000,E,0,0,020524,,",
            "GPGLL,4852.200,N,00222.200,E,120001,A",
            "GPRMC,120002,A,4853.400,N,00223.400,E,0,0,020524,,");
    Followed all = Followed.of(whole);

    for (int end = whole.indexOf('\n'); end < whole.length(); end++) {
      assertThat(Followed.of(whole.substring(0, end)).fixes()).isSubsetOf(all.fixes());
    }
  }

  /** A port that is opened while the receiver talks starts in the middle of a sentence. */
  @ParameterizedTest
  @ValueSource(strings = {"", "0,E,0,0,020524,,*1F\r\n", "\r\n", "*1F\r\n", "F\r\n"})
  @Timeout(20)
  void nmeaOnAStreamIsHandedOverAsItArrives(String remains) throws IOException {
    PipedOutputStream receiver = new PipedOutputStream();
    Source port = Source.of(new PipedInputStream(receiver), "port");
    String first = nmea("GPRMC,120000,A,4851.000,N,00221.000,E,0,0,020524,,");
    receiver.write((remains + first).getBytes(US_ASCII));

    try (TrackReader track = TrackReader.open(port, 4326)) {
      assertThat(track.next().map(Followed::text)).hasValue("2.3500 48.8500 2024-05-02T12:00:00Z");
      receiver.write(nmea("GPGGA,120001,4851.600,N,00221.600,E,1,7,,,,,,,").getBytes(US_ASCII));
      assertThat(track.next().map(Followed::text)).hasValue("2.3600 48.8600 2024-05-02T12:00:01Z");
      receiver.close();
      assertThat(track.next()).isEmpty();
    }
  }

  @Test
  void geoLifesPreambleIsNoFix() throws IOException {
    String walk =
        """
        Geolife trajectory
        WGS 84
        Altitude is in Feet
        Reserved 3
        0,2,255,My Track,0,0,2,8421376
        0
        40.0125,116.3125,0,210,39744.25,2008-10-23,06:00:00
        40.0130,116.3130,0,-777,39744.2500578704,23-Okt-08,6:00:05
        """;

    assertThat(Followed.of(walk).fixes())
        .containsExactly(
            "116.3125 40.0125 2008-10-23T06:00:00Z", "116.3130 40.0130 2008-10-23T06:00:05Z");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Followed.of(walk.replace("WGS 84", "Pulkovo 1942")))
        .withMessageContaining("--srid");
  }

  @Test
  void tcxPassesOverAPointThatHasOnlyAPulse() throws IOException {
    Followed run =
        Followed.of(
            """
            <TrainingCenterDatabase><Activities><Activity><Lap><Track>
            <Trackpoint><Time>2024-03-09T07:00:00Z</Time><HeartRateBpm><Value>90</Value></HeartRateBpm></Trackpoint>
            <Trackpoint><Time>2024-03-09T09:00:04+02:00</Time>
              <Position><LatitudeDegrees>59.43</LatitudeDegrees><LongitudeDegrees>24.75</LongitudeDegrees></Position>
              <Extensions><x:Time>12</x:Time></Extensions></Trackpoint>
            </Track></Lap></Activity></Activities></TrainingCenterDatabase>
            """);

    assertThat(run.fixes()).containsExactly("24.7500 59.4300 2024-03-09T07:00:04Z");
    assertThat(run.notices()).singleElement().asString().contains("1 row with no position");
  }

  @Test
  void googlesRecordsHaveTheirTimesInEitherForm() throws IOException {
    String records =
        """
        {"locations": [
          {"timestampMs": "1500000000000", "latitudeE7": -338688000, "longitudeE7": 1512093000,
           "activity": [{"timestampMs": "1400000000000"}]},
          {"latitudeE7": 3956279296, "longitudeE7": 1512094000, "timestamp": "2017-07-14T02:41:00.5Z"}]}
        """;

    assertThat(Followed.of(records).fixes())
        .containsExactly(
            "151.2093 -33.8688 2017-07-14T02:40:00Z", "151.2094 -33.8688 2017-07-14T02:41:00.500Z");
  }

  /** The exports of Android, of iOS and of Takeout, which tell of one morning. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"semanticSegments": [
          {"startTime": "2024-06-01T10:00:00.000+02:00", "endTime": "2024-06-01T12:00:00.000+02:00",
           "timelinePath": [{"point": "52.53°, 13.41°", "time": "2024-06-01T10:40:00.000+02:00"}]},
          {"startTime": "2024-06-01T10:00:00.000+02:00", "endTime": "2024-06-01T10:30:00.000+02:00",
           "visit": {"topCandidate": {"placeLocation": {"latLng": "52.52°, 13.4°"}}}}],
         "rawSignals": [{"position": {"LatLng": "52.54°, 13.42°", "timestamp": "2024-06-01T08:50:00Z"}},
                        {"wifiScan": {}}],
         "userLocationProfile": {"frequentPlaces": [{"placeLocation": "1.0°, 2.0°"}]}}
        """,
        """
        [{"endTime": "2024-06-01T10:30:00.000+02:00", "startTime": "2024-06-01T10:00:00.000+02:00",
          "visit": {"topCandidate": {"placeLocation": "geo:52.520000,13.400000"}}},
         {"endTime": "2024-06-01T08:50:00.000Z", "startTime": "2024-06-01T08:30:00.000Z",
          "activity": {"start": "geo:52.52,13.4", "end": "geo:52.54,13.42", "topCandidate": {}}},
         {"endTime": "2024-06-01T10:00:00.000Z", "startTime": "2024-06-01T08:00:00.000Z",
          "timelinePath": [{"point": "geo:52.53,13.41", "durationMinutesOffsetFromStartTime": "40"}]}]
        """,
        """
        {"timelineObjects": [
          {"placeVisit": {"location": {"latitudeE7": 525200000, "longitudeE7": 134000000},
            "duration": {"startTimestamp": "2024-06-01T08:00:00Z", "endTimestamp": "2024-06-01T08:30:00Z"}}},
          {"activitySegment": {"startLocation": {"latitudeE7": 525200000, "longitudeE7": 134000000},
            "endLocation": {"latitudeE7": 525400000, "longitudeE7": 134200000},
            "duration": {"startTimestamp": "2024-06-01T08:30:00Z", "endTimestamp": "2024-06-01T08:50:00Z"},
            "simplifiedRawPath": {"points": [
              {"latE7": 525300000, "lngE7": 134100000, "timestamp": "2024-06-01T08:40:00Z"}]}}}]}
        """
      })
  void aTimelineGivesItsVisitsAndPathsInTheOrderOfTheirTimes(String export) throws IOException {
    assertThat(Followed.of(export).fixes())
        .containsExactly(
            "13.4000 52.5200 2024-06-01T08:00:00Z",
            "13.4000 52.5200 2024-06-01T08:30:00Z",
            "13.4100 52.5300 2024-06-01T08:40:00Z",
            "13.4200 52.5400 2024-06-01T08:50:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"locations\": [{\"latitudeE7\": 525212345, \"longitudeE7\": 13412345x}]}",
        "{\"locations\": [{\"latitudeE7\": 925212345, \"longitudeE7\": 134123450}]}",
        "<kml><Placemark><Point><coordinates>13.412345;52.5212345</coordinates></Point></Placemark></kml>",
        "<TrainingCenterDatabase><Trackpoint><LatitudeDegrees>52.5212345</LatitudeDegrees></Trackpoint></TrainingCenterDatabase>",
        "Geolife trajectory\nWGS 84\na\nb\nc\n0\n52.5212345,13.412345\n"
      })
  void noMessageShowsWhereSomeoneWas(String broken) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Followed.of(broken))
        .withMessageContaining("line")
        .withMessageNotContaining("12345");
  }
}

package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.clappinq.loader.Parsed.bytes;
import static org.clappinq.loader.Parsed.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackReaderTest {
  private static final Position FIRST = new Position(24.9412, 60.1712);
  private static final Position SECOND = new Position(24.9534, 60.1634);

  private static List<TrackPoint> read(Source source, int srid) throws IOException {
    try (TrackReader reader = TrackReader.open(source, srid)) {
      return reader.readAll();
    }
  }

  private static Stream<String> times(String track) throws IOException {
    return read(text(track), 4326).stream()
        .map(point -> point.time().map(Instant::toString).orElse("none"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lon,lat\n24.9412,60.1712\n24.9534,60.1634",
        "x,y\r\n24.9412,60.1712\r\n,\r\n24.9534,60.1634\r\n",
        "\uFEFFMy ride\n\nBreite;Länge\n60,1712;24,9412\n60,1634;24,9534\n",
        "60.1712N 24.9412E\n60.1634N 24.9534E\n",
        "<gpx><wpt lat='1' lon='2'/><rte><rtept lat='1' lon='2'/></rte><trk><trkseg><trkpt lat='60.1712' lon='24.9412'/></trkseg></trk>"
            + "<trk/><trk><trkseg><trkpt lat='60.1634' lon='24.9534'/></trkseg></trk></gpx>",
        "<gpx><wpt lat='1' lon='2'/><rte><rtept lat='60.1712' lon='24.9412'/><rtept lat='60.1634' lon='24.9534'/></rte></gpx>",
        "{'type':'LineString','coordinates':[[24.9412,60.1712,5],[24.9534,60.1634,6]]}",
        "{'type':'MultiLineString','coordinates':[[[24.9412,60.1712]],[[24.9534,60.1634]]]}",
        "{'type':'Point','coordinates':[24.9412,60.1712]}\n{'type':'Point','coordinates':[24.9534,60.1634]}",
        "[{'type':'Feature','geometry':{'type':'Point','coordinates':[1,2]}},"
            + "{'type':'Feature','geometry':{'type':'LineString','coordinates':[[24.9412,60.1712],[24.9534,60.1634]]}}]"
      })
  void readsTheSameFixesFromAStreamAndAFile(String track, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("track"), track);

    assertThat(read(text(track), 4326))
        .extracting(TrackPoint::position)
        .containsExactly(FIRST, SECOND);
    assertThat(read(Source.of(file), 4326))
        .extracting(TrackPoint::position)
        .containsExactly(FIRST, SECOND);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "x-UTF-16LE-BOM", "windows-1252"})
  void handsOverEachFixBeforeTheNextLineIsWritten(String charset) throws IOException {
    byte[] all =
        "Länge,Breite\r\n24.9412,60.1712\r\n24.9534,60.1634\r\n".getBytes(Charset.forName(charset));
    int lastLine = 17 * (charset.contains("16") ? 2 : 1);
    Arrived stream = new Arrived(all, all.length - lastLine);

    try (TrackReader reader = TrackReader.open(Source.of(stream, "in"), 4326)) {
      assertThat(reader.next().orElseThrow().position()).isEqualTo(FIRST);
      stream.arrive(lastLine);
      assertThat(reader.next().orElseThrow().position()).isEqualTo(SECOND);
    }
  }

  @Test
  void aPointWithoutATimeIsStillAFix() throws IOException {
    String point = "<trkpt lat='1' lon='2'><time>2024-01-31T12:00:0%dZ</time></trkpt>";

    assertThat(
            times(
                "<gpx><trk><trkseg>"
                    + point.formatted(1)
                    + "<trkpt lat='1' lon='2'/>"
                    + point.formatted(3)
                    + "</trkseg></trk></gpx>"))
        .containsExactly("2024-01-31T12:00:01Z", "none", "2024-01-31T12:00:03Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-31T13:00:05Z",
        "2024-01-31T15:00:05.000+02:00",
        "2024-01-31 08:00:05-05",
        "2024/01/31 13:00:05 UTC",
        "31.01.2024 13:00:05",
        "31/01/2024 13:00:05",
        "1/31/2024 1:00:05 PM",
        "31 Jan 2024 13:00:05",
        "Jan 31, 2024 13:00:05",
        "20240131T130005Z",
        "1706706005",
        "1706706005000",
        "1706706005.0",
        "45322.5417245370"
      })
  void readsTimesAsDevicesAndSpreadsheetsWriteThem(String time) throws IOException {
    assertThat(times("lon;lat;Timestamp\n1;2;" + time + "\n"))
        .containsExactly("2024-01-31T13:00:05Z");
  }

  @Test
  void secondsThatPassThroughASpreadsheetsDaysStaySeconds() throws IOException {
    assertThat(times("t,lon,lat\n0,1,2\n45322.5000001,1,2\n"))
        .containsExactly("1970-01-01T00:00:00Z", "1970-01-01T12:35:22.500000100Z");
  }

  @Test
  void findsTimesInTwoColumnsInTheClockAloneAndAlongALine() throws IOException {
    assertThat(times("date,time,lon,lat\n2024-01-31,13:00:05,1,2\n"))
        .containsExactly("2024-01-31T13:00:05Z");
    assertThat(times("seen,lon,lat\n2024-01-31T13:00:05Z,1,2\n"))
        .containsExactly("2024-01-31T13:00:05Z");
    assertThat(times("time,lon,lat\n23:59:59,1,2\n00:00:01,1,2\n"))
        .containsExactly("1970-01-01T23:59:59Z", "1970-01-02T00:00:01Z");
    assertThat(
            times(
                "{'type':'Feature','properties':{'coordinateProperties':{'times':[1,null]}},'geometry':{'type':'LineString','coordinates':[[1,2],[3,4]]}}"))
        .containsExactly("1970-01-01T00:00:01Z", "none");
  }

  @Test
  void tellsOfTimesThatAreUnreadableOrCouldBeEitherWayRound() throws IOException {
    Parsed heard = new Parsed();
    try (TrackReader reader =
        TrackReader.open(
            text("time,lon,lat\n01/02/2024 10:00,1,2\nnoon,1,2\nnoon,1,2\n"), 4326, heard)) {
      assertThat(reader.readAll()).hasSize(3);
    }

    assertThat(heard.notices)
        .hasSize(2)
        .anyMatch(notice -> notice.contains("day first"))
        .anyMatch(notice -> notice.contains("line 3"));
  }

  @Test
  void degreesAreReprojectedAndXAndYAreNot() throws IOException {
    // On the central meridian of TM35FIN: 0.9996 times the meridian arc of GRS 80 up to 60 degrees.
    Position fix = read(text("lon,lat\n27,60\n"), 3067).get(0).position();

    assertThat(fix.x()).isCloseTo(500_000, within(0.01));
    assertThat(fix.y()).isCloseTo(0.9996 * 6_654_072.819, within(0.01));
    assertThat(read(text("x,y\n385123,6672123\n"), 3067).get(0).position())
        .isEqualTo(new Position(385_123, 6_672_123));
    assertThat(read(text("1.25 2.25\n"), 0).get(0).position()).isEqualTo(new Position(1.25, 2.25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          4326|lon,lat~24.9412,60.1712~24.9412,160.1712|line 3, column lat
          4326|lat,lon~160.1712,24.9412|swapped
          4326|lon,lat~24.9412x,60.1712|line 2, column lon
          4326|24.9412,60.1712~24.9412,60.1712|--x 1 --y 2
          4326|a 24.9412,b 60.1712|no coordinates
          4326|{"type":"Point","coordinates":[24.9412,x60.1712x1712]}|not valid JSON
          4326|<gpx><trk><trkpt lat=60.1712 lon="24.9412"/>|not valid XML
          4326|{"type":"Polygon","coordinates":[[[24.9412,60.1712],[1,1],[1,2]]]}|polygon
          4326|lon,lat|no fixes
          0|lon,lat~24.9412,60.1712|--srid 0
          3067|lon,lat~115.9412,0.1712|outside the area
          """)
  void aRefusalNamesTheCauseButNoCoordinate(int srid, String track, String cause) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> read(text(track.replace('~', '\n')), srid))
        .withMessageContaining(cause)
        .withMessageNotContainingAny("9412", "1712")
        .withNoCause();
  }

  @Test
  void aFixDoesNotPrintItsPosition() {
    assertThat(new TrackPoint(FIRST, Optional.empty()).toString()).doesNotContain("24.9", "60.1");
  }

  /** Fails where a pipe would make its reader wait. */
  private static final class Arrived extends ByteArrayInputStream {
    Arrived(byte[] bytes, int arrived) {
      super(bytes, 0, arrived);
    }

    void arrive(int more) {
      count += more;
    }

    @Override
    public synchronized int read() {
      assertThat(available()).as("bytes that have arrived").isPositive();
      return super.read();
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) {
      assertThat(available()).as("bytes that have arrived").isPositive();
      return super.read(bytes, offset, length);
    }
  }
}

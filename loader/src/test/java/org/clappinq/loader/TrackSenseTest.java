package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows of a file are the track, and which column is their time. A ~ ends a line. */
class TrackSenseTest {
  private final Parsed heard = new Parsed();
  @TempDir Path folder;

  private Source file(String track) throws IOException {
    return Source.of(Files.writeString(folder.resolve("track"), track.replace('~', '\n')));
  }

  /** Gives each line of these columns a position. */
  private Source placed(String columns) throws IOException {
    String[] lines = columns.split("~", -1);
    return file(
        IntStream.range(0, lines.length)
            .mapToObj(i -> lines[i] + (i == 0 ? ",lon,lat" : ",4.8,45.7" + i))
            .collect(Collectors.joining("~")));
  }

  private List<TrackPoint> read(Source source) throws IOException {
    try (TrackReader reader = TrackReader.open(source, 4326, heard)) {
      return reader.readAll();
    }
  }

  private List<Double> longitudes(Source source) throws IOException {
    return read(source).stream().map(fix -> fix.position().x()).toList();
  }

  private void assertRefused(Source source, String... parts) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> read(source))
        .withMessageContainingAll(parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T,stamp~18.5,2023-03-14T09:00:00Z~18.6,2023-03-14T09:00:30Z|stamp
          tid,seen~7,2023-03-14 09:00:00~7,2023-03-14 09:00:30|seen
          t,tid~0,2023-03-14 09:00:00~30,2023-03-14 09:00:30|tid
          created_at,Zeit~2023-04-01T00:00:00Z,14.03.2023 09:00:00~2023-04-01T00:00:01Z,14.03.2023 09:00:30|Zeit
          local_time,utc~2023-03-14 11:00:00,2023-03-14 09:00:00~2023-03-14 11:00:30,2023-03-14 09:00:30|utc
          time,logged~2023-03-14 11:00:00,2023-03-14T09:00:00Z~2023-03-14 11:00:30,2023-03-14T09:00:30Z|logged
          time,fix_ts~2023-03-14 08:00,1678784400000~2023-03-14 08:00,1678784430000|fix_ts (since 1970)
          time,timestamp~0,1678784400~30,1678784430|timestamp (since 1970)
          local_date,utc_date,utc_time~2023-03-15,2023-03-14,09:00:00~2023-03-15,2023-03-14,09:00:30|utc_date and utc_time
          date,time~230314,85959~230314,90030|date and time (hhmmss)
          Datum,Uhrzeit~140323,090000.00~140323,090030.00|Datum and Uhrzeit (hhmmss)
          date,time~20230314,090000~20230314,090030|date and time (hhmmss)
          time~230314090000~230314090030|time (yymmddhhmmss)
          time~20230314090000000~20230314090030000|time
          time~2023:03:14 09:00:00~2023:03:14 09:00:30|time
          year,month,day,hour,minute,second~2023,3,14,9,0,0~2023,3,14,9,0,30|year-month-day and hour:minute:second
          YY,MM,DD,hh,mm,ss~23,03,14,09,00,00~23,03,14,09,00,30|YY-MM-DD and hh:mm:ss
          Day,Month,Year,Time~14,3,2023,09:00:00~14,3,2023,09:00:30|Year-Month-Day and Time
          date,hour,min,sec~2023-03-13,23.0,59.0,59.5~2023-03-14,9.0,0.0,30.0|date and hour:min:sec
          hour,minute,timestamp~11,0,2023-03-14T09:00:00Z~11,0,2023-03-14T09:00:30Z|timestamp
          date,time~44999,09:00:00~44999,09:00:30|date and time
          created_at,measured_at~2023-04-01T00:00:00Z,2023-03-14 09:00:00~2023-04-01T00:00:01Z,2023-03-14 09:00:30|measured_at
          date,time~20230313,235959~20230314,90030~20230315,1|date and time (hhmmss)
          """)
  void choosesTheTimeByNameAndValuesAndNamesIt(String columns, String named) throws IOException {
    assertThat(read(placed(columns)).get(1).time().orElseThrow())
        .hasToString("2023-03-14T09:00:30Z");
    assertThat(heard.detected).endsWith("time = " + named + ", SRID 4326");
  }

  @ParameterizedTest
  @CsvSource({
    "time_ms,90000",
    "millis,90000",
    "Time (min),1.5",
    "elapsed_us,90000000",
    "timestampMs,90000",
    "t,90",
    "ms,90000",
    "time_ms,'\"90,000\"'",
    "time_ms,90 000"
  })
  void elapsedTimeIsInTheUnitOfItsName(String name, String count) throws IOException {
    assertThat(read(placed(name + "~0~" + count)).get(1).time().orElseThrow())
        .hasToString("1970-01-01T00:01:30Z");
    assertThat(heard.notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "T~18.5~18.6~18.7",
    "T~18.5~19.6~20.9",
    "T~18.5",
    "tid~0~1~2",
    "tid~1~2~3",
    "speed_ms~0~3~5",
    "'minutes,seconds~1,0~1,30'",
    "wait_time~12~40~3",
    "speed~0~30~60"
  })
  void otherNumbersAreNoTime(String column) throws IOException {
    assertThat(read(placed(column))).allMatch(fix -> fix.time().isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time~0~30000~60000|no unit",
        "time~105958~105959|no unit",
        "date,time~230314,090000|yymmdd",
        "time~2023-03-14T09:01:00Z~2023-03-14T09:00:00Z|line 3: the time runs backwards",
        "trip_id~a~b|--trip",
        "T~18.5~18.4|--time T",
        "t~60~30~0|runs backwards",
        "time~0:00~0:30|minutes and seconds",
        "time~700477200~700477230|before 2000",
        "time~2023031409000~2023031409001|in the future",
        "time~23-03-14 09:00|year first",
        "date,time~20230314,959~20230314,1000|no unit",
        "time~44999.37500~44999.37535|read as days"
      })
  void tellsOfWhatItCannotBeSureOf(String columns, String notice) throws IOException {
    read(placed(columns));

    assertThat(heard.notices).singleElement().asString().contains(notice);
  }

  @ParameterizedTest
  @CsvSource({
    "uptime_ms~4000~34000",
    "elapsed~12.5~42.5",
    "t~100.25~130.25",
    "time~23:59:50~24:00:20"
  })
  void aClockNeedNotStartAtZeroNorStopAtMidnight(String column) throws IOException {
    List<TrackPoint> fixes = read(placed(column));

    assertThat(
            Duration.between(fixes.get(0).time().orElseThrow(), fixes.get(1).time().orElseThrow()))
        .hasSeconds(30);
  }

  @Test
  void aLiveTrackShowsItsDoubtfulUnitByItsSecondFix() throws IOException {
    read(Parsed.text("time,lon,lat\n0,4.8,45.7\n30000,4.9,45.7\n60000,5,45.7\n"));

    assertThat(heard.notices).singleElement().asString().contains("no unit");
  }

  @Test
  void aColumnThatCannotBeAboutTheLockDropsNothing() throws IOException {
    assertThat(longitudes(file("lon,lat,status~4.8,45.7,V~4.9,45.7,P"))).hasSize(2);
    assertThat(longitudes(file("lon,lat,valid~4.8,45.7,false~4.9,45.7,false"))).hasSize(2);
    assertThat(longitudes(file("lon,lat,fix~4.8,45.7,0~4.9,45.7,1"))).hasSize(2);
    assertThat(longitudes(file("lon,lat,fix_type~4.8,45.7,0~4.9,45.7,3"))).containsExactly(4.9);
  }

  @Test
  void aLaterDateSettlesTheOrderOfEarlierOnes() throws IOException {
    assertThat(read(placed("time~03/12/2023 23:59~03/13/2023 00:01")).get(0).time().orElseThrow())
        .hasToString("2023-03-12T23:59:00Z");
    assertThat(heard.notices).isEmpty();
  }

  @Test
  void twoEqualTimesStopUntilTheCallerChooses() throws IOException {
    String both = "start_time,end_time~2023-03-14 09:00,2023-03-14 09:20";

    assertRefused(placed(both), "--time start_time or --time end_time");
    assertRefused(
        file("lon1,lat1,lon2,lat2,start_time,end_time~4.8,45.7,2.3,48.8,09:00,09:20"),
        "--x lon1",
        "--time start_time");
    assertRefused(placed(both).time("finish"), "no column finish");
    assertThat(read(placed(both).time("END_TIME")).get(0).time().orElseThrow())
        .hasToString("2023-03-14T09:20:00Z");
  }

  @Test
  void fixesWithoutALockAreLeftOut() throws IOException {
    assertThat(longitudes(file("lon,lat,status~0,0,A~4.8,45.7,A~4.8,45.7,V~0.0,0.0,A~4.9,45.7,A")))
        .containsExactly(4.8, 4.9);
    assertThat(heard.notices).singleElement().asString().contains("3 points", "no lock");
    assertThat(
            longitudes(
                file(
                    "<gpx><trk><trkseg><trkpt lat='1' lon='2'><fix>none</fix></trkpt><trkpt lat='1' lon='3'/></trkseg></trk></gpx>")))
        .containsExactly(3.0);
    assertRefused(file("lon,lat~0,0~0,0"), "never had a lock");
  }

  @Test
  void aTrackMayPassThroughTheOrigin() throws IOException {
    assertThat(longitudes(file("lon,lat~0,0~0.01,0~0,0"))).containsExactly(0.0, 0.01, 0.0);
  }

  @Test
  void aBadFixEndsTheTrackUnlessItIsToBeSkipped() throws IOException {
    String track = "lon,lat~4.8,45.7~,45.7~4.8,145.7~4.9,45.7";

    assertRefused(file(track), "line 3", "--skip-bad");
    try (TrackReader reader = TrackReader.open(file(track), 4326, heard)) {
      assertThat(reader.skipBad().readAll()).hasSize(2);
    }
    assertThat(heard.rejects).hasSize(2).noneMatch(message -> message.contains("45.7"));
  }

  @Test
  void followsOneOfGtfsShapesInItsSequence() throws IOException {
    String shapes =
        "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence~out,45.7,4.2,10~back,45.7,4.9,1~out,45.7,4.1,9";

    assertRefused(file(shapes), "out, back", "--trip");
    assertRefused(file(shapes).trip("in"), "no trip in", "out, back");
    assertThat(longitudes(file(shapes).trip("out"))).containsExactly(4.1, 4.2);
  }
}

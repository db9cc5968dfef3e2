package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import java.util.List;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
  private static final List<Position> PLACES =
      List.of(new Position(24.9412, 60.1712), new Position(24.9534, 60.1634));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,lon,lat\nA,24.9412,60.1712\nB,24.9534,60.1634",
        "name;lon;lat\r\nA;24,9412;60,1712\r\nB;24,9534;60,1634\r\n;;\r\n;;\r\n",
        "name\tlon\tlat\rA\t24.9412\t60.1712\rB\t24.9534\t60.1634\r\u001A",
        "name|lon|lat|\nA|24.9412|60.1712|\nB|24.9534|60.1634|\n",
        "  name   lon \t lat\n  A   24.9412\t60.1712 \n  B  24.9534 60.1634\n",
        "# name lon lat\nA 24,9412 60,1712\n# closed\nB 24,9534 60,1634\n",
        "name,lon,lat\nA,\"24,9412\",\"60,1712\"\nB,\"24,9534\",\"60,1634\"",
        " Name , LON , Lat \n A , 24.9412 , 60.1712\n   \n \"B\" , \"24.9534\" , 60.1634\n",
        "'name','lon','lat'\n'A',24.9412,60.1712\n'B',24.9534,60.1634\n",
        "sep=~\nname~lon~lat\nA~24.9412~60.1712\nB~24.9534~60.1634\n",
        "Cafes, spring 2024\n\nExported:,2024,12\nname,lon,lat\nA,24.9412,60.1712\nB,24.9534,60.1634\n\nSource: the city",
        "Cafes;;\n;;\n;Position;\nname;lon;lat\nA;24.9412;60.1712\nB;24.9534;60.1634\n",
        "Order: y, lat, lon\nname,lon,lat\nA,24.9412,60.1712\nB,24.9534,60.1634\n",
        "name,lon,lat\n,degrees_east,degrees_north\nA,24.9412,60.1712\nB,24.9534,60.1634\n",
        "name,lon,lat\nA,24.9412,60.1712\n\uFEFFname,lon,lat\nB,24.9534,60.1634\n",
        "```csv\nlon,lat,name\n24.9412,60.1712,A\n24.9534,60.1634,B\n```\n",
        "| name | lon | lat |\n|---|---|---|\n| A | 24.9412 | 60.1712 |\n| B | 24.9534 | 60.1634 |\n",
        "name,2023,2024,lon,lat\nA,1,2,24.9412,60.1712\nB,3,4,24.9534,60.1634\n",
        "name,lon,lat\nA,2.49412e1,6.01712E+01\nB,+24.9534,=\"60.1634\"\n",
        "name,lon,lat\nA,24.9412,60.1712,,\nB,24.9534,60.1634\n"
      })
  void readsTheSameTableHoweverItIsSaved(String text) throws IOException {
    Parsed parsed = Parsed.of(text);

    assertThat(parsed.positions).isEqualTo(PLACES);
    assertThat(parsed.column("NAME")).containsExactly("A", "B");
    assertThat(parsed.srid).isEqualTo(4326);
  }

  @Test
  void saysInOneLineWhatItDetected() throws IOException {
    Parsed parsed = Parsed.of("Cafes\n\nname;Länge;Breite\nA;24,9412;60,1712\n");

    assertThat(parsed.detected)
        .isEqualTo(
            "in: CSV, UTF-8, semicolon separator, decimal comma, header on line 3, x = Länge, y = Breite, SRID 4326");
    assertThat(parsed.notices).isEmpty();
  }

  @Test
  void keepsTheFirstNameAfterAByteOrderMarkAndACommaInsideQuotes() throws IOException {
    Parsed parsed =
        Parsed.of("\uFEFF\"name\",lon,lat\r\n\"Cafe, \"\"the\"\"\r\nfirst\",24.9,60.1\r\n");

    assertThat(parsed.column("NAME")).containsExactly("Cafe, \"the\"\nfirst");
  }

  @Test
  void readsQuotesThatAreEscapedOrAreJustText() throws IOException {
    assertThat(Parsed.of("name,lon,lat\n\"The \\\"Inn\\\", C:\\x\",24.9,60.1\n").column("NAME"))
        .containsExactly("The \"Inn\", C:\\x");
    assertThat(
            Parsed.of("name\tlon\tlat\n\"Old\" Inn\t24.9\t60.1\n5\" Bar\t24.8\t60.2\n")
                .column("NAME"))
        .containsExactly("\"Old\" Inn", "5\" Bar");
    assertThat(Parsed.of(text("name,lon,lat\n\"A\",24.9,60.1\n").unquoted()).column("NAME"))
        .containsExactly("\"A\"");
  }

  @Test
  void aQuoteThatIsNeverClosedDoesNotSwallowTheRowsBelow() throws IOException {
    assertThat(Parsed.of("lon,lat,name\n24.9,60.1,\"A\n24.8,60.2,B\n").positions).hasSize(2);
    assertRefused(
        "lon,lat,name\n24.7,60.3,\"C\"\n24.9,60.1,\"A\n24.8,60.2,B\n", "line 3", "never closed");
    assertRefused("lon,lat,name\n24.9,60.1,\"A\n24.8,60.2,\"B\"\n", "line 2", "--quote none");
  }

  @Test
  void refusesARowWhoseCellsMayHaveShifted() {
    assertRefused(
        "name,lon,lat\nA,24.9,60.1\nPier,39,24.9,60.1\n", "line 3", "4 cells", "3 columns");
    assertRefused("name,lon,lat\nA,24,9,60,1\n", "line 2", "5 cells");
    assertRefused("name lon lat kind\nA 24.9 60.1 bar\nPier 39 24.9 60.1 bar\n", "line 3");
  }

  @Test
  void takesTheRestOfALineOfNumbersAsOneName() throws IOException {
    assertThat(Parsed.of("lon lat name\n24.9 60.1 Old Market Hall\n24.8 60.2 Zoo\n").column("NAME"))
        .containsExactly("Old Market Hall", "Zoo");
  }

  @Test
  void skipsARowOfTotalsButNotAPlaceCalledTotal() throws IOException {
    Parsed parsed = Parsed.of("name,x,y\nA,100,200\nB,300,400\nTotal,500,600\nTotal,900,1200\n");

    assertThat(parsed.positions).hasSize(3).endsWith(new Position(500, 600));
    assertThat(parsed.notices).contains("Skipped the row of totals on line 5.");
  }

  @Test
  void fillsShortRowsWithNullAndSaysSo() throws IOException {
    Parsed parsed = Parsed.of("lon,lat,name\n24.9,60.1\n24.8,60.2,B\n");

    assertThat(parsed.column("NAME")).containsExactly(null, "B");
    assertThat(parsed.notices).singleElement().asString().contains("1 row with fewer cells");
  }

  @Test
  void skipsAndCountsRowsWithNoPosition() throws IOException {
    Parsed parsed =
        Parsed.of("name,lon,lat\nA,,\nB,24.9,60.1\nC,NA,NA\nD,-,-\nE,NULL,null\nF,#N/A,#N/A\n");

    assertThat(parsed.column("NAME")).containsExactly("B");
    assertThat(parsed.notices)
        .containsExactly("Skipped 5 rows with no position (the first is line 2).");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "151.2",
        "abc",
        "NaN",
        "Infinity",
        "1e999",
        "",
        "60.1.2",
        "60.171.234",
        "60.1f",
        "0x1p3",
        "#REF!",
        "ca. 60",
        "60°61'",
        "60.1E"
      })
  void namesLineColumnAndValueOfAWrongPosition(String value) {
    assertRefused(
        "name,lat,lon\n\"two\nlines\",48.85,2.35\nB," + value + ",2.35\n",
        "in, line 4, column lat: \"" + value + "\"",
        "--skip-bad");
  }

  @Test
  void skippingBadRowsListsThem() throws IOException {
    Parsed parsed =
        Parsed.skippingBad(
            text("name,lat,lon\nA,x,2.3\nB,48.85,2.35\nC,151.2,2.3\nD,48.8,2.3,x\nE,48.9,2.4\n"));

    assertThat(parsed.column("NAME")).containsExactly("B", "E");
    assertThat(parsed.rejects).hasSize(3).first().asString().contains("line 2, column lat");
  }

  @Test
  void aFirstRowWithoutAHeaderIsNeverTakenForOne() throws IOException {
    assertThat(Parsed.of("A,,\nB,151.21,-33.86\nC,151.22,-33.87\n").notices)
        .anyMatch(notice -> notice.startsWith("Skipped 1 row"));
    assertRefused("A,151.2l,-33.8x\nB,151.21,-33.86\nC,151.22,-33.87\n", "line 1");
  }

  @Test
  void everyDetectionCanBeOverridden() throws IOException {
    Source source =
        text("lon:lat:x\nid:Höhe ü. M.:b\n1:385.123:6.672\n")
            .separator(':')
            .headerLine(2)
            .decimalMark(',')
            .coordinates("höhe_ü_m", "3")
            .srid(3067);

    Parsed parsed = Parsed.of(source);

    assertThat(parsed.positions).containsExactly(new Position(385_123, 6672));
    assertThat(parsed.srid).isEqualTo(3067);
  }

  @Test
  void refusesFilesWithNothingToLoad() {
    assertRefused("", "empty");
    assertRefused("\n \n", "empty");
    assertRefused("name,lon,lat\n", "no rows");
    assertRefused("name,lon,lat\nA,,\n", "none of its rows");
    assertRefused(
        "name,phone\nA,09 123 456\nB,09 234 567\n",
        "no coordinates were found among name, phone",
        "--x and --y");
    assertRefused("id,price,stock\n1,12,7\n2,14,9\n", "no coordinates");
    assertRefused(
        text("name,lon,lat\nA,1,2\n").coordinates("lng", "lat"),
        "no column lng among name, lon, lat");
    assertRefused(text("name,lon,lat\nA,1,2\n").coordinates("2", "7"), "no column 7");
  }

  @Test
  void aHostileValueCannotSteerTheTerminal() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Parsed.of("lon,lat\n1,2\n\"\u001B[2J\n" + "x".repeat(500) + "\",2\n"))
        .satisfies(
            e -> assertThat(e.getMessage()).doesNotContain("\u001B", "\n").hasSizeLessThan(200));
  }
}

package org.clappinq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.SqlCommandTest.sql;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFormatTest {
  private static final String FORMULAS =
      "SELECT '=1+1' \"@a\", ' +A1' b, '-2+3' c, '-2.5' d, -2.5 e, CHAR(9) || 'x' f, 'a;=1' g";

  private static List<String> print(String... args) {
    return sql(new Cli(), args).succeeded().lines();
  }

  @Test
  void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
    assertThat(print(FORMULAS))
        .containsExactly("'@a,B,C,D,E,F,G", "'=1+1,' +A1,'-2+3,-2.5,-2.5,\"'\tx\",\"a;=1\"");
  }

  @Test
  void rawCsvChangesNothing() {
    assertThat(print("--raw", FORMULAS))
        .containsExactly("@a,B,C,D,E,F,G", "=1+1,\" +A1\",-2+3,-2.5,-2.5,\"\tx\",\"a;=1\"");
  }

  @Test
  void csvQuotesWhatWouldBreakARow() {
    assertThat(print("SELECT 'a,\"b\"' || CHAR(10) || 'c' x"))
        .containsExactly("X", "\"a,\"\"b\"\"", "c\"");
  }

  @Test
  void aTerminalGetsATableAlignedByWhatItShows() {
    String query = "SELECT * FROM (VALUES ('東京', PI()), ('Töölö', 20), (NULL, NULL)) t(name, n)";

    assertThat(sql(new Cli().onTerminal(), query).succeeded().lines())
        .containsExactly(
            "NAME             N",
            "-----  -----------",
            "東京   3.141592654",
            "Töölö         20.0",
            "");
  }

  @Test
  void aLongTableHasOneHeaderAndEveryRow() {
    assertThat(print("--format=table", "SELECT * FROM SYSTEM_RANGE(1, 2500)"))
        .hasSize(2502)
        .endsWith("2500");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv", "jsonl", "geojson"})
  void controlCharactersDoNotReachATerminal(String format) {
    String query = "SELECT U&'\\001b[2J\\009b\\202e\\000d' AS U&\"\\0007\"";

    String shown = sql(new Cli().onTerminal(), "--format", format, query).succeeded().out();

    assertThat(shown).matches("[ -~\n]*").containsIgnoringCase("\\u001b[2J\\u009b\\u202e\\r");
  }

  @Test
  void controlCharactersDoNotReachItInAnError() {
    sql(new Cli(), "SELECT * FROM \"\u001b[2J\"").failed(1, "001b[2J");
  }

  @Test
  void jsonLinesKeepTypesAndRepeatedColumns() {
    String query =
        "SELECT 1 a, '1' a, CAST('Infinity' AS DOUBLE) a_2, NULL n, ARRAY[TRUE] l,"
            + " GEOMETRY 'POINT (1 2)' g";

    assertThat(print("--format=jsonl", query))
        .containsExactly(
            """
            {"A":1,"A_3":"1","A_2":"Infinity","N":null,"L":[true],\
            "G":{"type":"Point","coordinates":[1.0,2.0]}}""");
  }

  @Test
  void geoJsonNamesAProjectedCrs() {
    String query =
        "SELECT * FROM (VALUES (1, NULL), (2, GEOMETRY"
            + " 'SRID=3067;MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)))')) t(id, g) ORDER BY id DESC";

    assertThat(String.join("\n", print("--format=geojson", query)))
        .isEqualTo(
            """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","geometry":{"type":"MultiPolygon","coordinates":\
            [[[[0.0,0.0],[1.0,0.0],[0.0,1.0],[0.0,0.0]]]]},"properties":{"ID":2}}
            ,{"type":"Feature","geometry":null,"properties":{"ID":1}}
            ],"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3067"}}}""");
  }
}

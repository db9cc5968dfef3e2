package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  private static Parsed withValues(String position, String values) throws IOException {
    return Parsed.of(
        Stream.of(values.split("~", -1))
            .map(value -> position + ";" + value + "\n")
            .collect(Collectors.joining("", "lon;lat;v\n", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1~-2~~0|INTEGER
          1~3000000000|BIGINT
          9007199254740993~1|BIGINT
          1~2.5~-1e-3~.5|DOUBLE PRECISION
          3000000000~0.5|DOUBLE PRECISION
          40.414358466555235|DOUBLE PRECISION
          TRUE~false|BOOLEAN
          2024-02-29|DATE
          2024-02-29 12:00~2024-03-01T12:00:00.5|TIMESTAMP(9)
          2024-02-29T12:00:00Z~2024-03-01T12:00:00+02:00|TIMESTAMP(9) WITH TIME ZONE
          """)
  void givesTheNarrowestTypeThatHoldsEveryValue(String values, String type) throws IOException {
    assertThat(withValues("24.9;60.1", values).types).containsEntry("V", type);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10115~00100",
        "+358401234567",
        "12345678901234567890",
        "9007199254740993~0.5",
        "0.12345678901234567891",
        "12345678901234.567",
        "12E3",
        "1e-999",
        "1~n/a",
        "1~true",
        "NA",
        "4,6",
        "1,234",
        "1.2.3",
        "612 345 678~1",
        "1,234~4.5",
        "1.250,75",
        "1,250.75~9007199254740993",
        "5.",
        "-",
        "٣",
        "01/02/2024",
        "2023-02-29",
        "31/01/2024~01/31/2024",
        "31.01.2024~30.02.2024",
        "31.01.2024~31.01.2024 10:00",
        "31.01.24",
        "13.1.1001",
        "2024-01-01~2024-01-01 12:00",
        "NaN",
        "0x1F"
      })
  void keepsAsTextWhatAnotherTypeWouldChange(String values) throws IOException {
    assertThat(withValues("24.9;60.1", values).column("V"))
        .containsExactly((Object[]) values.split("~"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01.02.2024~31.01.2024|2024-02-01",
        "2/1/2024~1/31/2024|2024-02-01",
        "2024/02/01|2024-02-01",
        "1-Feb-2024|2024-02-01",
        "February 1, 2024|2024-02-01",
        "2/1/2024 1:05 PM~1/31/2024 9:00 AM|2024-02-01T13:05"
      })
  void writtenDatesAreDatesWhereOneReadingFitsThemAll(String values, String first)
      throws IOException {
    assertThat(withValues("24.9;60.1", values).column("V").get(0)).hasToString(first);
  }

  @Test
  void theLastRowCountsAsMuchAsTheFirst() throws IOException {
    assertThat(withValues("24.9;60.1", "1~".repeat(5_000) + "007").column("V"))
        .startsWith("1")
        .endsWith("007");
  }

  @Test
  void numbersFollowTheDecimalMarkOfTheCoordinates() throws IOException {
    assertThat(withValues("24,9;60,1", "4,5~12").column("V")).containsExactly(4.5, 12.0);
    assertThat(withValues("24,9;60,1", "1.234").column("V")).containsExactly("1.234");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "24.9;60.1|1,250.75~-2,000,000~4.5",
        "24.9;60.1|1'250.75~-2'000'000~4.5",
        "24,9;60,1|1.250,75~-2.000.000~4,5",
        "24,9;60,1|1 250,75~-2\u202F000\u202F000~4,5"
      })
  void anAmountShowsThatGroupsOfDigitsAreThousands(String position, String values)
      throws IOException {
    assertThat(withValues(position, values).column("V")).containsExactly(1250.75, -2e6, 4.5);
  }

  @Test
  void aDecimalCommaInAPairCountsToo() throws IOException {
    assertThat(Parsed.of("lat lon;v\n60,17 24,94;4,5\n").column("V")).containsExactly(4.5);
  }

  @Test
  void aDumpsNullIsNull() throws IOException {
    assertThat(withValues("24.9;60.1", "1~\\N").column("V")).containsExactly(1, null);
  }

  @Test
  void namesNeedNoQuotesAndNeverCollide() throws IOException {
    String header =
        "lon,lat,Name,name,name_2,order,,pk,The Geom,knn_distance,2024,\"a\"\"); DROP TABLE x--\",Straße №,名称,_ROWID_,%,";

    Parsed parsed = Parsed.of(header + "\n24.9,60.1,a,b,c,d,e,f,g,h,i,j,k,l,m,n,\n");

    assertThat(parsed.types.keySet())
        .containsExactly(
            "LON",
            "LAT",
            "NAME",
            "NAME_3",
            "NAME_2",
            "ORDER_",
            "COLUMN_7",
            "PK_",
            "THE_GEOM_",
            "KNN_DISTANCE_",
            "COLUMN_2024",
            "A_DROP_TABLE_X",
            "STRASSE_NO",
            "名称",
            "ROWID",
            "COLUMN_16");
    assertThat(parsed.notices)
        .singleElement()
        .asString()
        .contains("order is ORDER_", "name is NAME_3");
  }

  @Test
  void aTurkishMachineGetsTheSameTable() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Parsed parsed = Parsed.of("id,LATITUDE,LONGITUDE\n1,41.01,28.97\n");

      assertThat(parsed.types.keySet()).containsExactly("ID", "LATITUDE", "LONGITUDE");
      assertThat(parsed.positions).containsExactly(new Position(28.97, 41.01));
    } finally {
      Locale.setDefault(before);
    }
  }
}

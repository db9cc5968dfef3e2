package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.clappinq.loader.Parsed.text;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoaderTest {
  private static final String CSV =
      "name,order,zip,since,lon,lat\nA,1,00100,2024-02-29,24.9412,60.1712\nB,,,,,\nC,3,,,24.9534,60.1634\n";
  private static Connection connection;

  @BeforeAll
  static void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:h2:mem:");
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  private static List<String> query(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  @Test
  void dayFirstDatesJoinAColumnOfTextAsTheyAreWritten() throws Exception {
    String header = "lon,lat,opened\n";
    Loader.of(text(header + "24.9,60.1,01.02.2024\n")).into(connection, "dated");

    Loader.of(text(header + "24.9,60.1,31.01.2024\n")).append().into(connection, "dated");
    assertThat(query("SELECT opened FROM dated ORDER BY pk"))
        .containsExactly("01.02.2024", "31.01.2024");

    Loader.of(text(header + "24.9,60.1,30.01.2024\n")).replace().into(connection, "dated");
    assertThat(query("SELECT opened FROM dated")).containsExactly("30.01.2024");
  }

  @Test
  void aLoadedTableIsSearchableAndItsColumnsNeedNoQuotes() throws Exception {
    LoadResult result = Loader.of(text(CSV)).into(connection, "poi");

    assertThat(result).isEqualTo(new LoadResult(2, 1, 0, 4326));
    assertThat(
            query(
                "SELECT CONCAT_WS(' ', pk, name, order_ + 1, zip, since + 1) FROM KNN('poi', 'POINT(24.96 60.16)', 2)"))
        .containsExactly("2 C 4", "1 A 2 00100 2024-03-01");
  }

  @Test
  void anExistingTableChangesOnlyWhenAskedAndOnlyForAGoodFile() throws Exception {
    Loader.of(text(CSV)).into(connection, "kept");

    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> Loader.of(text(CSV)).into(connection, "kept"))
        .withMessageContaining("exists");
    for (String bad : List.of(CSV + "D,,,,1,95\n", "name,lon,lat\n")) {
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> Loader.of(text(bad)).replace().into(connection, "kept"));
    }
    assertThat(
            Loader.of(text(CSV + "D,,,,1,95\n"))
                .append()
                .skipBad()
                .into(connection, "kept")
                .rejected())
        .isEqualTo(1);
    assertThat(query("SELECT name FROM kept ORDER BY pk")).containsExactly("A", "C", "A", "C");
    Loader.of(text("name,lon,lat\nZ,1,2\n")).replace().into(connection, "kept");
    assertThat(query("SELECT name FROM kept")).containsExactly("Z");
  }

  @ParameterizedTest
  @CsvSource({
    "3067,24.94,60.17",
    "27700,-0.12,51.5",
    "2154,2.35,48.85",
    "3857,151.2,-33.8",
    "28992,4.9,52.37",
    "2056,8.54,47.37",
    "4258,24.94,60.17"
  })
  void reprojectsAsH2gisDoes(int srid, double lon, double lat) throws Exception {
    Parsed heard = new Parsed();
    Loader.of(text("lon,lat\n" + lon + "," + lat))
        .toSrid(srid)
        .listener(heard)
        .into(connection, "t" + srid);

    String expected = "ST_Transform(ST_SetSRID(ST_MakePoint(lon, lat), 4326), " + srid + ")";
    assertThat(query("SELECT ST_Distance(the_geom, " + expected + ") < 1e-6 FROM t" + srid))
        .containsExactly("TRUE");
    assertThat(heard.notices.stream().anyMatch(notice -> notice.contains("not metres")))
        .isEqualTo(srid == 3857);
  }

  @Test
  void aFileThatCannotBeLoadedCreatesNoDatabase(@TempDir Path folder) {
    JdbcDataSource database = new JdbcDataSource();
    database.setURL("jdbc:h2:" + folder.resolve("city"));

    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Loader.of(text(CSV + "D,,,,1,95\n")).into(database, "poi"));
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(
            () -> Loader.of(text("x,y\n385123,6672123\n")).toSrid(4326).into(database, "poi"))
        .withMessageContaining("--srid");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void progressRisesThroughBothStages() throws Exception {
    List<Double> steps = new ArrayList<>();
    LoadListener listener =
        new LoadListener() {
          @Override
          public void progress(Stage stage, double fraction) {
            steps.add(stage.ordinal() + fraction);
          }
        };

    Loader.of(text("lon,lat\n" + "24.9412345,60.1712345\n".repeat(10_000)))
        .listener(listener)
        .into(connection, "long");

    assertThat(steps).isSorted().anyMatch(step -> step > 0 && step < 1).endsWith(2.0);
  }

  @Test
  void datesThatFitEitherOrderAreNotGuessedForATableOfDates() throws Exception {
    Loader.of(text("since,lon,lat\n31.01.2024,4.8,45.7\n")).into(connection, "days");

    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(
            () ->
                Loader.of(text("since,lon,lat\n01.02.2024,4.8,45.7\n"))
                    .append()
                    .into(connection, "days"))
        .withMessageContainingAll("01.02.2024", "DATE");
  }
}

package org.clappinq.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends InMemoryTest {
  @BeforeEach
  void createTables() throws SQLException {
    db.createPoints("poi", 4326, List.of(new double[] {10, 60}));
    db.execute(
        """
        CREATE TABLE bare(g GEOMETRY);
        CREATE TABLE flat(n INT);
        CREATE VIEW seen AS SELECT * FROM poi;
        CREATE TABLE twice(a GEOMETRY, b GEOMETRY);
        CREATE SPATIAL INDEX ON twice(a);
        CREATE SPATIAL INDEX ON twice(b)
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          CLAPPINQ('nope', 'POINT (0 0)', 1)                  | 42S02 | Table "NOPE" not found
          CLAPPINQ('poi; DROP TABLE poi', 'POINT (0 0)', 1)   | 22023 | is not the name of a table
          CLAPPINQ('order', 'POINT (0 0)', 1)                 | 22023 | double quotes
          CLAPPINQ(NULL, 'POINT (0 0)', 1)                    | 22023 | write it into the statement
          CLAPPINQ(7, 'POINT (0 0)', 1)                       | 22023 | must be text
          CLAPPINQ('bare', 'POINT (0 0)', 1)                  | 55000 | CREATE SPATIAL INDEX ON PUBLIC.BARE(G)
          CLAPPINQ('flat', 'POINT (0 0)', 1)                  | 55000 | no column of type GEOMETRY
          CLAPPINQ('seen', 'POINT (0 0)', 1)                  | 55000 | name the table itself
          CLAPPINQ('twice', 'POINT (0 0)', 1)                 | 55000 | on both A and B
          CLAPPINQ('poi', 'POINT (0 0)')                      | 22023 | but got 2 arguments
          CLAPPINQ('poi', 'POINT (0 0)', 1, 1, 0, 'kind')     | 22023 | filter_column, filter_value
          CLAPPINQ('poi', 'POINT (0 0)', 0)                   | 22023 | k must be from 1 to 10000, but is 0
          CLAPPINQ('poi', 'POINT (0 0)', 10001)               | 54000 | k must be from 1 to 10000
          CLAPPINQ('poi', 'POINT (0 0)', 2.5)                 | 22023 | whole number
          CLAPPINQ('poi', 'POINT (0 0)', NULL)                | 22023 | k is NULL
          CLAPPINQ('poi', 'POINT (0 0)', 'few')               | 22023 | k must be a number
          CLAPPINQ('poi', 'POINT (0 0)', 1, 0)                | 22023 | above 0 and at most 1
          CLAPPINQ('poi', 'POINT (0 0)', 1, 1.01)             | 22023 | above 0 and at most 1
          CLAPPINQ('poi', 'POINT (0 0)', 1, SQRT(-1))         | 22023 | but is NaN
          CLAPPINQ('poi', 'POINT (0 0)', 1, 1, -1)            | 22023 | min_radius must be 0 or more
          CLAPPINQ('poi', 'POINT (0 0)', 1, 1, SQRT(-1))      | 22023 | min_radius must be 0 or more
          CLAPPINQ('poi', NULL, 1)                            | 22023 | The cloak is NULL
          CLAPPINQ('poi', 'POLYGON EMPTY', 1)                 | 22023 | The cloak is empty
          CLAPPINQ('poi', 'POINT (NaN 0)', 1)                 | 22023 | finite numbers
          CLAPPINQ('poi', 'SRID=3067;POINT (0 0)', 1)         | 22023 | ST_Transform(geometry, 4326)
          CLAPPINQ('poi', 'POINT (0 91)', 1)                  | 22023 | longitude comes first
          CLAPPINQ('poi', 'LINESTRING (-190 0, 190 1)', 1)    | 22023 | 360 degrees
          KNN('poi', 'LINESTRING (0 0, 1 1)', 1)              | 22023 | must be a point
          KNN('poi', 'POINT (0 0)', 1, 'nope', 1)             | 42S22 | Column "NOPE" not found
          KNN('poi', 'POINT (0 0)', 1, 'kind) OR (1', 1)      | 22023 | is not the name of a column
          KNN('poi', 'POINT (0 0)', 1, NULL, 1)               | 22023 | filter_column is NULL
          KNN('poi', 'POINT (0 0)', 1, 'kind', 'cafe')        | 22018 | Data conversion error
          KNN_JOIN('poi', 'twice', 1)                         | 55000 | exactly one GEOMETRY column
          KNN_JOIN('poi', 'seen', 0)                          | 22023 | k must be from 1
          """)
  void isRefusedWithItsCause(String call, String state, String message) {
    assertThatThrownBy(() -> db.rows("SELECT * FROM " + call))
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> {
              assertThat(e.getMessage().split("; SQL statement")[0]).contains(message);
              assertThat(e.getSQLState()).isEqualTo(state);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "POINT (24.9384 60.1699), 0",
    "POINT (24.9384 160.1699), 1",
    "POINT (24.9384 60.1699, 1",
    "SRID=3067;POINT (24.9384 60.1699), 1"
  })
  void noErrorRepeatsABoundPosition(String position, int k) {
    assertThatThrownBy(() -> db.rows("SELECT * FROM KNN('poi', ?, ?)", position, k))
        .isInstanceOf(SQLException.class)
        .satisfies(e -> assertThat(e + " " + e.getCause()).doesNotContain("9384", "1699"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SRID=4326;LINESTRING (0 0, 1 91) | A latitude must be from -90 to 90",
        "SRID=4326;POINT (0 151.2) | A latitude must be from -90 to 90",
        "POINT (0 0) | It has SRID 0 and others 4326"
      })
  void aRowThatCannotBeMeasuredIsNamed(String geometry, String message) throws SQLException {
    db.execute("CREATE SPATIAL INDEX ON bare(g)");
    db.execute("INSERT INTO bare VALUES 'SRID=4326;POINT (5 5)', '" + geometry + "'");
    assertThatThrownBy(() -> db.rows("SELECT * FROM KNN('bare', 'POINT (0 0)', 2)"))
        .hasMessageContainingAll("PUBLIC.BARE with key 2 ", message);
  }
}

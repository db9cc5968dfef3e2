package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.client.PlacesDatabase.POOL;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.clappinq.client.shared.PackedProvider;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.Cloak;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.testing.Points;
import org.clappinq.testing.Trips;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** A packed answer holds the values that the driver gives for the same rows one by one. */
class JdbcValuesTest {
  private static final Request ALL =
      new Request(0, new Cloak(0, 0, 9, 9), 9, 1, 0, Optional.empty());

  private static Server server;
  private static Connection remote;

  @BeforeAll
  static void connect() throws SQLException {
    server = PlacesDatabase.serve(0);
    remote = DriverManager.getConnection(PlacesDatabase.urlOf(server), "sa", "");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    remote.close();
    server.stop();
  }

  /** Returns the connection as a database of release 1.0.0 would be, without the newer aliases. */
  private static Connection asReleased(Connection connection) {
    return (Connection)
        Proxy.newProxyInstance(
            Connection.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("prepareStatement")) {
                arguments[0] =
                    ((String) arguments[0]).replaceAll("CLAPPINQ_(PACKED|CELL|SUMMARY)", "NO_$0");
              }
              try {
                return method.invoke(connection, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  private static String tableOf(String type, String value) throws SQLException {
    String table = "typed_" + UUID.randomUUID().toString().substring(0, 8);
    PlacesDatabase.execute(
        """
        CREATE TABLE %1$s(id INT PRIMARY KEY, spot GEOMETRY(POINT), v %2$s);
        INSERT INTO %1$s VALUES (1, 'POINT (4 4)', %3$s);
        INSERT INTO %1$s VALUES (2, 'POINT (3 3)', NULL);
        INSERT INTO %1$s VALUES (3, 'POINT (2 2)', %3$s);
        CREATE SPATIAL INDEX ON %1$s(spot)
        """
            .formatted(table, type, value));
    return table;
  }

  /** Geometries and arrays have no equals that sees all of them. */
  private static Object exactly(Object value) {
    if (value instanceof Row row) {
      return List.of(row.position(), row.columns(), exactly(row.values()));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(JdbcValuesTest::exactly).toList();
    }
    if (value instanceof Object[] array) {
      return List.of("array", exactly(Arrays.asList(array)));
    }
    if (value instanceof Geometry shape) {
      return shape.getSRID() + ";" + new WKTWriter(4).write(shape);
    }
    return value instanceof byte[] bytes ? "bytes " + Arrays.toString(bytes) : value;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          CHAR(5)                     | 'ab'
          VARCHAR                     | CONCAT(U&'caf\\00e9? \\+01F370', CHAR(55356))
          VARCHAR_IGNORECASE          | 'MiXed'
          CLOB                        | REPEAT('long ', 2000)
          BINARY(3)                   | X'00ff'
          VARBINARY                   | X''
          BLOB                        | STRINGTOUTF8(REPEAT('long ', 2000))
          BOOLEAN                     | TRUE
          TINYINT                     | -128
          SMALLINT                    | 32767
          INT                         | -2147483648
          BIGINT                      | 9223372036854775807
          NUMERIC(50, 10)             | -123456789012345678901234567890.50
          REAL                        | 0.1
          DOUBLE PRECISION            | 4.9E-324
          DOUBLE PRECISION            | 'NaN'
          DECFLOAT                    | 1E+1000
          DATE                        | DATE '1582-10-10'
          TIME(9)                     | TIME '23:59:59.999999999'
          TIME WITH TIME ZONE         | TIME WITH TIME ZONE '03:30:00+05:45'
          TIMESTAMP(9)                | TIMESTAMP '2024-03-31 03:30:00.000000001'
          TIMESTAMP WITH TIME ZONE    | TIMESTAMP WITH TIME ZONE '-0044-03-15 12:00:00-18:00'
          ENUM('cafe', 'bar')         | 'bar'
          UUID                        | UUID '00000000-0000-0001-ffff-ffffffffffff'
          JSON                        | JSON '{"open":[9,17.50]}'
          GEOMETRY                    | 'SRID=3067;POLYGON Z ((0 0 1, 1 0 2, 1 0.1 3, 0 0 1))'
          GEOMETRY                    | 'GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (0 0, 1 1))'
          GEOMETRY                    | 'POINT M (1 2 3)'
          INT ARRAY                   | ARRAY[1, NULL]
          SMALLINT ARRAY              | ARRAY[1]
          VARCHAR ARRAY               | ARRAY[]
          GEOMETRY ARRAY              | ARRAY[GEOMETRY 'POINT (1 2)']
          """)
  void everyTypeComesPackedAsTheDriverGivesIt(String type, String value) throws Exception {
    String table = tableOf(type, value);
    Provider provider = Provider.jdbc(remote, table);
    PackedRows packed = PackedProvider.from(provider, ALL, AnswerCap.LARGEST);
    Object expected = exactly(Provider.jdbc(asReleased(remote), table).answer(ALL).rows());

    assertThat(packed.hasStandIns()).isFalse();
    assertThat(exactly(Packing.rows(packed))).isEqualTo(expected);
    assertThat(exactly(provider.answer(ALL).rows())).isEqualTo(expected);
    Request cell = Request.forCell(provider.describe(), ALL.cloak(), Optional.empty());
    assertThat(exactly(provider.cell(cell))).isEqualTo(expected);
    assertThat(new ObjectMapper().writeValueAsString(provider.cell(cell).get(0).toMap()))
        .doesNotEndWith("\"V\":null}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          INTERVAL DAY TO HOUR  | INTERVAL '1 2' DAY TO HOUR | "INTERVAL '1 02' DAY TO HOUR"
          DATE ARRAY            | ARRAY[DATE '2024-05-01']   | ["2024-05-01"]
          INT ARRAY ARRAY       | ARRAY[ARRAY[1], ARRAY[2]]  | [[1],[2]]
          CLOB ARRAY            | ARRAY['tea']               | ["tea"]
          ROW(a INT, b VARCHAR) | ROW(1, 'x')                | [1,"x"]
          JAVA_OBJECT           | X'aced00057400026869'      | "rO0ABXQAAmhp"
          """)
  void aTypeOfTheDriversOwnHasAStandInThatOnlyJdbcReplaces(String type, String value, String json)
      throws Exception {
    String table = tableOf(type, value);
    Provider provider = Provider.jdbc(remote, table);
    PackedRows packed = PackedProvider.from(provider, ALL, AnswerCap.LARGEST);
    Object standIn = Packing.rows(packed).get(0).toMap().get("V");
    Object driversOwn = Provider.jdbc(asReleased(remote), table).answer(ALL).rows().get(0).get("v");

    assertThat(packed.hasStandIns()).isTrue();
    assertThat(new ObjectMapper().writeValueAsString(standIn)).isEqualTo(json);
    assertThat(classes(provider.answer(ALL).rows().get(0).get("v"))).isEqualTo(classes(driversOwn));
  }

  private static Object classes(Object value) {
    return value instanceof Object[] array
        ? Arrays.stream(array).map(JdbcValuesTest::classes).toList()
        : value.getClass();
  }

  @Test
  void aDecimalFloatThatIsNoNumberComesAsADouble() throws Exception {
    Provider provider = Provider.jdbc(remote, tableOf("DECFLOAT", "'-Infinity'"));

    assertThat(provider.answer(ALL).rows().get(0).get("v")).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource
  void aDatabaseOfTheFirstReleaseIsAskedTheOldWay(Policy policy) throws SQLException, IOException {
    Random random = new Random(4);
    List<double[]> places = Points.uniform(random, 600, 2000);
    String table = PlacesDatabase.table(0, places);
    Provider released = Provider.jdbc(asReleased(remote), table);

    new Ride(MovingKnn.over(released).policy(policy).cloakSide(50), places, 3, 1)
        .follow(Trips.wander(random, 2000, 300, 0.1));

    assertThat(released.summary(Optional.empty())).isEmpty();
    assertThat(released.layout()).isEqualTo(Provider.jdbc(POOL, table).layout());
    assertThat(exactly(released.select(List.of()).answer(ALL).rows()))
        .isEqualTo(exactly(Provider.jdbc(POOL, table).select(List.of()).answer(ALL).rows()));
  }

  @Test
  void aRowAsAMapGoesThroughJackson() throws Exception {
    PlacesDatabase.execute(
        """
        CREATE TABLE as_data(id INT PRIMARY KEY, spot GEOMETRY, opened DATE, note VARCHAR);
        INSERT INTO as_data VALUES
          (1, 'POINT Z (4.5 4.5 0.1)', DATE '2024-05-01', 'a "b"'),
          (2, 'MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0), (2 1, 3 1, 3 2, 2 1)))', NULL, NULL),
          (3, 'GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (0 0, 1 0))', NULL, NULL);
        CREATE SPATIAL INDEX ON as_data(spot)
        """);
    List<String> json = new ArrayList<>();
    ObjectMapper mapper = new ObjectMapper();

    for (Row row : Provider.jdbc(POOL, "as_data").answer(ALL).rows()) {
      json.add(mapper.writeValueAsString(row.toMap()));
    }

    assertThat(json)
        .containsExactly(
            """
            {"ID":1,"SPOT":{"type":"Point","coordinates":[4.5,4.5,0.1]},\
            "OPENED":"2024-05-01","NOTE":"a \\"b\\""}\
            """,
            """
            {"ID":2,"SPOT":{"type":"MultiPolygon","coordinates":[[[[0.0,0.0],[4.0,0.0],[4.0,4.0],\
            [0.0,0.0]],[[2.0,1.0],[3.0,1.0],[3.0,2.0],[2.0,1.0]]]]},"OPENED":null,"NOTE":null}\
            """,
            """
            {"ID":3,"SPOT":{"type":"GeometryCollection","geometries":[\
            {"type":"Point","coordinates":[]},\
            {"type":"LineString","coordinates":[[0.0,0.0],[1.0,0.0]]}]},"OPENED":null,"NOTE":null}\
            """);
  }
}

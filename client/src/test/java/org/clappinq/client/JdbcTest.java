package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.clappinq.client.PlacesDatabase.POOL;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.clappinq.core.Cloak;
import org.clappinq.testing.Points;
import org.clappinq.testing.Trips;
import org.h2.message.DbException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** What goes through JDBC, in both directions. */
class JdbcTest {
  private static final Fix ORIGIN = Fix.xy(0, 0, Ride.START);

  private final Random random = new Random(3);

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void nothingIsSentButTheTableAndTheRequests(Policy policy) throws SQLException {
    List<double[]> places = Points.uniform(random, 900, 2000);
    List<double[]> cafes = IntStream.range(0, 300).mapToObj(i -> places.get(3 * i)).toList();
    String table = PlacesDatabase.table(0, places);
    List<Object> sent = new ArrayList<>();
    MovingKnn.Builder client =
        MovingKnn.over(recording(DataSource.class, POOL, sent), table)
            .policy(policy)
            .cloakSide(50)
            .where("category", "cafe");

    Ride ride = new Ride(client, cafes, 7, 0.65).follow(Trips.wander(random, 2000, 2000, 0.1));

    List<Object> expected = new ArrayList<>();
    // A table without an SRID is described again, as its first rows may have given it one.
    expected.addAll(
        Collections.nCopies(
            2, List.of("SELECT A.* FROM PUBLIC.CLAPPINQ_DESCRIBE('" + table + "') A")));
    for (Exchange exchange : ride.exchanges) {
      Request request = exchange.request();
      Cloak cloak = request.cloak();
      Envelope box = new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY());
      expected.add(
          List.of("SELECT PUBLIC.CLAPPINQ_PACKED('" + table + "', ?, ?, ?, ?, ?, ?) AS BYTES"));
      expected.add(List.of(1, new GeometryFactory().toGeometry(box)));
      expected.add(List.of(2, request.k()));
      expected.add(List.of(3, 1.0));
      expected.add(List.of(4, request.minRadius()));
      expected.addAll(List.of(List.of(5, "category"), List.of(6, "cafe")));
      assertThat(request.k()).isGreaterThan(7);
    }
    assertThat(ride.exchanges).hasSizeGreaterThan(2);
    assertThat(sent).isEqualTo(expected);
    assertThat(POOL.getActiveConnections()).isZero();
  }

  /** Notes the arguments of every call on a data source, its connections and their statements. */
  private static <T> T recording(Class<T> type, Object target, List<Object> sent) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (arguments != null && !method.getName().equals("setFetchSize")) {
                sent.add(Arrays.asList(arguments));
              }
              Object result = method.invoke(target, arguments);
              return result instanceof Connection || result instanceof Statement
                  ? recording(method.getReturnType(), result, sent)
                  : result;
            }));
  }

  @Test
  void valuesOutliveTheConnectionAndHostileNamesStayNames() throws SQLException {
    PlacesDatabase.execute(
        """
        CREATE TABLE "it's"(spot GEOMETRY(POINT), "Menu" CLOB, logo BLOB, tags INT ARRAY,
          opened TIMESTAMP, stars INT);
        INSERT INTO "it's" VALUES
          ('POINT(3 4)', 'tea', X'01', ARRAY[1, 2], '2024-03-31 03:30:00', NULL);
        CREATE SPATIAL INDEX ON "it's"(spot)
        """);
    Neighbor only;
    try (Connection connection = POOL.getConnection()) {
      try (MovingKnn nearby = MovingKnn.over(connection, "\"it's\"").open()) {
        only = nearby.update(ORIGIN).neighbors().get(0);
      }
      assertThat(connection.isClosed()).isFalse();
    }

    assertThat(only.distance()).isEqualTo(5);
    assertThat(only.row().columns())
        .containsExactly("SPOT", "Menu", "LOGO", "TAGS", "OPENED", "STARS");
    assertThat(only.row().values().subList(1, 6).toArray())
        .containsExactly(
            "tea", new byte[] {1}, new Object[] {1, 2}, LocalDateTime.of(2024, 3, 31, 3, 30), null);
  }

  @Test
  void aMultipointOfOnePositionIsThatPosition() throws SQLException {
    PlacesDatabase.execute(
        """
        CREATE TABLE imported(spot GEOMETRY(MULTIPOINT)) AS VALUES 'MULTIPOINT ((3 4))';
        CREATE SPATIAL INDEX ON imported(spot)
        """);
    try (MovingKnn nearby = MovingKnn.over(POOL, "imported").open()) {
      assertThat(nearby.update(ORIGIN).neighbors().get(0).distance()).isEqualTo(5);
    }
  }

  @Test
  void anUnknownTableFailsOnOpeningWithOneLine() {
    assertThatExceptionOfType(ProviderException.class)
        .isThrownBy(() -> MovingKnn.over(POOL, "nowhere").open())
        .withMessageContaining("NOWHERE")
        .withMessageNotContainingAny("\n", "SQL statement");
  }

  @Test
  void aStatementToBeTriedAgainIsAFaultThatPasses() {
    DataSource source =
        (DataSource)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {DataSource.class},
                (proxy, method, arguments) -> {
                  throw DbException.fromUser("40001", "The index is newer").getSQLException();
                });
    Provider busy = Provider.jdbc(source, "poi");

    assertThatExceptionOfType(IOException.class).isThrownBy(busy::describe);
  }

  @Test
  void aRefusedFilterIsAnErrorThatAChangeMends() throws SQLException {
    String table = PlacesDatabase.table(0, Points.uniform(random, 9, 100));
    try (MovingKnn nearby = MovingKnn.over(POOL, table).where("colour", "red").open()) {
      assertThatExceptionOfType(ProviderException.class)
          .isThrownBy(() -> nearby.update(ORIGIN))
          .withMessageContaining("COLOUR");

      nearby.change(settings -> settings.where("category", "bar"));

      assertThat(nearby.update(ORIGIN).proven()).isTrue();
    }
  }
}

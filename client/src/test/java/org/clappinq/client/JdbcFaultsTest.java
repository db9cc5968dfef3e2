package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.clappinq.client.PlacesDatabase.POOL;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.clappinq.core.Cloak;
import org.clappinq.testing.Points;
import org.h2.api.Trigger;
import org.h2.command.dml.NoOperation;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Connections that break, hang, depend on the thread, or keep an old snapshot. */
public class JdbcFaultsTest {
  private static final Fix ORIGIN = Fix.xy(0, 0, Ride.START);
  private static final ThreadLocal<String> TENANT = ThreadLocal.withInitial(() -> "PUBLIC");

  private static volatile CountDownLatch cancelled;

  private static String tableWithRowAt(double x) throws SQLException {
    return PlacesDatabase.table(0, List.of(new double[] {x, 0}));
  }

  @Test
  void aPoolRecoversFromARestartOfTheServer() throws SQLException, IOException {
    // As under steady calls, the pool never finds a connection idle for long enough to test it.
    System.setProperty("com.zaxxer.hikari.aliveBypassWindowMs", "600000");
    Server server = PlacesDatabase.serve(0);
    int port = server.getPort();
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl(PlacesDatabase.urlOf(server));
      pool.setUsername("sa");
      pool.setMaximumPoolSize(1);
      Provider places = Provider.jdbc(pool, tableWithRowAt(5));
      ReferenceSystem system = places.describe();

      server.stop();
      server = PlacesDatabase.serve(port);

      assertThatIOException().isThrownBy(places::describe);
      assertThat(places.describe()).isEqualTo(system);
    } finally {
      server.stop();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRoutedSourceGivesTheCallersTenant(Policy policy) throws SQLException {
    String table = tableWithRowAt(5);
    String tenant = "T" + UUID.randomUUID().toString().replace("-", "");
    PlacesDatabase.execute(
        """
        CREATE SCHEMA "%1$s";
        CREATE TABLE "%1$s".%2$s(the_geom GEOMETRY(POINT)) AS VALUES 'POINT (7 0)';
        CREATE SPATIAL INDEX ON "%1$s".%2$s(the_geom)
        """
            .formatted(tenant, table));
    DataSource routed =
        (DataSource)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {DataSource.class},
                (proxy, method, arguments) -> {
                  Connection connection = DriverManager.getConnection(PlacesDatabase.URL, "sa", "");
                  connection.setSchema(TENANT.get());
                  return connection;
                });

    TENANT.set(tenant);
    try (MovingKnn nearby = MovingKnn.over(routed, table).policy(policy).open()) {
      assertThat(nearby.update(ORIGIN).neighbors().get(0).distance()).isEqualTo(7);
    } finally {
      TENANT.remove();
    }
  }

  /** Holds a search up until its statement is cancelled. */
  public static final class Stall implements Trigger {
    @Override
    public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
      SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
      try {
        while (System.nanoTime() - end < 0) {
          new NoOperation(session).checkCanceled();
          LockSupport.parkNanos(1_000_000);
        }
      } catch (RuntimeException cancellation) {
        cancelled.countDown();
        throw cancellation;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStatementThatOutlastsItsTimeOutIsCancelled(boolean overTcp) throws Exception {
    String table = tableWithRowAt(5);
    cancelled = new CountDownLatch(1);
    Server server = PlacesDatabase.serve(0);
    JdbcDataSource source = new JdbcDataSource();
    source.setURL(overTcp ? PlacesDatabase.urlOf(server) : PlacesDatabase.URL);
    source.setUser("sa");
    try (Connection connection = source.getConnection();
        MovingKnn nearby = MovingKnn.over(connection, table).open()) {
      nearby.change(settings -> settings.timeout(Duration.ofMillis(500)));
      PlacesDatabase.execute(
          "CREATE TRIGGER stall_%1$s BEFORE SELECT ON %1$s CALL '%2$s'"
              .formatted(table, Stall.class.getName()));

      Update update = nearby.update(ORIGIN);

      assertThat(update.failure().orElseThrow()).hasMessageContaining("within 500 ms");
      assertThat(cancelled.await(20, TimeUnit.SECONDS)).isTrue();
    } finally {
      server.stop();
    }
  }

  @Test
  void aCancellationThatCameTooLateDoesNotFailTheNextCall() throws SQLException, IOException {
    String table = PlacesDatabase.table(0, Points.uniform(new Random(1), 500, 9));
    try (Connection connection = DriverManager.getConnection(PlacesDatabase.URL, "sa", "")) {
      Provider places = Provider.jdbc(connection, table);
      Request all = new Request(0, new Cloak(0, 0, 9, 9), 1, 1, 0, Optional.empty());
      places.answer(all);

      connection.unwrap(JdbcConnection.class).getSession().cancel();

      assertThat(places.answer(all).rows()).hasSize(500);
    }
  }

  @ParameterizedTest
  @EnumSource
  void maxAgeRefusesAConnectionThatKeepsItsSnapshot(Policy policy) throws SQLException {
    String table = tableWithRowAt(5);
    try (Connection connection = DriverManager.getConnection(PlacesDatabase.URL, "sa", "")) {
      connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      connection.setAutoCommit(false);
      MovingKnn.Builder client =
          MovingKnn.over(connection, table).policy(policy).maxAge(Duration.ofSeconds(10));

      assertThatExceptionOfType(ProviderException.class)
          .isThrownBy(() -> client.open().update(ORIGIN))
          .withMessageContainingAll("maxAge", "REPEATABLE READ");
    }
  }

  @ParameterizedTest
  @EnumSource
  void maxAgeGetsFreshRowsInATransactionThatReadsCommits(Policy policy) throws SQLException {
    String table = tableWithRowAt(5);
    try (Connection connection = DriverManager.getConnection(PlacesDatabase.URL, "sa", "");
        MovingKnn nearby =
            MovingKnn.over(connection, table).policy(policy).maxAge(Duration.ofSeconds(10)).open();
        Connection writer = POOL.getConnection();
        PreparedStatement move =
            writer.prepareStatement("UPDATE " + table + " SET the_geom = 'POINT (3 0)'")) {
      connection.setAutoCommit(false);
      assertThat(nearby.update(ORIGIN).neighbors().get(0).distance()).isEqualTo(5);
      move.execute();

      Update later = nearby.update(Fix.xy(0, 0, Ride.START.plusSeconds(60)));

      assertThat(later.neighbors().get(0).distance()).isEqualTo(3);
    }
  }
}

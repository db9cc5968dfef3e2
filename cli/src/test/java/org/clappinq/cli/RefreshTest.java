package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Clients of a served table that is replaced under them. */
class RefreshTest {
  private static final String OLD = "name,lon,lat\na,24.941,60.17\nb,24.942,60.17\n";
  private static final String NEW = "lon,lat,seats,name\n24.941,60.17,4,c\n24.942,60.17,2,d\n";
  private static final JdbcDataSource DATABASE = new JdbcDataSource();

  private static Server server;
  private static Connection owner;

  @BeforeAll
  static void serve() throws Exception {
    server = Server.createTcpServer("-tcpPort", "0", "-ifNotExists").start();
    DATABASE.setURL("jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:refresh");
    owner = DATABASE.getConnection();
    replace("poi", OLD);
  }

  @AfterAll
  static void stop() throws SQLException {
    owner.close();
    server.stop();
  }

  private static void replace(String table, String csv) throws Exception {
    Source file = Source.of(new ByteArrayInputStream(csv.getBytes(UTF_8)), "places.csv");
    Loader.of(file).replace().into(owner, table);
  }

  private static String names(MovingKnn client, int minute) {
    return client
        .update(Fix.lonLat(24.94, 60.17, Instant.EPOCH.plusSeconds(60L * minute)))
        .neighbors()
        .stream()
        .map(neighbor -> String.valueOf(neighbor.get("name")))
        .collect(Collectors.joining());
  }

  @Test
  void clientsOpenAndGetTheOldRowsOrTheNew() throws Exception {
    AtomicBoolean going = new AtomicBoolean(true);
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<?>> clients = new ArrayList<>();
    try {
      for (Policy policy : Policy.values()) {
        clients.add(threads.submit(() -> openAgainAndAgain(policy, going)));
      }
      for (int i = 0; i < Integer.getInteger("rounds", 8); i++) {
        replace("poi", i % 4 < 2 ? NEW : OLD);
      }
    } finally {
      going.set(false);
      threads.shutdown();
    }
    for (Future<?> client : clients) {
      client.get();
    }
  }

  private static void openAgainAndAgain(Policy policy, AtomicBoolean going) {
    do {
      try (MovingKnn client = MovingKnn.over(DATABASE, "poi").k(2).policy(policy).open()) {
        assertThat(names(client, 0)).isIn("ab", "cd");
      }
    } while (going.get());
  }

  @Test
  void anOpenClientOfATableOfOnesOwnGetsItsNewRows() throws Exception {
    try (Statement statement = owner.createStatement()) {
      statement.execute(
          """
          CREATE TABLE own(id IDENTITY PRIMARY KEY, geom GEOMETRY(POINT, 4326) NOT NULL,
            name VARCHAR NOT NULL, lon DOUBLE, lat DOUBLE, seats INT DEFAULT 0)
          """);
    }
    replace("own", OLD);

    try (MovingKnn client =
        MovingKnn.over(DATABASE, "own").k(2).maxAge(Duration.ofMinutes(1)).open()) {
      assertThat(names(client, 0)).isEqualTo("ab");
      replace("own", NEW);
      assertThat(names(client, 10)).isEqualTo("cd");
    }
  }
}

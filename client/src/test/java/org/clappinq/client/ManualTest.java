package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executor;
import javax.sql.DataSource;
import org.clappinq.testing.Points;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The examples that the manual quotes. */
class ManualTest {
  private static final Fix FIX = Fix.xy(1000, 1000, Ride.START);

  @BeforeAll
  static void createTable() throws SQLException {
    String table = PlacesDatabase.table(0, Points.uniform(new Random(8), 300, 2000));
    PlacesDatabase.execute("ALTER TABLE " + table + " RENAME TO poi");
  }

  @Test
  void settingsChangeBetweenFixes() {
    try (MovingKnn nearby = MovingKnn.over(PlacesDatabase.POOL, "poi").open()) {
      nearby.change(settings -> settings.k(5).where("category", "bar", "cafe").cloakSide(1000));

      assertThat(nearby.update(FIX).neighbors()).hasSize(5);
    }
  }

  @Test
  void replicasAnExecutorAndAListenerWorkTogether() {
    JdbcDataSource first = new JdbcDataSource();
    first.setURL("jdbc:h2:mem:gone;IFEXISTS=TRUE");
    DataSource second = PlacesDatabase.POOL;
    Executor background = Runnable::run;
    List<Request> disclosed = new ArrayList<>();

    MovingKnn nearby =
        MovingKnn.over(List.of(Provider.jdbc(first, "poi"), Provider.jdbc(second, "poi")))
            .timeout(Duration.ofSeconds(5))
            .maxAge(Duration.ofMinutes(10))
            .executor(background)
            .listener(exchange -> disclosed.add(exchange.request()))
            .open();

    assertThat(nearby.update(FIX).proven()).isTrue();
    assertThat(disclosed).hasSize(1);
  }

  @Test
  void aServerPassesRequestsOnToTheDatabase() throws IOException {
    DataSource pool = PlacesDatabase.POOL;
    List<Exchange> exchanges = new ArrayList<>();
    MovingKnn.over(pool, "poi").listener(exchanges::add).open().update(FIX);
    Request request = exchanges.get(0).request();

    Provider places = Provider.jdbc(pool, "poi");
    ReferenceSystem system = places.describe();
    Answer answer = places.answer(request);

    assertThat(system.srid()).isEqualTo(request.srid());
    assertThat(answer).isEqualTo(exchanges.get(0).answer());
  }
}

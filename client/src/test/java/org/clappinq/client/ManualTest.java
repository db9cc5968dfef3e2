package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executor;
import javax.sql.DataSource;
import org.clappinq.core.Cloak;
import org.clappinq.testing.Points;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples that the manual quotes. */
class ManualTest {
  private static final Fix FIX = Fix.xy(1000, 1000, Ride.START);

  @BeforeAll
  static void createTable() throws SQLException {
    String table = PlacesDatabase.table(0, Points.uniform(new Random(8), 300, 2000));
    PlacesDatabase.execute("ALTER TABLE " + table + " RENAME TO poi");
  }

  /** Ten places on a parallel, 0.001 degrees apart, of which every third is a pharmacy. */
  private static Provider helsinki(String table) throws SQLException {
    PlacesDatabase.execute(
        """
        CREATE TABLE %s(pk INT PRIMARY KEY, the_geom GEOMETRY(POINT, 4326), name VARCHAR,
          category VARCHAR, phone VARCHAR) AS
        SELECT x, CAST(CONCAT('SRID=4326;POINT(', 24.94 + x * 0.001, ' 60.17)') AS GEOMETRY),
          CONCAT('No. ', x), CASEWHEN(MOD(x, 3) = 0, 'pharmacy', 'cafe'), '112'
        FROM SYSTEM_RANGE(1, 10);
        CREATE SPATIAL INDEX ON %1$s(the_geom)
        """
            .formatted(table));
    return Provider.jdbc(PlacesDatabase.POOL, table);
  }

  @Test
  void theNearestCafesAreListed() throws SQLException {
    Provider server = helsinki("cafes");
    List<String> lines = new ArrayList<>();

    try (MovingKnn nearby =
        MovingKnn.over(server).policy(Policy.CELLS).k(3).where("category", "cafe").open()) {
      Fix fix = Fix.lonLat(24.94, 60.17, Instant.now());
      for (Neighbor cafe : nearby.update(fix).neighbors()) {
        lines.add(cafe.get("name") + ", " + Math.round(cafe.distance()) + " m");
      }
    }

    assertThat(lines).containsExactly("No. 1, 55 m", "No. 2, 111 m", "No. 4, 221 m");
  }

  @Test
  void pharmaciesAreFoundOnTheDevice() throws SQLException {
    Provider server = helsinki("pharmacies");

    MovingKnn nearby =
        MovingKnn.over(server)
            .k(10)
            .within(800)
            .columns("name", "category")
            .matching(row -> "pharmacy".equals(row.get("category")))
            .open();
    nearby.prefetch(new Cloak(24.92, 60.16, 24.96, 60.18));

    Update update = nearby.update(Fix.lonLat(24.933, 60.17, Ride.START));
    assertThat(update.requested()).isFalse();
    assertThat(update.neighbors())
        .extracting(neighbor -> neighbor.get("name"))
        .containsExactly("No. 3", "No. 6");
  }

  @Test
  void theScreenHearsOfAnAnswerThatComesLater() {
    Provider server = Provider.jdbc(PlacesDatabase.POOL, "poi");
    List<Runnable> tasks = new ArrayList<>();
    Executor background = tasks::add;
    Screen screen = new Screen(new ArrayList<>());
    Fix fix = FIX;

    MovingKnn nearby = MovingKnn.over(server).executor(background).onUpdate(screen::show).open();
    screen.show(nearby.update(fix));

    tasks.get(0).run();
    assertThat(screen.shown()).extracting(Update::proven).containsExactly(false, true);
  }

  private record Screen(List<Update> shown) {
    void show(Update update) {
      shown.add(update);
    }
  }

  @Test
  void aSecondRunGoesOnFromTheFile(@TempDir Path folder) throws IOException {
    Provider server = Provider.jdbc(PlacesDatabase.POOL, "poi");
    Path file = folder.resolve("state");
    Fix fix = FIX;

    try (MovingKnn nearby = MovingKnn.over(server).restore(file).open()) {
      nearby.update(fix);
      nearby.save(file);
    }

    assertThat(MovingKnn.over(server).restore(file).open().update(fix).requested()).isFalse();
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

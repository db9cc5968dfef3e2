package org.clappinq.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.clappinq.client.Answer;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Update;
import org.clappinq.testing.BruteForce;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A moving client against real servers that are killed, restarted and frozen. */
@Timeout(300)
class OutageTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);

  @TempDir Path folder;

  private double x = 100;
  private Instant now = Instant.EPOCH;

  /** A pooled connection to a server, which notes each request that is tried on it. */
  private record Line(Provider provider, List<Request> tried) implements Provider {
    Line(Server server) {
      this(
          Provider.jdbc(JdbcConnectionPool.create(server.url(), "reader", Server.PASSWORD), "poi"),
          new CopyOnWriteArrayList<>());
    }

    @Override
    public ReferenceSystem describe() throws IOException {
      return provider.describe();
    }

    @Override
    public Answer answer(Request request) throws IOException {
      tried.add(request);
      return provider.answer(request);
    }
  }

  /** Under the paper's policy a fresh cloak would differ from the last, so a test can tell. */
  private static MovingKnn client(Line... replicas) {
    return MovingKnn.over(List.of(replicas))
        .policy(Policy.PAPER)
        .k(3)
        .cloakSide(50)
        .timeout(PATIENT)
        .seed(1)
        .open();
  }

  /** Moves east, and checks that the confidence claimed is true. */
  private Update step(MovingKnn client, double distance) {
    x += distance;
    now = now.plusSeconds(30);
    Update update = client.update(Fix.xy(x, 1500, now));
    Neighbor third = update.neighbors().get(2);
    double truth = BruteForce.PLANE.kthDistance(new double[] {x, 1500}, Town.PLACES, 3);
    assertThat(third.confidence() * third.distance()).isLessThanOrEqualTo(truth + 1e-9);
    assertThat(third.confidence() == 1).isEqualTo(update.proven());
    return update;
  }

  private void goProven(MovingKnn client, int steps) {
    for (int i = 0; i < steps; i++) {
      assertThat(step(client, 20).proven()).isTrue();
    }
  }

  private void assertRecovers(MovingKnn client, Line line) {
    Request unanswered = line.tried().get(0);
    // A pool hands out each of its dead connections once.
    for (int i = 0; i < 3 && !step(client, 0).proven(); i++) {
      assertThat(line.tried()).containsOnly(unanswered);
    }
    assertThat(line.tried().subList(0, line.tried().size() - 1)).containsOnly(unanswered);
    goProven(client, 20);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aTripOutlivesAServerThatIsKilledAndOneThatFreezes() throws Exception {
    Path city = Town.create(folder, "city");
    try (Server first = Server.start(city, 0)) {
      Line line = new Line(first);
      MovingKnn client = client(line);
      goProven(client, 20);

      first.close();
      line.tried().clear();
      assertThat(step(client, 400).failure()).isPresent();
      assertThat(step(client, 20).proven()).isFalse();
      try (Server second = Server.start(city, first.port())) {
        assertRecovers(client, line);

        second.signal("STOP");
        line.tried().clear();
        client.change(settings -> settings.timeout(Duration.ofMillis(200)));
        assertThat(step(client, 400).failure().orElseThrow()).hasMessageContaining("within 200 ms");
        second.signal("CONT");
        client.change(settings -> settings.timeout(PATIENT));
        assertRecovers(client, line);
      }
    }
  }

  @Test
  void aReplicaTakesOverFromAKilledServerWithTheSameCloak() throws Exception {
    try (Server one = Server.start(Town.create(folder, "one"), 0);
        Server other = Server.start(Town.create(folder, "other"), 0)) {
      Line toOne = new Line(one);
      Line toOther = new Line(other);
      MovingKnn client = client(toOne, toOther);
      goProven(client, 40);
      assertThat(toOther.tried()).isEmpty();

      one.close();
      toOne.tried().clear();
      goProven(client, 40);

      assertThat(toOne.tried()).containsExactly(toOther.tried().get(0));
    }
  }
}

package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Providers that fail, stall or are wrong. Real servers are killed in the tests of serve. */
class FaultTest {
  private final List<double[]> places = Points.uniform(new Random(4), 1500, 3000);
  private final MemoryProvider provider = new MemoryProvider(Metric.PLANE, places);

  private Ride ride(MovingKnn.Builder client) {
    return new Ride(client.cloakSide(50), places, 3, 1);
  }

  private static List<double[]> eastward(int from, int to) {
    return IntStream.range(from / 10, to / 10).mapToObj(i -> new double[] {10 * i, 1510}).toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void anOutageLowersTheConfidenceRepeatsOneCloakAndEndsByItself(Policy policy) {
    Ride ride = ride(MovingKnn.over(provider).policy(policy)).follow(eastward(200, 500));
    provider.seen.clear();
    provider.down = true;

    List<Update> offline = eastward(500, 1500).stream().map(p -> ride.at(p[0], p[1])).toList();

    assertThat(offline).allMatch(update -> update.neighbors().size() == 3);
    assertThat(offline).allMatch(update -> update.proven() || update.failure().isPresent());
    assertThat(offline)
        .extracting(u -> u.neighbors().get(2).confidence())
        .anyMatch(c -> c > 0 && c < 1);
    assertThat(offline.get(99).proven()).isFalse();
    assertThat(offline.get(99).failure().orElseThrow()).hasMessageContaining("down");
    assertThat(provider.seen).hasSizeBetween(3, 15).containsOnly(provider.seen.get(0));

    provider.down = false;
    int attempts = provider.seen.size();
    ride.pause(30);
    Update back = ride.at(1500, 1510);

    assertThat(provider.seen.get(attempts)).isEqualTo(provider.seen.get(0));
    assertThat(back.proven()).isTrue();
    assertThat(back.failure()).isEmpty();
    assertThat(ride.last().degradation()).contains(Degradation.JUMP);
    ride.follow(eastward(1510, 2000));
  }

  @Test
  void aFirstRequestThatFailsGivesNoNeighboursAndSaysWhy() {
    provider.down = true;

    Update update = ride(MovingKnn.over(provider)).at(500, 500);

    assertThat(update.neighbors()).isEmpty();
    assertThat(update.proven()).isFalse();
    assertThat(update.failure()).isPresent();
  }

  @Test
  void aProviderThatHangsTimesOutAndTiesUpFewThreads() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    MemoryProvider hanging =
        new MemoryProvider(Metric.PLANE, places) {
          @Override
          public Answer answer(Request request) throws IOException {
            Answer answer = super.answer(request);
            released.join();
            return answer;
          }
        };
    Ride ride = ride(MovingKnn.over(hanging));
    ride.client.change(settings -> settings.timeout(Duration.ofMillis(20)));
    try {
      assertThat(ride.at(500, 500).failure().orElseThrow()).hasMessageContaining("within 20 ms");
      String last = "";
      for (int i = 0; i < 500 && !last.contains("still hang"); i++) {
        ride.pause(30);
        last = ride.at(500, 500).failure().orElseThrow().getMessage();
      }
      assertThat(last).contains("still hang");
      assertThat(hanging.seen).hasSizeLessThan(2 * Replicas.MAX_STALLED_CALLS);
    } finally {
      released.complete(null);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void aReplicaTakesOverWithTheSameCloakAndIsKept(Policy policy) {
    MemoryProvider second = new MemoryProvider(Metric.PLANE, places);
    Ride ride = ride(MovingKnn.over(List.of(provider, second)).policy(policy));
    ride.follow(eastward(200, 800));
    assertThat(second.seen).isEmpty();

    provider.seen.clear();
    provider.down = true;
    ride.follow(eastward(800, 2000));
    assertThat(provider.seen).containsExactly(second.seen.get(0));

    provider.down = false;
    second.down = true;
    ride.follow(eastward(2000, 2800));
  }

  @Test
  void withAnExecutorNoUpdateWaitsAndOneRequestIsUnderWay() {
    Queue<Runnable> tasks = new ArrayDeque<>();
    Ride ride = ride(MovingKnn.over(provider).executor(tasks::add).timeout(Duration.ofDays(1)));

    Update first = ride.at(500, 500);
    Update second = ride.at(501, 500);
    assertThat(List.of(first, second)).noneMatch(Update::proven);
    assertThat(List.of(first, second)).extracting(Update::requested).containsExactly(true, false);
    assertThat(tasks).hasSize(1);

    tasks.remove().run();
    assertThat(ride.at(502, 500).proven()).isTrue();
    assertThat(ride.last().fixNumber()).isEqualTo(1);
  }

  @Test
  void aFullExecutorIsAPassingFault() {
    Ride ride =
        ride(
            MovingKnn.over(provider)
                .executor(
                    task -> {
                      throw new RejectedExecutionException();
                    }));
    assertThat(ride.at(500, 500).failure()).isPresent();

    ride.client.change(settings -> settings.executor(Runnable::run));

    assertThat(ride.at(500, 500).proven()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void anAgedAnswerIsFetchedAgainWithTheSameCloak(Policy policy) {
    List<double[]> live = new ArrayList<>(places);
    MovingKnn.Builder client = MovingKnn.over(provider).policy(policy).cloakSide(50);
    Ride ride = new Ride(client.maxAge(Duration.ofMinutes(1)), live, 3, 1);
    ride.at(510, 510);
    ride.pause(58);
    assertThat(ride.at(510, 510).requested()).isFalse();

    live.add(new double[] {510, 511});
    provider.replaceRows(live);
    ride.pause(1);

    assertThat(ride.at(510, 510).neighbors().get(0).distance()).isEqualTo(1);
    assertThat(provider.seen).hasSize(2).containsOnly(provider.seen.get(0));

    provider.down = true;
    ride.pause(60);
    assertThat(ride.at(510, 510).proven()).isFalse();
  }

  @Test
  void anAnswerThatVisiblyBreaksTheGuaranteeIsAnError() {
    Row stray = new Row(new Position(9000, 9000), List.of(), List.of());

    assertRefused("outside its radius", answer -> new Answer(answer.radius(), List.of(stray)));
    assertRefused("min_radius", answer -> new Answer(1, List.of()));
    assertRefused("corner", answer -> new Answer(answer.radius(), answer.rows().subList(0, 5)));
  }

  private void assertRefused(String reason, UnaryOperator<Answer> fault) {
    Provider faulty =
        new MemoryProvider(Metric.PLANE, places) {
          @Override
          public Answer answer(Request request) throws IOException {
            return fault.apply(super.answer(request));
          }
        };
    assertThatExceptionOfType(ProviderException.class)
        .isThrownBy(() -> ride(MovingKnn.over(faulty)).at(500, 500))
        .withMessageContainingAll("breaks the guarantee", reason);
  }

  @Test
  void aRefusedCloakIsRepeatedWhileItHoldsTheUser() {
    MemoryProvider refusing =
        new MemoryProvider(Metric.PLANE, places) {
          @Override
          public Answer answer(Request request) throws IOException {
            Answer answer = super.answer(request);
            if (request.cloak().minX() < 1000) {
              throw new IllegalStateException("no");
            }
            return answer;
          }
        };
    Ride ride = ride(MovingKnn.over(refusing).policy(Policy.PAPER));
    for (int i = 0; i < 3; i++) {
      assertThatExceptionOfType(ProviderException.class).isThrownBy(() -> ride.at(500, 500));
      ride.client.change(settings -> settings.k(3));
    }

    assertThat(refusing.seen).hasSize(3).containsOnly(refusing.seen.get(0));
    assertThat(ride.at(2000, 2000).proven()).isTrue();
  }
}

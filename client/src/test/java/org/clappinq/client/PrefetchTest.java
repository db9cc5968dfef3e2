package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Areas that are fetched ahead. */
class PrefetchTest {
  private final Random random = new Random(8);
  private final List<double[]> places = Points.uniform(random, 3000, 3000);
  private final CellProvider provider = new CellProvider(Metric.PLANE, places);

  private MovingKnn.Builder client() {
    return MovingKnn.over(provider).rowBudget(60).cloakSide(25).seed(1);
  }

  @ParameterizedTest
  @CsvSource({"1024, 1024, 2048, 1536", "700, 1500, 2900, 1500", "2500, -400, 3600, 300"})
  void aTripInsideAPrefetchedAreaSendsNothing(
      double west, double south, double east, double north) {
    Ride ride = new Ride(client(), places, 5, 1);
    ride.client.prefetch(new Cloak(west, south, east, north));
    assertThat(ride.exchanges.stream().mapToInt(exchange -> exchange.answer().rows().size()).sum())
        .isPositive();
    provider.seen.clear();

    for (int i = 0; i < 100; i++) {
      double along = random.nextDouble();
      double edge = random.nextInt(2);
      double[] share =
          random.nextBoolean() ? new double[] {along, edge} : new double[] {edge, along};
      ride.prove(
          List.of(
              new double[] {west + share[0] * (east - west), south + share[1] * (north - south)}));
    }

    assertThat(provider.seen).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"179.99, -17, 180.01, -16.98", "-40, 89.99, 120, 90"})
  void anAreaMayCrossTheAntimeridianOrTouchAPole(
      double west, double south, double east, double north) {
    List<double[]> inside = new ArrayList<>();
    List<double[]> around = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      double x = random.nextDouble(west, east);
      inside.add(new double[] {GreatCircle.wrap(x), random.nextDouble(south, north)});
      around.add(
          new double[] {
            GreatCircle.wrap(x + random.nextGaussian() * (east - west)),
            random.nextDouble(south - 0.02, Math.min(90, north + 0.02))
          });
    }
    CellProvider globe = new CellProvider(Metric.SPHERE, around);
    Ride ride = new Ride(MovingKnn.over(globe).rowBudget(20).cloakSide(25), around, 3, 1);
    ride.client.prefetch(new Cloak(west, south, east, north));
    globe.seen.clear();

    ride.prove(inside);

    assertThat(globe.seen).isEmpty();
  }

  @Test
  void leavingAPrefetchedAreaAsksAtASecretPlace() {
    Set<Long> firstAsking = new HashSet<>();
    for (int seed = 0; seed < 12; seed++) {
      List<Exchange> told = new ArrayList<>();
      MovingKnn client = client().seed(seed).listener(told::add).open();
      client.prefetch(new Cloak(600, 1400, 1000, 1600));
      told.clear();

      Ride.line(800, 2500, 1500).forEach(at -> client.update(Fix.xy(at[0], at[1], Ride.START)));

      assertThat(told).allMatch(exchange -> exchange.request().isCell());
      firstAsking.add(told.get(0).fixNumber());
    }
    assertThat(firstAsking).hasSizeGreaterThan(5);
  }

  @Test
  void withoutASummaryAnAreaIsRefusedOnceItsAnswersPassTheLimit() {
    MemoryProvider crowded =
        new MemoryProvider(Metric.PLANE, places) {
          @Override
          public Answer answer(Request request) throws IOException {
            Row row = new Row(request.cloak().centre(), List.of("NAME"), List.of(""));
            return new Answer(super.answer(request).radius(), Collections.nCopies(40_000, row));
          }
        };
    MovingKnn client = MovingKnn.over(crowded).policy(Policy.CELLS).cloakSide(25).open();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.prefetch(new Cloak(0, 0, 3000, 3000)))
        .withMessageContaining("300000 rows");
    assertThat(crowded.seen).hasSizeBetween(8, 12);
  }

  @Test
  void blocksThatAreRefusedAgainAndAgainAreFetchedInParts() {
    List<double[]> towns = Points.clustered(random, 3000, 3000, 8);
    for (int seed = 0; seed < 10; seed++) {
      CellProvider strict =
          new CellProvider(Metric.PLANE, towns) {
            @Override
            public List<Row> cell(Request request) throws IOException {
              List<Row> rows = super.cell(request);
              if (rows.size() > 100) {
                throw new ProviderException("too many rows", null);
              }
              return rows;
            }
          };
      Ride ride = new Ride(MovingKnn.over(strict).rowBudget(20).cloakSide(1), towns, 100, 1);
      double corner = 250 * seed;

      ride.client.prefetch(new Cloak(corner, corner, corner + 300, corner + 300));

      assertThat(ride.at(corner, corner).requested()).isFalse();
    }
  }
}
